import type { Axis, Plane, Point } from '@burin/interpreter';

// Timing measures in all four axes at once, and counts a degree of a rotary axis as a millimetre.

export type Mutable<Value> = { -readonly [Key in keyof Value]: Value[Key] };

export const AXES: readonly Axis[] = ['x', 'y', 'z', 'a'];

/** The axis that turns into the second counterclockwise, the second, and the normal. */
export const PLANE_AXES: Readonly<Record<Plane, readonly [Axis, Axis, Axis]>> = {
  xy: ['x', 'y', 'z'],
  zx: ['z', 'x', 'y'],
  yz: ['y', 'z', 'x'],
};

export const ZERO: Point = { x: 0, y: 0, z: 0, a: 0 };

export const UNIT: Readonly<Record<Axis, Point>> = {
  x: { ...ZERO, x: 1 },
  y: { ...ZERO, y: 1 },
  z: { ...ZERO, z: 1 },
  a: { ...ZERO, a: 1 },
};

/** Lengths below this, in millimetres, are rounding. */
export const NO_LENGTH = 1e-9;

export function byAxis(value: (axis: Axis) => number): Mutable<Point> {
  return { x: value('x'), y: value('y'), z: value('z'), a: value('a') };
}

/** p + step · times. */
export function along(p: Point, step: Point, times: number): Point {
  return { x: p.x + step.x * times, y: p.y + step.y * times, z: p.z + step.z * times, a: p.a + step.a * times };
}

/** (to − from) / over. */
export function rate(from: Point, to: Point, over: number): Point {
  return { x: (to.x - from.x) / over, y: (to.y - from.y) / over, z: (to.z - from.z) / over, a: (to.a - from.a) / over };
}

export function norm(x: number, y: number, z: number, a: number): number {
  return Math.sqrt(x * x + y * y + z * z + a * a);
}

export function dot(p: Point, q: Point): number {
  return p.x * q.x + p.y * q.y + p.z * q.z + p.a * q.a;
}

export function distance(p: Point, q: Point): number {
  return norm(q.x - p.x, q.y - p.y, q.z - p.z, q.a - p.a);
}

/** The largest factor by which a vector can be scaled with no axis past its limit. */
export function headroom({ x, y, z, a }: Point, limit: Point): number {
  // 0 / 0 is an axis that stands still and may not move.
  return (
    1 /
    Math.max(
      Math.abs(x) / limit.x || 0,
      Math.abs(y) / limit.y || 0,
      Math.abs(z) / limit.z || 0,
      Math.abs(a) / limit.a || 0,
    )
  );
}

export function sharesAxes(p: Point, q: Point): boolean {
  return p.x * q.x !== 0 || p.y * q.y !== 0 || p.z * q.z !== 0 || p.a * q.a !== 0;
}

/** Exact at both ends. */
export function mix(from: number, to: number, fraction: number): number {
  return fraction >= 1 ? to : from + (to - from) * fraction;
}

export function copyInto(target: Mutable<Point>, source: Point): void {
  target.x = source.x;
  target.y = source.y;
  target.z = source.z;
  target.a = source.a;
}
