import { between, type Curve, cross, distance, type Vector } from './curve.js';

/** A crossing this far past the end of a curve, in millimetres, is on it. */
const ON_CURVE = 1e-9;

/** The points at which two curves cross or touch. Curves that overlap have none. */
export function crossingsOf(a: Curve, b: Curve): Vector[] {
  return supportCrossings(a, b).filter((point) => reaches(a, point) && reaches(b, point));
}

/**
 * The places, in order, at which a path is on one of the curves that bound the band of half-width `reach` round a
 * wall. All those curves lie within the band, so for a path that starts outside it the first place is its entry.
 */
export function bandCrossings(path: Curve, wall: Curve, reach: number): number[] {
  const places: number[] = [];
  const take = (point: Vector): void => {
    if (reaches(path, point)) places.push(path.nearest(point));
  };
  for (const side of [wall.offset(reach), wall.offset(-reach)]) {
    if (!side) continue;
    for (const point of supportCrossings(path, side)) if (reaches(side, point)) take(point);
  }
  withCircle(path, wall.start, reach).forEach(take);
  withCircle(path, wall.end, reach).forEach(take);
  return places.sort((p, q) => p - q);
}

/** Whether any point of a path is nearer than `reach` to a wall. */
export function comesWithin(path: Curve, wall: Curve, reach: number): boolean {
  return wall.distanceTo(path.start) < reach || bandCrossings(path, wall, reach).length > 0;
}

function reaches(curve: Curve, point: Vector): boolean {
  return Math.abs(curve.fractionOf(point) - 0.5) <= 0.5 + ON_CURVE / curve.length;
}

/** Where the whole lines or circles of two curves meet. */
function supportCrossings(a: Curve, b: Curve): Vector[] {
  if (b.sweep !== 0) return withCircle(a, b.center, b.radius);
  if (a.sweep !== 0) return withCircle(b, a.center, a.radius);
  const [along, other] = [between(a.start, a.end), between(b.start, b.end)];
  const fraction = cross(between(a.start, b.start), other) / cross(along, other);
  return Number.isFinite(fraction) ? [{ x: a.start.x + along.x * fraction, y: a.start.y + along.y * fraction }] : [];
}

function withCircle(curve: Curve, center: Vector, radius: number): Vector[] {
  if (curve.length === 0) return [];
  if (curve.sweep !== 0) {
    return curve.radius < radius
      ? ofCircles(curve.center, curve.radius, center, radius)
      : ofCircles(center, radius, curve.center, curve.radius);
  }
  const direction = curve.directionAt(curve.start);
  const aside = cross(direction, between(curve.start, center));
  return onChord({ x: center.x + direction.y * aside, y: center.y - direction.x * aside }, direction, radius, aside);
}

/** Measured from the smaller circle, which loses fewer digits. */
function ofCircles(center: Vector, radius: number, largerCenter: Vector, largerRadius: number): Vector[] {
  const apart = distance(center, largerCenter);
  if (apart < 1e-12) return [];
  const toward = { x: (largerCenter.x - center.x) / apart, y: (largerCenter.y - center.y) / apart };
  const along = ((apart - largerRadius) * (apart + largerRadius) + radius ** 2) / (2 * apart);
  const middle = { x: center.x + toward.x * along, y: center.y + toward.y * along };
  return onChord(middle, { x: -toward.y, y: toward.x }, radius, along);
}

/** The ends of a circle's chord, from its middle, its direction and its distance from the centre. */
function onChord(middle: Vector, direction: Vector, radius: number, fromCenter: number): Vector[] {
  const square = (radius - fromCenter) * (radius + fromCenter);
  if (square < 0) return [];
  const half = Math.sqrt(square);
  return [
    { x: middle.x - direction.x * half, y: middle.y - direction.y * half },
    { x: middle.x + direction.x * half, y: middle.y + direction.y * half },
  ];
}
