import { comesWithin } from './crossings.js';
import { Curve, distance, type Vector } from './curve.js';

/** All the points within `width` of the straight line between two points. */
export interface Strip {
  readonly start: Vector;
  readonly end: Vector;
  readonly width: number;
}

/** A thin strip that holds the curves from `first` to `last` of a chain. */
export function stripRound(curves: readonly Curve[], bulges: readonly number[], first: number, last: number): Strip {
  const along = (start: Vector, end: Vector): Strip => {
    let width = 0;
    let before = squareDistance(curves[first].start, start, end);
    for (let index = first; index <= last; index++) {
      const after = squareDistance(curves[index].end, start, end);
      width = Math.max(width, Math.sqrt(Math.max(before, after)) + bulges[index]);
      before = after;
    }
    return { start, end, width };
  };
  const farthestFrom = (point: Vector): Vector => {
    let farthest = curves[first].start;
    for (let index = first; index <= last; index++) {
      if (distance(point, curves[index].end) > distance(point, farthest)) farthest = curves[index].end;
    }
    return farthest;
  };
  const chord = along(curves[first].start, curves[last].end);
  if (chord.width < distance(chord.start, chord.end) / 2) return chord;
  // A run that doubles back is held better along its longest extent.
  const end = farthestFrom(chord.start);
  return along(farthestFrom(end), end);
}

export function sizeOf({ start, end, width }: Strip): number {
  return distance(start, end) + width;
}

export function gapBetween(a: Strip, b: Strip): number {
  return Math.sqrt(squareGap(a.start, a.end, b.start, b.end)) - a.width - b.width;
}

/** Whether a curve is sure to keep `reach` away from a strip. */
export function keepsClear(curve: Curve, { start, end, width }: Strip, reach: number): boolean {
  const margin = reach + width;
  const gap = Math.sqrt(squareGap(curve.start, curve.end, start, end));
  if (curve.sweep === 0) return gap >= margin;
  const { center, radius } = curve;
  return (
    gap - curve.bulge >= margin ||
    Math.sqrt(squareDistance(center, start, end)) - radius >= margin ||
    radius - Math.max(distance(center, start), distance(center, end)) >= margin ||
    // The exact test is dear, and pays only where it rules out a long straight run.
    (width < 1e-9 && !comesWithin(curve, new Curve(start, end), margin))
  );
}

/** The square of the distance between the straight lines from a to b and from c to d. */
function squareGap(a: Vector, b: Vector, c: Vector, d: Vector): number {
  if (sideOf(a, b, c) * sideOf(a, b, d) < 0 && sideOf(c, d, a) * sideOf(c, d, b) < 0) return 0;
  return Math.min(squareDistance(a, c, d), squareDistance(b, c, d), squareDistance(c, a, b), squareDistance(d, a, b));
}

function sideOf(start: Vector, end: Vector, point: Vector): number {
  return (end.x - start.x) * (point.y - start.y) - (end.y - start.y) * (point.x - start.x);
}

function squareDistance(point: Vector, start: Vector, end: Vector): number {
  const dx = end.x - start.x;
  const dy = end.y - start.y;
  const x = point.x - start.x;
  const y = point.y - start.y;
  const along = x * dx + y * dy;
  const square = dx * dx + dy * dy;
  const fraction = along <= 0 ? 0 : along >= square ? 1 : along / square;
  return (x - dx * fraction) ** 2 + (y - dy * fraction) ** 2;
}
