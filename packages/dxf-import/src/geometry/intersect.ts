import type { Point } from '../options.js';
import { bearing, between, distance, step } from './point.js';
import { distanceTo, type Segment } from './segment.js';

/** The points at which two segments cross or come within `reach` of each other. */
export function meetingPoints(a: Segment, b: Segment, reach: number): Point[] {
  const candidates = [...carrierCrossings(a, b), a.from, a.to, b.from, b.to];
  return candidates.filter((point) => distanceTo(a, point) <= reach && distanceTo(b, point) <= reach);
}

/** Where the endless lines and whole circles cross, or else come closest. Parallel ones give points that are NaN. */
function carrierCrossings(a: Segment, b: Segment): Point[] {
  if (a.center && b.center) return circles(a.center, distance(a.center, a.from), b.center, distance(b.center, b.from));
  if (a.center) return lineAndCircle(b, a.center, distance(a.center, a.from));
  if (b.center) return lineAndCircle(a, b.center, distance(b.center, b.from));
  const side = ({ x, y }: Point): number => (b.to.x - b.from.x) * (y - b.from.y) - (b.to.y - b.from.y) * (x - b.from.x);
  return [between(a.from, a.to, side(a.from) / (side(a.from) - side(a.to)))];
}

function lineAndCircle({ from, to }: Segment, center: Point, radius: number): Point[] {
  const heading = bearing(from, to);
  const foot = step(from, heading, distance(from, center) * Math.cos(bearing(from, center) - heading));
  return eitherWay(foot, heading, radius ** 2 - distance(foot, center) ** 2);
}

function circles(first: Point, firstRadius: number, second: Point, secondRadius: number): Point[] {
  const apart = distance(first, second);
  const along = (apart ** 2 + firstRadius ** 2 - secondRadius ** 2) / (2 * apart);
  const heading = bearing(first, second);
  return eitherWay(step(first, heading, along), heading + Math.PI / 2, firstRadius ** 2 - along ** 2);
}

function eitherWay(middle: Point, heading: number, squaredLength: number): Point[] {
  const length = Math.sqrt(Math.max(0, squaredLength));
  return [step(middle, heading, length), step(middle, heading, -length)];
}
