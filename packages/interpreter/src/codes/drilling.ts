import type { Axis, DrillCycle, Plane, Point } from '../commands.js';
import type { Control } from '../control.js';
import { PLANE_AXES } from '../defaults.js';
import { fail } from '../fault.js';
import type { Drilling } from '../state.js';
import { refuseUnderCompensation } from './compensation.js';
import { takeSeconds } from './dwell.js';
import { linearFeed } from './feed.js';
import { withinMoveLimit } from './straight.js';
import { inRange, namedAxesOf, takeAxisWords, target } from './target.js';
import { indexOf, maskOf, missing } from './words.js';

/** What each cycle takes besides its levels: Q for a peck, and P for a dwell at the bottom. */
export const DRILL_CYCLES: Readonly<Record<DrillCycle['code'], { pecks?: true; dwell?: 'required' | 'optional' }>> = {
  G73: { pecks: true },
  G81: {},
  G82: { dwell: 'required' },
  G83: { pecks: true },
  G84: { dwell: 'optional' },
  G85: {},
  G86: { dwell: 'optional' },
  G89: { dwell: 'required' },
};

/** A line that names a drilling cycle, or any line under one. It drills if it has an axis word. */
export function drill(control: Control, code: DrillCycle['code']): void {
  const { state, claims } = control;
  refuseUnderCompensation(control, code);
  const named = takeAxisWords(control);
  const depthLetter = maskOf(PLANE_AXES[planeOf(control)][2].toUpperCase());
  const cycle = define(control, code, (named & depthLetter) !== 0);
  state.cycle = cycle;
  if (named === 0) return;
  checkMachine(control, code);
  const letter = claims.has('L') ? 'L' : 'K';
  const repeats = claims.takeWhole(letter, [0, Infinity], 'a whole number of repeats') ?? 1;
  for (let left = withinMoveLimit(control, repeats, letter); left > 0; left--) {
    drillHole(control, cycle, target(control, named & ~depthLetter), namedAxesOf(control, named | depthLetter));
  }
}

/** A lathe turns under G18, and has no Y to drill along. */
function planeOf({ machine, state: { modes } }: Control): Plane {
  return modes.plane === 'zx' && !machine.axes.includes('y') ? 'xy' : modes.plane;
}

/** Words that the line leaves out stay as they were, but only while the cycle and the plane do. */
function define(control: Control, code: DrillCycle['code'], hasDepth: boolean): Drilling {
  const { state, claims } = control;
  const plane = planeOf(control);
  const axis = PLANE_AXES[plane][2];
  const letter = axis.toUpperCase();
  const scale = axis === 'x' ? control.scaleOfX : control.scale;
  const before = state.cycle?.kind === 'drilling' && state.cycle.plane === plane ? state.cycle : undefined;
  const kept = before?.code === code ? before : undefined;
  const { pecks, dwell } = DRILL_CYCLES[code];
  const lacks = (what: string): never =>
    missing(code, what, `${code} ${letter}-5 R1${pecks ? ' Q2' : ''}${dwell === 'required' ? ' P0.5' : ''}`);

  const initial = before?.initial ?? state.position[axis];
  const isIncremental = state.modes.distance === 'incremental';
  const depth = hasDepth
    ? { bottom: control.words.values[indexOf(letter)] * scale, bottomIsFromTop: isIncremental }
    : (kept ?? lacks(`${letter}, the bottom of the hole`));
  const r = claims.take('R');
  const rBase = isIncremental ? initial - state.offset[axis] : 0;
  const top = r === undefined ? (kept?.top ?? lacks('R, the level at which it starts to cut')) : rBase + r * scale;
  const q = pecks ? claims.takePositive('Q', 'the depth of a peck') : 0;
  const peck = q === undefined ? (kept?.peck ?? lacks('Q, the depth of a peck')) : q * control.scale;
  const seconds = (dwell ? takeSeconds(control, 'P') : 0) ?? kept?.dwellSeconds;
  const dwellSeconds = seconds ?? (dwell === 'required' ? lacks('P, the dwell at the bottom') : 0);
  const { bottom, bottomIsFromTop } = depth;
  return { kind: 'drilling', code, plane, initial, top, bottom, bottomIsFromTop, peck, dwellSeconds };
}

function drillHole(control: Control, cycle: Drilling, over: Point, namedAxes: readonly Axis[] | undefined): void {
  const { state, origin, tolerance } = control;
  const { code, plane, peck, dwellSeconds } = cycle;
  const axis = PLANE_AXES[plane][2];
  const top = cycle.top + state.offset[axis];
  const bottom = cycle.bottom + (cycle.bottomIsFromTop ? top : state.offset[axis]);
  inRange({ ...over, [axis]: bottom }, control);
  if (bottom > top) {
    fail({
      code: 'hole-above-r',
      message: `The bottom of the hole is ${control.length(bottom - top)} above its R level.`,
      remedy: `Put ${axis.toUpperCase()} below R. Under G91 it counts from R, so it is negative.`,
      at: axis.toUpperCase(),
    });
  }
  const level = state.modes.cycleReturn === 'initial' ? Math.max(top, cycle.initial) : top;
  const to = inRange({ ...over, [axis]: level }, control);
  const move = {
    origin,
    from: state.position,
    to,
    tolerance,
    feed: linearFeed(control),
    ...(namedAxes && { namedAxes }),
  };
  const overridable = state.modes.overridable && code !== 'G84';
  const { spindle } = state;
  control.emit({ kind: 'drill-cycle', ...move, overridable, code, plane, top, bottom, peck, dwellSeconds, spindle });
  state.position = to;
}

function checkMachine(control: Control, code: DrillCycle['code']): void {
  if (control.state.modes.feedMode === 'inverse-time') {
    const message = `${code} cannot run under G93, since it makes more than one move.`;
    fail({ code: 'conflicting-codes', message, remedy: 'Select G94 or G95 first.', at: code });
  }
  if (code !== 'G84' || control.machine.mCodes.M4) return;
  control.refuseOnRealBoard({
    code: 'no-spindle-reverse',
    message: 'G84 must reverse the spindle, and the setup has no output for M04.',
    remedy: 'Define M4 in the setup, or tap by hand.',
    at: code,
    once: 'no-spindle-reverse',
  });
}
