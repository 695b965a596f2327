import type { Point } from '../options.js';
import { extremesOf, type Segment } from './segment.js';

export type Box = readonly [left: number, bottom: number, right: number, top: number];

export function boxAround({ x, y }: Point, margin = 0): Box {
  return [x - margin, y - margin, x + margin, y + margin];
}

export function grown([left, bottom, right, top]: Box, margin: number): Box {
  return [left - margin, bottom - margin, right + margin, top + margin];
}

export function boxOf(segments: Iterable<Segment>): Box {
  const box: [number, number, number, number] = [Infinity, Infinity, -Infinity, -Infinity];
  const include = ({ x, y }: Point): void => {
    box[0] = Math.min(box[0], x);
    box[1] = Math.min(box[1], y);
    box[2] = Math.max(box[2], x);
    box[3] = Math.max(box[3], y);
  };
  for (const segment of segments) {
    include(segment.from);
    include(segment.to);
    if (segment.center) extremesOf(segment).forEach(include);
  }
  return box;
}
