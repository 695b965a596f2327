import type { Axis, Plane, Point } from './commands.js';
import type { MachineDescription } from './machine.js';
import type { Modes, WorkState } from './work-state.js';

export const MM_PER_INCH = 25.4;

/** The point at which every axis is zero. */
export const ZERO: Point = { x: 0, y: 0, z: 0, a: 0 };

/** Every axis, in the order in which they are written. */
export const AXES: readonly Axis[] = ['x', 'y', 'z', 'a'];

/** The two axes of each plane, in counterclockwise order, and then the one normal to it. */
export const PLANE_AXES: Readonly<Record<Plane, readonly ['x' | 'y' | 'z', 'x' | 'y' | 'z', 'x' | 'y' | 'z']>> = {
  xy: ['x', 'y', 'z'],
  zx: ['z', 'x', 'y'],
  yz: ['y', 'z', 'x'],
};

/** A metric mill with a rotary fourth axis, no tools, no stored offsets and no M-codes of its own. */
export const defaultMachine: MachineDescription = {
  type: 'mill',
  units: 'mm',
  axes: AXES,
  fourthAxis: 'rotary',
  rotaryFeed: 'degrees',
  rotaryAxis: { along: 'x', through: ZERO },
  splitFourAxisMoves: false,
  homeEnd: { x: 'negative', y: 'negative', z: 'positive', a: 'negative' },
  interpolatedAxes: ['x', 'y'],
  pathTolerance: 0.02,
  arcTolerance: { mm: 0.03, in: 0.003, fraction: 0.001 },
  dwellUnit: 'seconds',
  maxDwellSeconds: 1000,
  runOptionalLines: true,
  undefinedMCodes: 'error',
  mCodes: {},
  tools: {},
  fixtureOffsets: {},
  referencePoints: {},
  rack: {},
  toolChange: { feedrate: 250, checkPower: false, powerInput: 1, powerOnWhenNormal: true },
  hasSpindleEncoder: true,
};

/** Program zero at machine zero, and no tool. */
export const defaultWork: WorkState = {
  programZero: ZERO,
  zeroSource: 'operator',
  operatorZero: ZERO,
  tool: 0,
  toolOffsetMode: 'G43',
  toolOffsetTool: 0,
  toolOffset: ZERO,
};

/** The modes at the start of a program on a metric machine. */
export const defaultModes: Modes = {
  units: 'mm',
  plane: 'xy',
  distance: 'absolute',
  feedMode: 'per-minute',
  cycleReturn: 'initial',
  cutterCompensation: 'off',
  diameterMode: false,
  overridable: true,
  localOffset: ZERO,
};

/** Like a spread, except that a field given as `undefined` keeps its default. */
export function withDefaults<T extends object>(defaults: T, given: Partial<T> = {}): T {
  const merged = { ...defaults };
  for (const key in given) merged[key] = given[key] ?? merged[key];
  return merged;
}
