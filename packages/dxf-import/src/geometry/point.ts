import type { Point } from '../options.js';

export const TURN = 2 * Math.PI;
/** The finest step in a written program, in millimetres. Points this close are the same point. */
export const RESOLUTION = 0.0001;

/** The largest coordinate that a program may hold, in millimetres. */
export const FARTHEST = 1_000_000;

export function distance(a: Point, b: Point): number {
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  return Math.sqrt(dx * dx + dy * dy);
}

/** The direction from one point to another, in radians. */
export function bearing(from: Point, to: Point): number {
  return Math.atan2(to.y - from.y, to.x - from.x);
}

export function step(from: Point, direction: number, length: number): Point {
  return { x: from.x + length * Math.cos(direction), y: from.y + length * Math.sin(direction) };
}

export function between(from: Point, to: Point, share: number): Point {
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

/** The same direction, within half a turn of zero. */
export function signedAngle(angle: number): number {
  return angle - Math.round(angle / TURN) * TURN;
}

/** The same direction, from zero to a turn. */
export function positiveAngle(angle: number): number {
  return angle - Math.floor(angle / TURN) * TURN;
}
