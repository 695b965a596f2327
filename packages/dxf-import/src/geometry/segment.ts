import type { Point } from '../options.js';
import { bearing, between, distance, step, TURN } from './point.js';

/** A line, or an arc if it has a centre. */
export interface Segment {
  readonly from: Point;
  readonly to: Point;
  /** Radians, counter-clockwise. Zero for a line, and a whole turn for a circle. */
  readonly sweep: number;
  readonly center: Point | undefined;
}

/** Below this sweep an arc's centre is too far away to compute with, and the arc is as good as straight. */
const STRAIGHT = 1e-8;

export function line(from: Point, to: Point): Segment {
  return { from, to, sweep: 0, center: undefined };
}

export function arcBetween(from: Point, to: Point, sweep: number): Segment {
  if (Math.abs(sweep) < STRAIGHT) return line(from, to);
  const reach = 0.5 / Math.tan(sweep / 2);
  const x = (from.x + to.x) / 2 - (to.y - from.y) * reach;
  const y = (from.y + to.y) / 2 + (to.x - from.x) * reach;
  return { from, to, sweep, center: { x, y } };
}

export function isCircle({ sweep }: Segment): boolean {
  return Math.abs(sweep) === TURN;
}

export function lengthOf({ from, to, sweep, center }: Segment): number {
  return center ? distance(center, from) * Math.abs(sweep) : distance(from, to);
}

export function pointAlong({ from, to, sweep, center }: Segment, share: number): Point {
  if (!center) return between(from, to, share);
  return step(center, bearing(center, from) + sweep * share, distance(center, from));
}

export function headingAlong({ from, to, sweep, center }: Segment, share: number): number {
  return center ? bearing(center, from) + sweep * share + (Math.sign(sweep) * Math.PI) / 2 : bearing(from, to);
}

export function reversed({ from, to, sweep, center }: Segment): Segment {
  return { from: to, to: from, sweep: -sweep, center };
}

export function halves(segment: Segment): [Segment, Segment] {
  const { from, to, center } = segment;
  const middle = pointAlong(segment, 0.5);
  const sweep = segment.sweep / 2;
  return [
    { from, to: middle, sweep, center },
    { from: middle, to, sweep, center },
  ];
}

/** Whether a point lies in the wedge that an arc sweeps. */
function isAbreast({ from, to, sweep }: Segment, center: Point, point: Point): boolean {
  const x = point.x - center.x;
  const y = point.y - center.y;
  const pastStart = ((from.x - center.x) * y - (from.y - center.y) * x) * sweep >= 0;
  const beforeEnd = ((to.x - center.x) * y - (to.y - center.y) * x) * sweep <= 0;
  return Math.abs(sweep) > Math.PI ? pastStart || beforeEnd : pastStart && beforeEnd;
}

export function distanceTo(segment: Segment, point: Point): number {
  const { from, to, center } = segment;
  if (center) {
    if (isAbreast(segment, center, point)) return Math.abs(distance(center, point) - distance(center, from));
    return Math.min(distance(from, point), distance(to, point));
  }
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const share = ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy || 1);
  return distance(point, between(from, to, Math.min(1, Math.max(0, share))));
}

/** The points within an arc at which it is farthest left, right, up or down, in the order that it passes them. */
export function extremesOf({ from, sweep, center }: Segment): Point[] {
  if (!center) return [];
  const quarter = Math.sign(sweep) * (TURN / 4);
  const start = bearing(center, from) / quarter;
  const points: Point[] = [];
  for (let index = Math.floor(start) + 1; index < start + sweep / quarter; index++) {
    points.push(step(center, index * quarter, distance(center, from)));
  }
  return points;
}
