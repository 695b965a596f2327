import { Curve } from './curve.js';
import { FACING, headingsOf, leftTurnOf } from './headings.js';
import type { Stretch, Track } from './track.js';

/** Curves, from `first` to `last`, that form a gap which the tool cannot enter or pass. */
export interface Slot {
  readonly first: number;
  readonly last: number;
}

/** An outside corner that turns by more than this can be the lip of a groove. */
const LIP = Math.PI / 6;

/** Of all that a path passes by, the parts that are more than a corner. */
export function slotsOf(track: Track, stretches: readonly Stretch[]): Slot[] {
  const [head, tail] = [stretches[0], stretches[stretches.length - 1]];
  const gaps: [Stretch | undefined, Stretch | undefined][] = [];
  if (!track.closed) gaps.push([undefined, head]);
  for (let index = 1; index < stretches.length; index++) {
    if (stretches[index].piece > stretches[index - 1].piece + 2) gaps.push([stretches[index - 1], stretches[index]]);
  }
  gaps.push([tail, track.closed ? head : undefined]);
  return gaps.flatMap(([before, after]) => slotBetween(track, before, after) ?? []);
}

/**
 * Walls that turn until they face each other make a slot or a neck. So does a groove that is deeper than it is wide,
 * if the tool rests on both its lips. Anything else is an inside corner, as is whatever two moves form by themselves.
 */
function slotBetween(track: Track, before: Stretch | undefined, after: Stretch | undefined): Slot | undefined {
  const { curves, moves, tolerances } = track.contour;
  const from = before ? placeOf(before.piece, before.to) : 0;
  const wraps = before && after && after.piece <= before.piece;
  const to = after ? placeOf(after.piece, after.from) + (wraps ? curves.length : 0) : curves.length;
  const passed: Curve[] = [];
  const passedMoves = new Set<number>();
  for (let index = Math.floor(from); index < to; index++) {
    const part = curves[index % curves.length].slice(Math.max(0, from - index), Math.min(1, to - index));
    if (part.length < 1e-9) continue;
    passed.push(part);
    passedMoves.add(moves[index % curves.length]);
  }
  if (passed.length < 2) return undefined;
  const facing = passedMoves.size > 2 && leftTurnOf(headingsOf(passed, tolerances.grain)) >= FACING;
  if (!facing && !(isLip(track, before) && isLip(track, after) && isDeep(passed, tolerances.grain))) return undefined;
  return { first: Math.floor(from) % curves.length, last: (Math.ceil(to) - 1) % curves.length };
}

/** Where the tool touches the contour, as a curve's index plus a fraction of that curve. */
function placeOf(piece: number, fraction: number): number {
  return (piece >> 1) + (piece % 2 === 1 ? fraction : 0);
}

function isLip(track: Track, stretch: Stretch | undefined): boolean {
  return stretch !== undefined && stretch.piece % 2 === 0 && (track.piece(stretch.piece)?.sweep ?? 0) < -LIP;
}

function isDeep(passed: readonly Curve[], grain: number): boolean {
  const mouth = new Curve(passed[0].start, passed[passed.length - 1].end);
  const least = Math.max(grain, mouth.length);
  return passed.some(({ end }) => mouth.distanceTo(end) > least);
}
