import type { ArcMove, Axis, FeedMove, Point } from '../commands.js';
import type { Control } from '../control.js';
import { PLANE_AXES } from '../defaults.js';
import { fail } from '../fault.js';
import { feedOf } from './feed.js';
import { straightMove, withinMoveLimit } from './straight.js';
import { inRange, namedAxesOf, takeAxisWords, target } from './target.js';
import { indexOf, maskOf } from './words.js';

export const CENTRE_LETTERS = /* @__PURE__ */ maskOf('IJKR');
const OFFSET_LETTER = { x: 'I', y: 'J', z: 'K' } as const;
const PLANE_CODE = { xy: 'G17', zx: 'G18', yz: 'G19' } as const;
const TURN = 2 * Math.PI;
/** Points this close, in millimetres, are one point. */
const SAME_POINT = 1e-6;
/** Ends closer than this, in radians, lie on one ray from the centre. */
const SAME_ANGLE = 1e-12;

/** A point in the plane's own axes. */
interface Flat {
  readonly u: number;
  readonly v: number;
}

/** G02 or G03. All of its geometry is worked from the start point as origin. */
export function arcMove(control: Control, clockwise: boolean): void {
  const { position: from, modes } = control.state;
  const [u, v] = PLANE_AXES[modes.plane];
  const named = takeAxisWords(control);
  const to = inRange(target(control, named), control);
  const namedAxes = namedAxesOf(control, named);
  control.intendedEnd = to;
  checkPlane(control);
  const end = { u: to[u] - from[u], v: to[v] - from[v] };
  const centre = control.claims.has('R') ? centreByRadius(control, end, clockwise) : centreByOffsets(control, end);
  const turns = takeTurns(control);
  const sweep = sweepOf(centre, end, clockwise);
  // The ends differ only in radius, and within the tolerance. That is no full circle, but a short step.
  if (sweep === 0 && turns === 1) return void straightMove(control, to, false, { namedAxes });
  const center = inRange(withinPlane(from, modes.plane, centre), control);
  emitTurns(control, { to, center, clockwise, sweep, turns, namedAxes, radius: size(centre.u, centre.v) });
}

interface Arc {
  readonly to: Point;
  readonly center: Point;
  readonly clockwise: boolean;
  /** Of the last turn. */
  readonly sweep: number;
  readonly turns: number;
  readonly radius: number;
  readonly namedAxes: readonly Axis[] | undefined;
}

/** A command is at most one turn, so P gives whole ones and then the rest. */
function emitTurns(control: Control, arc: Arc): void {
  const { state, origin, tolerance } = control;
  const { plane, overridable } = state.modes;
  const { clockwise, turns, namedAxes } = arc;
  const start = state.position;
  const normal = PLANE_AXES[plane][2];
  const rise = arc.to[normal] - start[normal];
  const angle = arc.sweep + (turns - 1) * TURN;
  const feed = feedOf(control, arc.to, size(arc.radius * angle, rise));
  for (let turn = 1; turn <= turns; turn++) {
    const from = state.position;
    const share = (turn * TURN) / angle;
    const to =
      turn === turns
        ? arc.to
        : { ...start, [normal]: start[normal] + rise * share, a: start.a + (arc.to.a - start.a) * share };
    const center = turn === 1 ? arc.center : { ...arc.center, [normal]: from[normal], a: from.a };
    const sweep = turn === turns ? arc.sweep : TURN;
    const move: FeedMove | ArcMove =
      sweep === 0
        ? { kind: 'feed', origin, from, to, tolerance, feed, overridable }
        : { kind: 'arc', origin, from, to, tolerance, feed, overridable, center, plane, clockwise, sweep };
    control.emit(namedAxes ? { ...move, namedAxes } : move);
    state.position = to;
  }
}

function withinPlane({ x, y, z, a }: Point, plane: keyof typeof PLANE_AXES, { u, v }: Flat): Point {
  if (plane === 'xy') return { x: x + u, y: y + v, z, a };
  return plane === 'zx' ? { x: x + v, y, z: z + u, a } : { x, y: y + u, z: z + v, a };
}

/** `Math.hypot` guards against an overflow that the coordinate limit rules out, and takes several times as long. */
function size(u: number, v: number): number {
  return Math.sqrt(u * u + v * v);
}

function sweepOf(centre: Flat, end: Flat, clockwise: boolean): number {
  if (size(end.u, end.v) <= SAME_POINT) return TURN;
  const cross = centre.v * end.u - centre.u * end.v;
  const dot = centre.u * (centre.u - end.u) + centre.v * (centre.v - end.v);
  const angle = Math.atan2(clockwise ? -cross : cross, dot);
  if (Math.abs(angle) < SAME_ANGLE) return 0;
  return angle > 0 ? angle : angle + TURN;
}

function allowance({ machine: { arcTolerance }, state, scale }: Control, radius: number): number {
  // The last term keeps a difference of exactly the tolerance from failing by rounding.
  return Math.max(arcTolerance[state.modes.units] * scale, arcTolerance.fraction * radius) + 1e-9;
}

function centreByOffsets(control: Control, end: Flat): Flat {
  const { plane } = control.state.modes;
  const [u, v, normal] = PLANE_AXES[plane];
  const [alongU, alongV] = [takeOffset(control, u), takeOffset(control, v)];
  checkNormalOffset(control, normal);
  const isAbsolute = control.state.absoluteCentres;
  if (isAbsolute ? alongU === undefined || alongV === undefined : alongU === undefined && alongV === undefined) {
    const letters = [OFFSET_LETTER[u], OFFSET_LETTER[v]].sort().join(' and ');
    const remedy = `Under ${PLANE_CODE[plane]} give ${isAbsolute ? 'both ' : ''}${letters}, or R. For a line, write G01.`;
    fail({ code: 'arc-without-centre', message: 'The arc has no centre.', remedy });
  }
  const centre = { u: alongU ?? 0, v: alongV ?? 0 };
  const first = size(centre.u, centre.v);
  const last = size(end.u - centre.u, end.v - centre.v);
  if (Math.abs(first - last) > allowance(control, first)) {
    fail({
      code: 'arc-radius-mismatch',
      message: `The arc starts ${control.length(first)} from its centre and ends ${control.length(last)} from it.`,
      remedy: isAbsolute
        ? 'Under G90.1, I, J and K are coordinates. If they are offsets from the start, write G91.1.'
        : 'I, J and K are offsets from the start. If they are coordinates, write G90.1 first.',
    });
  }
  if (Math.min(first, last) >= SAME_POINT) return centre;
  return fail({ code: 'arc-without-centre', message: 'The arc has a radius of zero.', remedy: 'Check I, J and K.' });
}

function takeOffset({ claims, state, scale }: Control, axis: 'x' | 'y' | 'z'): number | undefined {
  const value = claims.take(OFFSET_LETTER[axis]);
  if (value === undefined) return undefined;
  return state.absoluteCentres ? value * scale + state.offset[axis] - state.position[axis] : value * scale;
}

function checkNormalOffset(control: Control, normal: 'x' | 'y' | 'z'): void {
  const letter = OFFSET_LETTER[normal];
  const offset = takeOffset(control, normal);
  if (offset === undefined || Math.abs(offset) <= SAME_POINT || control.words.values[indexOf(letter)] === 0) return;
  fail({
    code: 'arc-outside-plane',
    message: `${control.claims.written(letter)} puts the centre outside the plane of ${PLANE_CODE[control.state.modes.plane]}.`,
    remedy: 'Select the plane first: G17 for I and J, G18 for I and K, G19 for J and K.',
    at: letter,
  });
}

function centreByRadius(control: Control, end: Flat, clockwise: boolean): Flat {
  const signed = (control.claims.take('R') ?? 0) * control.scale;
  const radius = Math.abs(signed);
  const chord = size(end.u, end.v);
  if ((control.claims.unclaimed & CENTRE_LETTERS) !== 0) {
    const message = 'The arc has both a radius and a centre.';
    fail({ code: 'ambiguous-word', message, remedy: 'Give R, or else I, J and K.', at: 'R' });
  }
  if (chord <= SAME_POINT) {
    const message = 'The arc ends where it starts, so R does not say where its centre is.';
    fail({ code: 'arc-without-centre', message, remedy: 'Write a full circle with I, J and K.', at: 'R' });
  }
  if (radius === 0 || chord / 2 - radius > allowance(control, radius)) {
    const message = `A radius of ${control.length(radius)} cannot join ends that are ${control.length(chord)} apart.`;
    fail({
      code: 'arc-radius-too-small',
      message,
      remedy: `R must be at least ${control.length(chord / 2)}.`,
      at: 'R',
    });
  }
  const height = Math.sqrt(Math.max(0, (radius - chord / 2) * (radius + chord / 2)));
  const left = (clockwise === signed < 0 ? height : -height) / chord;
  return { u: end.u / 2 - end.v * left, v: end.v / 2 + end.u * left };
}

function takeTurns(control: Control): number {
  const turns = control.claims.takeWhole('P', [1, Infinity], 'a whole number of turns, from 1') ?? 1;
  return withinMoveLimit(control, turns, 'P');
}

function checkPlane({ machine: { axes }, state: { modes } }: Control): void {
  const [u, v] = PLANE_AXES[modes.plane];
  if (axes.includes(u) && axes.includes(v)) return;
  fail({
    code: 'no-such-axis',
    message: `An arc under ${PLANE_CODE[modes.plane]} needs ${(axes.includes(u) ? v : u).toUpperCase()}, which this machine does not have.`,
    remedy: 'Select the plane first. On a lathe that is G18.',
  });
}
