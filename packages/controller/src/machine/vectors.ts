import { AXES, type Axis, type Point } from '@burin/interpreter';

/** Positions closer than this, in millimetres or degrees, differ by rounding alone. */
export const ROUNDING = 1e-6;

export function byAxis<Value>(value: (axis: Axis) => Value): Readonly<Record<Axis, Value>> {
  return { x: value('x'), y: value('y'), z: value('z'), a: value('a') };
}

export function plus(p: Point, q: Point): Point {
  return byAxis((axis) => p[axis] + q[axis]);
}

export function minus(p: Point, q: Point): Point {
  return byAxis((axis) => p[axis] - q[axis]);
}

export function differingAxes(p: Point, q: Point, tolerance: number = ROUNDING): Axis[] {
  return AXES.filter((axis) => Math.abs(p[axis] - q[axis]) > tolerance);
}

export function coincide(p: Point, q: Point): boolean {
  return differingAxes(p, q).length === 0;
}

/** The distance through X, Y and Z. */
export function distance(p: Point, q: Point): number {
  return Math.hypot(p.x - q.x, p.y - q.y, p.z - q.z);
}
