import type { DrillCycle } from '../commands.js';
import type { Control, Transfer } from '../control.js';
import { fail } from '../fault.js';
import type { Modes, Units } from '../work-state.js';
import { cancelCompensation, selectPlane, startCompensation } from './compensation.js';
import * as coordinates from './coordinates.js';
import { DRILL_CYCLES, drill } from './drilling.js';
import { dwell } from './dwell.js';
import { setFeedMode } from './feed.js';
import { unsupported } from './foreign.js';
import { setMotion, settleUnits } from './motion.js';
import { probe } from './straight.js';
import * as switches from './switches.js';
import { hasAxisWords } from './target.js';
import { thread } from './threading.js';
import { applyToolOffset } from './tools.js';
import { AXIS_LETTERS, maskOf, missing } from './words.js';

/**
 * The order in which the parts of a line run. It is that of RS274/NGC, except that units come before F, which is read
 * in the new unit, and that a mode is cancelled before whatever it would forbid.
 */
export const ORDER = [
  'cancel',
  'units',
  'feed mode',
  'F',
  'S',
  'T',
  'tool change',
  'spindle',
  'coolant',
  'machine code',
  'dwell',
  'plane',
  'tool offset',
  'cutter compensation',
  'fixture',
  'other modes',
  'extension',
  'non-modal',
  'cycle',
  'move',
  'undefined code',
  'stop',
] as const;

export type Stage = (typeof ORDER)[number];
export type Step = (control: Control, name: string) => void;

/** Codes, by name, with the modal group of which a line may have only one, when they run, and what they do. */
type Row = readonly [names: string, group: string | undefined, stage: Stage, ...steps: Step[]];

const mode =
  (changes: Partial<Modes>): Step =>
  (control) =>
    control.setModes(changes);

const transfer =
  (to: Transfer): Step =>
  (control) => {
    control.transfer = to;
  };

const units =
  (unit: Units): Step =>
  (control) => {
    control.setModes({ units: unit });
    control.state.unitsSettled ||= control.macro === undefined;
  };

const centres =
  (areAbsolute: boolean): Step =>
  ({ state }) => {
    state.absoluteCentres = areAbsolute;
  };

const nothing: Step = () => {};

function exactStop({ state }: Control): void {
  state.tolerance = 0;
}

/** Q is LinuxCNC's second tolerance, for merging lines. Here one tolerance covers both. */
function contouring({ state, claims, scale }: Control): void {
  const tolerance = claims.takeUnsigned('P', 'a path tolerance');
  claims.takeUnsigned('Q', 'a path tolerance');
  state.tolerance = tolerance === undefined ? undefined : tolerance * scale;
}

function cancelCycle({ state }: Control): void {
  state.cycle = undefined;
}

function cancelScaling({ words }: Control): void {
  if (words.letters & maskOf('S')) fail(unsupported('G50 with S', 'a limit on the spindle speed', 'Remove the line.'));
  if (words.letters & AXIS_LETTERS) fail(unsupported('G50 with axis words', 'the setting of zero', 'Use G92.'));
}

function startProbing(control: Control): void {
  if (!hasAxisWords(control)) missing('G38.2', 'an axis word', 'G38.2 Z-10 F50');
  control.state.cycle = { kind: 'probing' };
  probe(control);
}

const drillingRows = (Object.keys(DRILL_CYCLES) as DrillCycle['code'][]).map(
  (code): Row => [code, 'cycle', 'cycle', settleUnits, (control) => drill(control, code)],
);

/** Every code that the language has. */
export const CODES: readonly Row[] = [
  ['G0', 'motion', 'other modes', (control) => setMotion(control, 'G0')],
  ['G1', 'motion', 'other modes', (control) => setMotion(control, 'G1')],
  ['G2', 'motion', 'other modes', (control) => setMotion(control, 'G2')],
  ['G3', 'motion', 'other modes', (control) => setMotion(control, 'G3')],
  ['G38.2', 'motion', 'cycle', settleUnits, startProbing],
  ...drillingRows,
  ['G76', 'cycle', 'cycle', settleUnits, thread],
  ['G80', 'cycle', 'cancel', cancelCycle],
  ['G98', 'cycle return', 'other modes', mode({ cycleReturn: 'initial' })],
  ['G99', 'cycle return', 'other modes', mode({ cycleReturn: 'r-level' })],

  ['G20 G70', 'unit', 'units', units('in')],
  ['G21 G71', 'unit', 'units', units('mm')],
  ['G7', 'diameter mode', 'units', mode({ diameterMode: true })],
  ['G8', 'diameter mode', 'units', mode({ diameterMode: false })],
  ['G93', 'feed mode', 'feed mode', (control) => setFeedMode(control, 'inverse-time')],
  ['G94', 'feed mode', 'feed mode', (control) => setFeedMode(control, 'per-minute')],
  ['G95', 'feed mode', 'feed mode', (control) => setFeedMode(control, 'per-revolution')],
  ['G17', 'plane', 'plane', (control, name) => selectPlane(control, 'xy', name)],
  ['G18', 'plane', 'plane', (control, name) => selectPlane(control, 'zx', name)],
  ['G19', 'plane', 'plane', (control, name) => selectPlane(control, 'yz', name)],
  ['G90', 'distance mode', 'other modes', mode({ distance: 'absolute' })],
  ['G91', 'distance mode', 'other modes', mode({ distance: 'incremental' })],
  ['G90.1', 'arc centre mode', 'other modes', centres(true)],
  ['G91.1', 'arc centre mode', 'other modes', centres(false)],
  ['G61 G61.1', 'path mode', 'other modes', exactStop],
  ['G64', 'path mode', 'other modes', contouring],
  ['G15 G23 G40.1 G69 G97', undefined, 'cancel', nothing],
  ['G50', undefined, 'cancel', cancelScaling],

  ['G40', 'cutter compensation', 'cancel', cancelCompensation],
  ['G41', 'cutter compensation', 'cutter compensation', (control, name) => startCompensation(control, 'left', name)],
  ['G42', 'cutter compensation', 'cutter compensation', (control, name) => startCompensation(control, 'right', name)],
  ['G43', 'tool offset', 'tool offset', (control) => applyToolOffset(control, 'G43')],
  ['G44', 'tool offset', 'tool offset', (control) => applyToolOffset(control, 'G44')],
  ['G49', 'tool offset', 'tool offset', (control) => applyToolOffset(control, 'G49')],
  ['G54 G55 G56 G57 G58 G59', 'fixture offset', 'fixture', (control, name) => coordinates.selectFixture(control, name)],
  ['G54.1', 'fixture offset', 'fixture', coordinates.selectExtendedFixture],

  ['G4', 'one-line code', 'dwell', dwell],
  ['G27', 'one-line code', 'non-modal', coordinates.home],
  ['G28', 'one-line code', 'non-modal', (control) => coordinates.goToReference(control, 'G28')],
  ['G29', 'one-line code', 'non-modal', coordinates.returnFromReference],
  ['G30', 'one-line code', 'non-modal', (control) => coordinates.goToReference(control, 'G30')],
  ['G52', 'one-line code', 'non-modal', coordinates.setLocalOffset],
  ['G53', 'one-line code', 'non-modal', (control) => coordinates.moveInMachineCoordinates(control, 'G53')],
  ['G53.1', 'one-line code', 'non-modal', (control) => coordinates.moveInMachineCoordinates(control, 'G53.1')],
  ['G92', 'one-line code', 'non-modal', coordinates.setProgramZero],
  ['G92.1', 'one-line code', 'non-modal', coordinates.cancelProgramZero],

  ['M3', 'spindle', 'spindle', (control, name) => switches.switchSpindle(control, 'clockwise', name)],
  ['M4', 'spindle', 'spindle', (control, name) => switches.switchSpindle(control, 'counterclockwise', name)],
  ['M5', 'spindle', 'spindle', (control, name) => switches.switchSpindle(control, 'off', name)],
  ['M6', undefined, 'tool change', ...switches.TOOL_CHANGE_STEPS],
  ['M7', 'coolant', 'coolant', (control, name) => switches.switchCoolant(control, 'mist', name)],
  ['M8', 'coolant', 'coolant', (control, name) => switches.switchCoolant(control, 'flood', name)],
  ['M9', 'coolant', 'coolant', (control, name) => switches.switchCoolant(control, 'off', name)],
  ['M100', 'input wait', 'dwell', (control, name) => switches.waitForInput(control, 'normal', name)],
  ['M101', 'input wait', 'dwell', (control, name) => switches.waitForInput(control, 'tripped', name)],
  ['M0', 'program flow', 'stop', (control) => switches.pause(control, false)],
  ['M1', 'program flow', 'stop', (control) => switches.pause(control, true)],
  ['M2 M30', 'program flow', 'stop', transfer({ kind: 'end', restart: false })],
  ['M30.1', 'program flow', 'stop', transfer({ kind: 'end', restart: true })],
  ['M98', 'program flow', 'stop', switches.callSubroutine],
  ['M99', 'program flow', 'stop', transfer({ kind: 'return' })],
];
