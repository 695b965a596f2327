import { EXTENDED_FIXTURES, fixtureZero, REFERENCE_POINTS } from '../codes/coordinates.js';
import { setFeed } from '../codes/feed.js';
import { TOOL_NUMBERS } from '../codes/tools.js';
import { LARGEST_WORD } from '../codes/words.js';
import type { Point } from '../commands.js';
import type { Control } from '../control.js';
import { ZERO } from '../defaults.js';
import type { ValueType } from '../extensions.js';
import { fail } from '../fault.js';
import type { RackPositionData } from '../machine.js';
import { subtract } from '../offsets.js';
import { type Real, recognise, whole } from './real.js';
import type { Value } from './values.js';

const TOOLS = 100;
const PLAIN_FIXTURES = 6;
/** A length this near a decimal of seven places is read as that, which hides the rounding of offsets and inches. */
const LENGTH_NOISE = 1e-10;
const LENGTH_DENOMINATOR = 1e7;

export interface Property {
  readonly type: ValueType;
  readonly read: (control: Control, index: number) => Value;
  readonly write?: (control: Control, value: number) => void;
}

export interface SystemVariable {
  /** Given for an array: whether it has an element, and the words for which ones it has. */
  readonly indices?: { readonly has: (control: Control, index: number) => boolean; readonly are: string };
  /** A simple variable has one, named ''. */
  readonly properties: Readonly<Record<string, Property>>;
}

type Read<T> = (control: Control, index: number) => T;

const text = (read: Read<string | undefined>): Property => ({ type: 'string', read: (...at) => read(...at) ?? '' });
const number = (read: Read<Real>): Property => ({ type: 'number', read });
const measure = (read: Read<number>, scale: 'scale' | 'scaleOfX' | 'scaleOfFourth' = 'scale'): Property =>
  number((control, index) => recognise(read(control, index) / control[scale], LENGTH_DENOMINATOR, LENGTH_NOISE));
const simple = (property: Property): SystemVariable => ({ properties: { '': property } });
const upTo = (most: number): SystemVariable['indices'] => ({ has: (_, index) => index <= most, are: `1 to ${most}` });

/** X is a diameter under G7, so that it can stand in an X word as it is. */
function xyz(read: Read<Point>): Record<string, Property> {
  return {
    X: measure((...at) => read(...at).x, 'scaleOfX'),
    Y: measure((...at) => read(...at).y),
    Z: measure((...at) => read(...at).z),
  };
}

function point(read: Read<Point>): Record<string, Property> {
  const fourth = measure((...at) => read(...at).a, 'scaleOfFourth');
  return { ...xyz(read), A: fourth, W: fourth };
}

function toolNumber(value: number): number {
  if (Number.isInteger(value) && value >= TOOL_NUMBERS[0] && value <= TOOL_NUMBERS[1]) return value;
  return fail({
    code: 'bad-value',
    message: `${value} is no tool number.`,
    remedy: 'Use a whole number, or 0 for none.',
  });
}

function writeCurrentTool(control: Control, value: number): void {
  control.setWork({ tool: toolNumber(value) });
  control.state.changingTo = undefined;
}

function writeNextTool({ state }: Control, value: number): void {
  state.nextTool = toolNumber(value);
}

function writeFeedrate(control: Control, value: number): void {
  if (value >= 0 && value <= LARGEST_WORD) setFeed(control, value);
  else fail({ code: 'bad-value', message: `${value} is no feedrate.`, remedy: 'Use a value that F could have.' });
}

/** A program that is written out again would carry the offline guess at a contact as if it had been measured. */
function measured(read: (control: Control) => Point): (control: Control) => Point {
  return (control) => {
    if (!control.options.markAxes || !control.state.probed) return read(control);
    const message = 'This value depends on where the probe trips, which plain G-code cannot say.';
    return fail({
      code: 'cannot-flatten',
      message,
      remedy: 'Set zero at the contact with G92, or run the program as it is.',
    });
  };
}

function probed({ state }: Control): Point {
  const message = '#Probe has no value, since nothing has been probed.';
  return state.probed ?? fail({ code: 'nothing-probed', message, remedy: 'Use G38.2 first.' });
}

const fixtureName = (index: number): string =>
  index <= PLAIN_FIXTURES ? `G${53 + index}` : `P${index - PLAIN_FIXTURES}`;

/** Position 0 is what GetRackIndex gives for a tool that is not in the rack, so the error names that tool. */
function hasRackPosition(control: Control, index: number): boolean {
  const { work, nextTool } = control.state;
  const absent = [work.tool, nextTool].find((tool) => tool !== 0 && rackIndexOf(control, tool) === 0);
  if (index !== 0 || absent === undefined) return index in control.machine.rack;
  const remedy = 'Enter it under [changer] in the tooling file.';
  return fail({ code: 'index-out-of-range', message: `Tool ${absent} is not in the rack.`, remedy });
}

const rack = (field: keyof RackPositionData): Property =>
  measure(({ machine }, index) => machine.rack[index][field], field === 'x' ? 'scaleOfX' : 'scale');

/** By name in upper case. The general-purpose ones, such as `#SysReal1`, are ordinary variables. */
export const SYSTEM_VARIABLES: Readonly<Record<string, SystemVariable>> = {
  CURRTOOL: simple({ ...number(({ state }) => whole(state.work.tool)), write: writeCurrentTool }),
  NEXTTOOL: simple({ ...number(({ state }) => whole(state.nextTool)), write: writeNextTool }),
  CURRFEEDRATE: simple({ ...measure(({ state }) => state.feed), write: writeFeedrate }),
  TLCHGFEEDRATE: simple(measure(({ machine }) => machine.toolChange.feedrate)),
  TLCHGCHECKPOWER: simple({ type: 'boolean', read: ({ machine }) => machine.toolChange.checkPower }),
  TLCHGPOWERINPUTLINE: simple(number(({ machine }) => whole(machine.toolChange.powerInput))),
  TLCHGCHECKPOWERINPUTNORMAL: simple({ type: 'boolean', read: ({ machine }) => machine.toolChange.powerOnWhenNormal }),
  MACHINE: { properties: point(measured(({ state }) => state.position)) },
  PROGRAM: { properties: point(measured(({ state }) => subtract(state.position, state.offset))) },
  PROGZEROOFF: { properties: point(measured(({ state }) => state.work.programZero)) },
  TOOLOFF: { properties: xyz(({ state }) => state.work.toolOffset) },
  PROBE: { properties: point(measured(probed)) },
  TOOL: {
    indices: { has: ({ machine }, index) => index <= TOOLS || index in machine.tools, are: `1 to ${TOOLS}` },
    properties: {
      ...xyz(({ machine }, index) => machine.tools[index]?.offset ?? ZERO),
      DIAM: measure(({ machine }, index) => machine.tools[index]?.diameter ?? 0),
      DESC: text(({ machine }, index) => machine.tools[index]?.description),
    },
  },
  REFPOINT: {
    indices: upTo(REFERENCE_POINTS),
    properties: {
      ...point(({ machine }, index) => machine.referencePoints[index]?.position ?? ZERO),
      DESC: text(({ machine }, index) => machine.referencePoints[index]?.description),
    },
  },
  FIXOFF: {
    indices: upTo(PLAIN_FIXTURES + EXTENDED_FIXTURES),
    properties: {
      ...point((control, index) => fixtureZero(control, fixtureName(index))),
      DESC: text(({ machine }, index) => machine.fixtureOffsets[fixtureName(index)]?.description),
    },
  },
  TLRACKPOS: {
    indices: {
      has: hasRackPosition,
      are: "the setup's rack positions",
    },
    properties: {
      X: rack('x'),
      Y: rack('y'),
      Z: rack('grip'),
      RAISED: rack('raised'),
      NEARGRIP: rack('nearGrip'),
      GRIP: rack('grip'),
      NEARRELEASE: rack('nearRelease'),
      RELEASE: rack('release'),
    },
  },
};

export function rackIndexOf({ machine }: Control, tool: number): number {
  const place = Object.entries(machine.rack).find(([, position]) => position.tool === tool);
  return place && tool !== 0 ? Number(place[0]) : 0;
}
