import type { Point } from '@burin/interpreter';
import { along, mix } from '../vector.js';
import type { Pace } from './edge.js';

/**
 * A piece of a parabola, or of a line: P(s) = start + tangent·s + bend·s²/2, for s from 0 to `length`. The parameter s is
 * length along the polygon, so the tangent is a unit vector on a line and a little shorter within a blend.
 */
export interface Span {
  readonly start: Point;
  readonly tangent: Point;
  readonly bend: Point;
  readonly length: number;
  readonly startMark: number;
  readonly endMark: number;
  readonly pace: Pace;
}

export function pointOn({ start, tangent, bend }: Span, offset: number): Point {
  return along(start, along(tangent, bend, offset / 2), offset);
}

export function tangentOn({ tangent, bend }: Span, offset: number): Point {
  return along(tangent, bend, offset);
}

export function markOn({ startMark, endMark, length }: Span, offset: number): number {
  return mix(startMark, endMark, offset / length);
}

export function partOf(span: Span, from: number, to: number): Span {
  return {
    start: pointOn(span, from),
    tangent: tangentOn(span, from),
    bend: span.bend,
    length: to - from,
    startMark: markOn(span, from),
    endMark: markOn(span, to),
    pace: span.pace,
  };
}
