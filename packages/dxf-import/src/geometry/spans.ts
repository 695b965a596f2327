import type { Point } from '../options.js';
import { TURN } from './point.js';
import type { Ellipse, Spline } from './shape.js';

/** A point of a curve, and the direction in which the curve passes it. */
export interface Sample extends Point {
  readonly heading: number;
}

/** A smooth stretch of a curve seen from above, from 0 to 1. A curve has corners only between its spans. */
export type Span = (share: number) => Sample;

/** Where control points coincide the derivative vanishes, and the direction is taken this far into the span. */
const NUDGE = 1e-4;

export function ellipseAt({ center, major, minor }: Ellipse, angle: number): Point {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return { x: center.x + major.x * cos + minor.x * sin, y: center.y + major.y * cos + minor.y * sin };
}

export function ellipseSpans(ellipse: Ellipse): Span[] {
  const { major, minor, start, sweep } = ellipse;
  const count = Math.ceil(Math.abs(sweep) / (TURN / 4));
  return Array.from({ length: count }, (_, index) => (share: number): Sample => {
    const angle = start + (sweep * (index + share)) / count;
    const [cos, sin] = [Math.cos(angle) * sweep, Math.sin(angle) * sweep];
    const { x, y } = ellipseAt(ellipse, angle);
    return { x, y, heading: Math.atan2(minor.y * cos - major.y * sin, minor.x * cos - major.x * sin) };
  });
}

export function splineSpans(spline: Spline): Span[] {
  const { degree, points, knots } = spline;
  const shortest = 1e-12 * (knots[points.length] - knots[degree]);
  const spans: Span[] = [];
  for (let knot = degree; knot < points.length; knot++) {
    if (knots[knot + 1] - knots[knot] > shortest) spans.push(splineSpan(spline, knot));
  }
  return spans;
}

/**
 * De Boor's algorithm in homogeneous coordinates, about the span's first control point to keep precision far from
 * the origin. The two points before its last step lie on the tangent.
 */
function splineSpan({ degree, points, weights, knots }: Spline, knot: number): Span {
  const first = knot - degree;
  const origin = points[first];
  const [xs, ys, ws]: number[][] = [[], [], []];
  const evaluate = (share: number): Sample => {
    const t = knots[knot] + (knots[knot + 1] - knots[knot]) * share;
    for (let index = 0; index <= degree; index++) {
      ws[index] = weights[first + index];
      xs[index] = (points[first + index].x - origin.x) * ws[index];
      ys[index] = (points[first + index].y - origin.y) * ws[index];
    }
    let dx = 0;
    let dy = 0;
    for (let level = 1; level <= degree; level++) {
      dx = xs[degree] / ws[degree] - xs[degree - 1] / ws[degree - 1];
      dy = ys[degree] / ws[degree] - ys[degree - 1] / ws[degree - 1];
      for (let index = degree; index >= level; index--) {
        const blend = (t - knots[first + index]) / (knots[knot + 1 + index - level] - knots[first + index]);
        xs[index] = xs[index - 1] + (xs[index] - xs[index - 1]) * blend;
        ys[index] = ys[index - 1] + (ys[index] - ys[index - 1]) * blend;
        ws[index] = ws[index - 1] + (ws[index] - ws[index - 1]) * blend;
      }
    }
    const heading = Math.abs(dx) + Math.abs(dy) > 1e-9 ? Math.atan2(dy, dx) : Number.NaN;
    return { x: origin.x + xs[degree] / ws[degree], y: origin.y + ys[degree] / ws[degree], heading };
  };
  return (share) => {
    const sample = evaluate(share);
    if (!Number.isNaN(sample.heading)) return sample;
    return { ...sample, heading: evaluate(share + (share < 0.5 ? NUDGE : -NUDGE)).heading || 0 };
  };
}
