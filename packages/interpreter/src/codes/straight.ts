import type { Axis, FeedMove, MoveBase, Point, RapidMove } from '../commands.js';
import type { Control } from '../control.js';
import { PLANE_AXES } from '../defaults.js';
import { fail } from '../fault.js';
import { moveAxes, safeLegs, samePoint, subtract } from '../offsets.js';
import { refuseUnderCompensation } from './compensation.js';
import { feedOf } from './feed.js';
import { axesIn, inRange, namedAxesOf, takeAxisWords, target } from './target.js';
import { maskOf } from './words.js';

export function distance(from: Point, to: Point): number {
  return Math.sqrt((to.x - from.x) ** 2 + (to.y - from.y) ** 2 + (to.z - from.z) ** 2);
}

type Marks = Pick<MoveBase, 'machineAxes' | 'namedAxes'>;

/** For marking a new move in place, which is many times quicker than copying it. */
export type Writable<Move> = { -readonly [Key in keyof Move]: Move[Key] };

/** A rapid or a feed from where the tool stands. */
function leg(control: Control, to: Point, isRapid: boolean, marks: Marks): void {
  const { state, origin, tolerance } = control;
  const from = state.position;
  const { overridable } = state.modes;
  const move: Writable<RapidMove | FeedMove> = isRapid
    ? { kind: 'rapid', origin, from, to, tolerance }
    : { kind: 'feed', origin, from, to, tolerance, feed: feedOf(control, to, distance(from, to)), overridable };
  if (marks.machineAxes) move.machineAxes = marks.machineAxes;
  if (marks.namedAxes) move.namedAxes = marks.namedAxes;
  control.emit(move);
  state.position = to;
}

export function straightMove(control: Control, to: Point, isRapid: boolean, marks: Marks = {}): void {
  control.intendedEnd = inRange(to, control);
  const between = splitPoint(control, to);
  if (!between) return void leg(control, to, isRapid, marks);
  for (const end of [between, to]) {
    const moves = (axis: Axis): boolean => end[axis] !== control.state.position[axis];
    leg(control, end, isRapid, {
      machineAxes: marks.machineAxes?.filter(moves),
      namedAxes: marks.namedAxes?.filter(moves),
    });
  }
}

/**
 * G00 or G01. Beside a compensated path, a line that names an axis of the plane moves the tool even if the path stays
 * where it is, so it gives a move that goes nowhere. Another line gives one only for the sake of its `namedAxes`.
 */
export function programmedMove(control: Control, isRapid: boolean): void {
  const { state } = control;
  const named = takeAxisWords(control);
  const [from, to] = [state.position, target(control, named)];
  if (!state.isBesidePath) return void straightMove(control, to, isRapid, { namedAxes: namedAxesOf(control, named) });
  const [u, v] = PLANE_AXES[state.modes.plane];
  const inPlane = named & maskOf((u + v).toUpperCase());
  const stays = inPlane !== 0 && to[u] === from[u] && to[v] === from[v];
  if (stays) leg(control, from, isRapid, { namedAxes: namedAxesOf(control, inPlane) });
  const namedAxes = namedAxesOf(control, stays ? named & ~inPlane : named);
  if (namedAxes || !samePoint(from, to)) straightMove(control, to, isRapid, { namedAxes });
  if (inPlane !== 0) state.isBesidePath = state.modes.cutterCompensation !== 'off';
}

/** Takes the given axes to a point in program coordinates, or to a place on the machine. */
export function rapidInSafeOrder(
  control: Control,
  to: Point,
  axes: readonly Axis[],
  place: 'program' | 'machine',
): void {
  const { state, machine, words, options } = control;
  inRange(moveAxes(state.position, to, axes), control);
  const written = axesIn(words.letters, machine);
  // A bare code takes along a fourth axis of which the program may know nothing.
  const isMeant = (axis: Axis): boolean => (written.length > 0 ? written.includes(axis) : axis !== 'a');
  const legs = safeLegs(state.position, to, machine);
  // Where Z is level the order shows only in a flattened program, which comes back to the work from above.
  const isLevelReturn = place === 'program' && machine.type === 'mill' && to.z === state.position.z;
  for (const together of isLevelReturn ? [...legs].reverse() : legs) {
    const moving = together.filter((axis) => axes.includes(axis));
    const end = moveAxes(state.position, to, moving);
    const namedAxes = options.markAxes && moving.some(isMeant) ? moving.filter(isMeant) : undefined;
    if (place === 'machine' && moving.length > 0) leg(control, end, true, { machineAxes: moving, namedAxes });
    else if (namedAxes || !samePoint(state.position, end)) leg(control, end, true, { namedAxes });
  }
}

/** On a machine that moves three axes at once, Z goes alone: first if it goes toward its home end, or else last. */
function splitPoint({ machine, state: { position: from } }: Control, to: Point): Point | undefined {
  if (!machine.splitFourAxisMoves) return undefined;
  if (to.x === from.x || to.y === from.y || to.z === from.z || to.a === from.a) return undefined;
  const towardHome = to.z > from.z === (machine.homeEnd.z === 'positive');
  return towardHome ? { ...from, z: to.z } : { ...to, z: from.z };
}

/** G38.2. */
export function probe(control: Control): void {
  const { state, origin } = control;
  refuseUnderCompensation(control, 'G38.2');
  const from = state.position;
  const named = takeAxisWords(control);
  const to = inRange(target(control, named), control);
  if (samePoint(from, to)) {
    const remedy = 'Give it an end beyond the surface that it is to find.';
    fail({ code: 'probe-goes-nowhere', message: 'G38.2 ends where it starts.', remedy });
  }
  const feed = feedOf(control, to, distance(from, to));
  const move = { origin, from, to, tolerance: 0, feed, overridable: state.modes.overridable };
  if (control.options.offline === false) {
    control.emit({ kind: 'probe', ...move });
    control.transfer = { kind: 'probe' };
  } else {
    const namedAxes = namedAxesOf(control, named);
    control.emit({ kind: 'feed', ...move, probing: true, ...(namedAxes && { namedAxes }) });
    touch(control, to);
  }
}

/** The probe has tripped at this machine position. */
export function touch({ state }: Control, contact: Point): void {
  state.position = contact;
  state.probed = subtract(contact, state.offset);
}

export function withinMoveLimit({ limits, claims }: Control, count: number, letter: string): number {
  if (count <= limits.movesPerLine) return count;
  const message = `${claims.written(letter)} would make more than ${limits.movesPerLine} moves from one line.`;
  return fail({ code: 'too-many-moves', message, remedy: `Use a smaller ${letter}.`, at: letter });
}
