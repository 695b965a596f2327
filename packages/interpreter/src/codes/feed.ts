import type { Point } from '../commands.js';
import type { Control } from '../control.js';
import { PLANE_AXES } from '../defaults.js';
import { fail } from '../fault.js';
import type { Modes } from '../work-state.js';
import { LARGEST_WORD, maskOf } from './words.js';

/** A path shorter than this, in millimetres, is no path: see `Fed.feed`. */
const NO_LENGTH = 1e-9;
/** Any less would make a move take longer than a double can count. */
export const LEAST_RATE = 1e-9;
const F = /* @__PURE__ */ maskOf('F');
const PLANE_NORMAL_TO = { x: 'yz', y: 'zx', z: 'xy' } as const;

export function setFeed(control: Control, value: number): void {
  control.state.feedWord = value;
  control.state.feed = value * control.scale;
}

/** A feedrate means nothing in another mode, so a change forgets it. */
export function setFeedMode(control: Control, feedMode: Modes['feedMode']): void {
  if (feedMode !== control.state.modes.feedMode) setFeed(control, 0);
  control.setModes({ feedMode });
}

/** The feedrate in force in millimetres a minute, under G94 or G95. */
export function linearFeed(control: Control): number {
  return control.state.feed * turnsPerMinute(control);
}

/** The `feed` of a move from where the tool stands, whose path in X, Y and Z has this length. */
export function feedOf(control: Control, to: Point, length: number): number {
  return Math.min(unboundedFeed(control, to, length), LARGEST_WORD);
}

function unboundedFeed(control: Control, to: Point, length: number): number {
  const { position: from, modes, feedWord } = control.state;
  const fourth = Math.abs(to.a - from.a);
  if (fourth === 0 && modes.feedMode !== 'inverse-time') return linearFeed(control);
  const travel = length < NO_LENGTH ? fourth : length;
  if (modes.feedMode === 'inverse-time') return inverseTime(control) * (travel || 1);

  const { fourthAxis, rotaryFeed } = control.machine;
  if (fourthAxis === 'linear') return (linearFeed(control) * travel) / Math.hypot(length, fourth);
  const overWork = rotaryFeed === 'linear' ? lengthOverWork(control, to, length) : 0;
  // On the rotary axis itself the tip goes nowhere over the work, and only degrees are left to go by.
  if (overWork < NO_LENGTH) return (feedWord * turnsPerMinute(control) * travel) / fourth;
  return (linearFeed(control) * travel) / overWork;
}

/** How far the tip travels over work that turns under it, by Simpson's rule along the move. */
function lengthOverWork(control: Control, to: Point, length: number): number {
  const { position: from, offset } = control.state;
  const { along, through } = control.machine.rotaryAxis;
  const [u, v] = PLANE_AXES[PLANE_NORMAL_TO[along]];
  const turn = ((to.a - from.a) * Math.PI) / 180;
  const speedAt = (share: number): number => {
    const across = (axis: typeof u): number =>
      from[axis] + (to[axis] - from[axis]) * share - offset[axis] - through[axis];
    return Math.hypot(length, turn * across(u), turn * across(v));
  };
  return (speedAt(0) + 4 * speedAt(0.5) + speedAt(1)) / 6;
}

/** What F is multiplied by to give a rate a minute: S under G95, and otherwise 1. */
function turnsPerMinute({ state }: Control): number {
  if (state.feed < LEAST_RATE) {
    const remedy = 'Give an F above zero on this line or an earlier one. G93, G94 and G95 each need their own.';
    fail({ code: 'no-feedrate', message: 'This feed move has no feedrate.', remedy, once: 'no-feedrate' });
  }
  if (state.modes.feedMode !== 'per-revolution') return 1;
  if (state.spindle.speed >= LEAST_RATE) return state.spindle.speed;
  const message = 'G95 feeds by the turn, and there is no spindle speed.';
  return fail({ code: 'no-spindle-speed', message, remedy: 'Give an S first, or use G94.', once: 'no-spindle-speed' });
}

function inverseTime({ state, words }: Control): number {
  if ((words.letters & F) !== 0 && state.feedWord >= LEAST_RATE) return state.feedWord;
  const message = 'Under G93 each feed move needs an F of its own.';
  return fail({ code: 'no-feedrate', message, remedy: 'Add F, or go back to G94.' });
}
