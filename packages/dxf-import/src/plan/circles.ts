import { type Path, startOf } from '../geometry/path.js';
import { bearing, distance, step, TURN } from '../geometry/point.js';
import type { DiameterRange, Point } from '../options.js';
import type { Contour } from './chain.js';

export interface Circle {
  readonly center: Point;
  readonly radius: number;
  /** A whole turn, signed. */
  readonly sweep: number;
}

/** How far, in millimetres, the arcs of one circle may disagree, and a diameter may miss its range. */
const ROUNDING = 0.002;

/** The circle that a contour is, whether it was drawn as one or as several arcs. */
export function circleOf({ path, closed }: Contour): Circle | undefined {
  const { center, from } = path[0];
  if (!closed || !center) return undefined;
  if (!path.every((segment) => segment.center && distance(segment.center, center) < ROUNDING)) return undefined;
  const turns = Math.round(path.reduce((total, { sweep }) => total + sweep, 0) / TURN);
  return Math.abs(turns) === 1 ? { center, radius: distance(center, from), sweep: turns * TURN } : undefined;
}

export function isDrilled({ radius }: Circle, range: DiameterRange | undefined): boolean {
  return range !== undefined && 2 * radius >= range.min - ROUNDING && 2 * radius <= range.max + ROUNDING;
}

/** The circle from each of its four quarter points, which give round numbers, the nearest first. */
export function circlePaths({ center, radius, sweep }: Circle, near: Point): Path[] {
  const nearest = Math.round(bearing(center, near) / (TURN / 4));
  return [0, 1, 2, 3]
    .map((quarter) => step(center, ((nearest + quarter) * TURN) / 4, radius))
    .map((from): Path => [{ from, to: from, sweep, center }])
    .sort((a, b) => distance(startOf(a), near) - distance(startOf(b), near));
}
