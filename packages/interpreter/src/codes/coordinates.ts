import type { Point } from '../commands.js';
import type { Control } from '../control.js';
import { PLANE_AXES, ZERO } from '../defaults.js';
import { fail } from '../fault.js';
import { add, moveAxes, samePoint, subtract } from '../offsets.js';
import { refuseUnderCompensation } from './compensation.js';
import { rapidInSafeOrder, straightMove } from './straight.js';
import { axesIn, hasAxisWords, inRange, namedAxesOf, takeAxisWords, target, wordsFrom } from './target.js';
import { maskOf, missing } from './words.js';

export const EXTENDED_FIXTURES = 100;
export const REFERENCE_POINTS = 20;

/** Where a fixture offset puts program zero. G54 stands for the operator's zero until it is stored. */
export function fixtureZero({ machine, state }: Control, name: string): Point {
  return machine.fixtureOffsets[name]?.offset ?? (name === 'G54' ? state.work.operatorZero : ZERO);
}

/** G54 to G59, or with `name` P1 to P100, G54.1. */
export function selectFixture(control: Control, code: string, name = code): void {
  if (control.machine.fixtureOffsets[name]) control.needMachineZero(code);
  else if (name !== 'G54') {
    control.refuseOnRealBoard({
      code: 'unset-fixture-offset',
      message: `${name === code ? code : `${code} ${name}`} has not been set, so it counts as machine zero.`,
      remedy: 'Store the offset in the setup, or use G54 for the zero that was set by hand.',
      at: code,
      once: `fixture ${name}`,
    });
  }
  control.setWork({ programZero: fixtureZero(control, name), zeroSource: name, lastFixture: name });
}

export function selectExtendedFixture(control: Control): void {
  const number = control.claims.takeWhole('P', [1, EXTENDED_FIXTURES], `an offset from 1 to ${EXTENDED_FIXTURES}`);
  selectFixture(control, 'G54.1', `P${number ?? missing('G54.1', 'the number of an offset', 'G54.1 P1')}`);
}

/** G92. */
export function setProgramZero(control: Control): void {
  const { position, work, modes } = control.state;
  if (control.machine.type === 'lathe' && (control.words.letters & maskOf('F')) !== 0) {
    const message = 'G92 with F is the threading cycle of Fanuc lathes. Here G92 sets program zero.';
    fail({ code: 'unsupported-code', message, remedy: 'Cut the thread with G76.', at: 'G92' });
  }
  const named = takeAxisWords(control) || missing('G92', 'an axis word', 'G92 X0 Y0');
  const zero = subtract(position, wordsFrom(control, named, add(modes.localOffset, work.toolOffset), ZERO));
  const zeroedAxes = axesIn(named, control.machine);
  const programZero = inRange(moveAxes(work.programZero, zero, zeroedAxes), control);
  if (control.options.markAxes) control.announce();
  control.setWork({ programZero, zeroSource: 'G92' });
  if (control.options.markAxes) control.announceZero(zeroedAxes);
}

/** G92.1. */
export function cancelProgramZero(control: Control): void {
  const { lastFixture, operatorZero } = control.state.work;
  if (lastFixture === undefined) control.setWork({ programZero: operatorZero, zeroSource: 'operator' });
  else selectFixture(control, lastFixture.startsWith('P') ? 'G54.1' : lastFixture, lastFixture);
}

/** G52. */
export function setLocalOffset(control: Control): void {
  const named = takeAxisWords(control) || missing('G52', 'an axis word', 'G52 X10 Y0');
  const localOffset = inRange(wordsFrom(control, named, ZERO, control.state.modes.localOffset), control);
  control.setModes({ localOffset: samePoint(localOffset, ZERO) ? ZERO : localOffset });
}

/** Under compensation the tool is beside its path, so a move to a fixed place may only run along the plane's normal. */
function takeFixedAxes(control: Control, code: string): number {
  const named = takeAxisWords(control);
  if (named !== maskOf(PLANE_AXES[control.state.modes.plane][2].toUpperCase())) refuseUnderCompensation(control, code);
  return named;
}

/** G53 or G53.1. Its words are machine coordinates even under G91. Some posts open with a bare G53. */
export function moveInMachineCoordinates(control: Control, code: 'G53' | 'G53.1'): void {
  if (!hasAxisWords(control)) return;
  const { words, state } = control;
  const motions = words.gCodes.subarray(0, words.gCount);
  if (motions.includes(2) || motions.includes(3) || (code === 'G53.1' && motions.includes(0))) {
    const message = `${code} is a straight ${code === 'G53' ? 'move' : 'feed move'}, and cannot go with ${state.motion}.`;
    fail({ code: 'conflicting-codes', message, remedy: 'Write G53 G00 or G53 G01.', at: code });
  }
  control.needMachineZero(code);
  const named = takeFixedAxes(control, code);
  const to = wordsFrom(control, named, ZERO, state.position);
  const machineAxes = axesIn(named, control.machine);
  const namedAxes = control.options.markAxes ? machineAxes : undefined;
  straightMove(control, to, code === 'G53' && !motions.includes(1), { machineAxes, namedAxes });
}

/** G28 or G30. */
export function goToReference(control: Control, code: 'G28' | 'G30'): void {
  const { state, machine, claims } = control;
  const what = `a reference point from 2 to ${REFERENCE_POINTS}`;
  const number = code === 'G28' ? 1 : (claims.takeWhole('P', [2, REFERENCE_POINTS], what) ?? 2);
  const named = takeFixedAxes(control, code);
  control.needMachineZero(code);
  const { position = ZERO, coordinates = 'machine' } = machine.referencePoints[number] ?? {};
  state.tipBeforeReference = subtract(state.position, state.work.toolOffset);
  const through = target(control, named);
  const namedAxes = namedAxesOf(control, named);
  if (namedAxes || !samePoint(through, state.position)) straightMove(control, through, true, { namedAxes });
  const point = coordinates === 'program' ? add(position, state.offset) : position;
  rapidInSafeOrder(control, point, named === 0 ? machine.axes : axesIn(named, machine), coordinates);
}

/** G29. */
export function returnFromReference(control: Control): void {
  const { tipBeforeReference: tip, work } = control.state;
  const { axes } = control.machine;
  const named = takeFixedAxes(control, 'G29');
  if (named !== 0) rapidInSafeOrder(control, target(control, named), axes, 'program');
  else if (tip) rapidInSafeOrder(control, add(tip, work.toolOffset), axes, 'program');
  else {
    const message = 'G29 has nowhere to return to, since there has been no G28 or G30.';
    fail({ code: 'missing-word', message, remedy: 'Give it axis words, or use G28 or G30 first.', at: 'G29' });
  }
}

/** G27. Axis words only choose which axes go. */
export function home(control: Control): void {
  const { state, machine, origin } = control;
  refuseUnderCompensation(control, 'G27');
  const axes = axesIn(takeAxisWords(control), machine);
  state.machineZeroKnown ||= axes.length === 0 || axes.length === machine.axes.length;
  if (control.options.offline === false) {
    control.emit({ kind: 'home', origin, axes });
    control.transfer = { kind: 'home' };
  } else rapidInSafeOrder(control, ZERO, axes.length === 0 ? machine.axes : axes, 'machine');
}
