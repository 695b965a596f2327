import type { Point } from '../options.js';
import { lengthOf, reversed, type Segment } from './segment.js';

/** Segments of which each starts where the last one ended. */
export type Path = readonly Segment[];

export function startOf(path: Path): Point {
  return path[0].from;
}

export function endOf(path: Path): Point {
  return path[path.length - 1].to;
}

export function pathLength(path: Path): number {
  return path.reduce((total, segment) => total + lengthOf(segment), 0);
}

export function reversedPath(path: Path): Segment[] {
  return path.map(reversed).reverse();
}

export function shifted(path: Path, by: Point): Path {
  const shift = ({ x, y }: Point): Point => ({ x: x + by.x, y: y + by.y });
  return path.map(({ from, to, sweep, center }) => ({
    from: shift(from),
    to: shift(to),
    sweep,
    center: center && shift(center),
  }));
}

/** Of a closed path: positive if it runs counter-clockwise. */
export function signedArea(path: Path): number {
  const { x, y } = startOf(path);
  let twice = 0;
  for (const segment of path) {
    const { from, to, sweep } = segment;
    twice += (from.x - x) * (to.y - y) - (to.x - x) * (from.y - y);
    if (sweep !== 0) twice += (lengthOf(segment) / sweep) ** 2 * (sweep - Math.sin(sweep));
  }
  return twice / 2;
}

/** At most `count` of the items, evenly spread. */
export function spread<Item>(items: readonly Item[], count: number): readonly Item[] {
  if (items.length <= count) return items;
  return Array.from({ length: count }, (_, index) => items[Math.floor((index * items.length) / count)]);
}
