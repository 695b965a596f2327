import type { Piece } from '../expand/expand.js';
import { endOf, type Path, reversedPath, startOf } from '../geometry/path.js';
import { bearing, distance, RESOLUTION } from '../geometry/point.js';
import { arcBetween, halves, headingAlong, lengthOf, line, reversed, type Segment } from '../geometry/segment.js';
import type { Point } from '../options.js';
import { type Place, placeOf } from '../report.js';
import { connect } from './joints.js';
import { type Leg, takeChains, takeLoops } from './walk.js';

/** Pieces that are cut without lifting the tool. Layer and line are those of the piece that was drawn first. */
export interface Contour {
  readonly path: Path;
  readonly closed: boolean;
  readonly layer: string;
  readonly line: number;
}

export interface Chaining {
  readonly contours: Contour[];
  readonly gaps: Place[];
}

/** Copies are chained only with their own generation, or a line and its copy would pass for a loop. */
export function chain(pieces: readonly Piece[], generations: readonly number[], tolerance: number): Chaining {
  const result: Chaining = { contours: [], gaps: [] };
  const unclosed: Piece[][] = [];
  for (const [index, piece] of pieces.entries()) {
    if (distance(startOf(piece.path), endOf(piece.path)) < RESOLUTION) {
      const path = piece.path.with(-1, { ...piece.path[piece.path.length - 1], to: startOf(piece.path) });
      result.contours.push({ path, closed: true, layer: piece.layer, line: piece.line });
    } else {
      unclosed[generations[index]] ??= [];
      unclosed[generations[index]].push(piece);
    }
  }
  for (const generation of Object.values(unclosed)) {
    const joints = connect(generation, tolerance);
    for (const loop of takeLoops(joints)) result.contours.push(stitch(loop, true, result.gaps));
    for (const legs of takeChains(joints)) result.contours.push(stitch(legs, false, result.gaps));
  }
  return result;
}

/** The piece that was drawn first gives the direction, and the start of a loop. */
function stitch(walked: readonly Leg[], closed: boolean, gaps: Place[]): Contour {
  const first = walked.reduce((best, leg) => (leg.link.index < best.link.index ? leg : best));
  const oriented = first.forward ? walked : walked.toReversed();
  const start = closed ? oriented.indexOf(first) : 0;
  const path: Segment[] = [];
  const join = (next: Segment, piece: Piece): Segment[] => {
    const last = path.pop();
    if (last && distance(last.to, next.from) > 10 * RESOLUTION) gaps.push(placeOf(piece, last.to, next.from));
    return last ? meet(last, next) : [next];
  };
  for (const { link, forward } of [...oriented.slice(start), ...oriented.slice(0, start)]) {
    const segments = forward === first.forward ? link.piece.path : reversedPath(link.piece.path);
    path.push(...join(segments[0], link.piece));
    for (let index = 1; index < segments.length; index++) path.push(segments[index]);
  }
  const { piece } = first.link;
  if (closed) {
    if (path.length === 1) path.splice(0, 1, ...halves(path[0]));
    const seam = join(path[0], piece);
    path.splice(0, 1, ...seam.splice(-1));
    path.push(...seam);
  }
  return { path, closed, layer: piece.layer, line: piece.line };
}

/**
 * Closes a gap by moving the end that it pushes least sideways. A bridging line would often run backward, which
 * compensation cannot follow, so one is used only where both segments are too short to give.
 */
function meet(before: Segment, after: Segment): Segment[] {
  const gap = distance(before.to, after.from);
  if (gap < RESOLUTION / 100) return [{ ...before, to: after.from }, after];
  const strain = (segment: Segment, share: number): number => {
    if (lengthOf(segment) < 2 * gap) return Infinity;
    const sideways = Math.abs(Math.sin(headingAlong(segment, share) - bearing(before.to, after.from)));
    return sideways + (segment.center ? 0.5 : 0);
  };
  const [onBefore, onAfter] = [strain(before, 1), strain(after, 0)];
  if (Math.min(onBefore, onAfter) === Infinity) return [before, line(before.to, after.from), after];
  if (onBefore <= onAfter) return [...endingAt(before, after.from), after];
  return [before, ...reversedPath(endingAt(reversed(after), before.to))];
}

/** The centre of a nearly full arc would swing far with its end, so only its last half is moved. */
function endingAt(segment: Segment, to: Point): Segment[] {
  if (Math.abs(segment.sweep) <= 1.01 * Math.PI) return [arcBetween(segment.from, to, segment.sweep)];
  const [kept, moved] = halves(segment);
  return [kept, arcBetween(moved.from, to, moved.sweep)];
}
