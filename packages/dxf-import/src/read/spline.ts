import { splineThrough } from '../geometry/interpolate.js';
import type { Shape, Spline } from '../geometry/shape.js';
import { IDENTITY } from '../geometry/transform.js';
import { badEntity, fieldsOf, type Numbers, pointsAt, toVector } from './fields.js';
import type { DxfRecord } from './records.js';

const CLOSED_OR_PERIODIC = 3;
/** The work for each point grows with the square of the degree. CAD programs stay far below this one. */
const HIGHEST_DEGREE = 32;
const NOTHING: Shape = { kind: 'polyline', axes: IDENTITY, vertices: [], closed: false };

/** Control points define the curve exactly, so fit points count only where there are none. */
export function readSpline(record: DxfRecord, numbers: Numbers): Shape {
  const { controlPoints, knots, weights, degree = 3, flag = 0 } = fieldsOf.spline(numbers);
  const closed = (flag & CLOSED_OR_PERIODIC) !== 0;
  if (controlPoints.length < 2) {
    const [[start], [end]] = [pointsAt(numbers, 12), pointsAt(numbers, 13)];
    return splineThrough(pointsAt(numbers, 11), { closed, start, end }) ?? NOTHING;
  }
  if (!Number.isInteger(degree) || degree < 1 || degree > HIGHEST_DEGREE) {
    throw badEntity(record, `has degree ${degree}, which is not from 1 to ${HIGHEST_DEGREE}`);
  }
  const points = controlPoints.map(toVector);
  const given: Spline = { kind: 'spline', degree, points, knots, weights: weights ?? points.map(() => 1) };
  if (given.weights.length !== points.length || given.weights.some((weight) => weight <= 0)) {
    throw badEntity(record, 'needs one weight above zero for each control point');
  }
  const spline = withAllKnots(given, closed);
  const fault = knotFault(spline);
  if (fault) throw badEntity(record, fault);
  return spline;
}

/** Some writers leave the knots out, and some give one period of a closed spline. */
function withAllKnots(spline: Spline, closed: boolean): Spline {
  const { points, knots } = spline;
  if (closed && knots.length === points.length + 1) return unrolled(spline);
  if (knots.length > 0) return spline;
  if (closed) return unrolled({ ...spline, knots: Array.from({ length: points.length + 1 }, (_, index) => index) });
  const degree = Math.min(spline.degree, points.length - 1);
  const clamped = (index: number): number => Math.min(Math.max(index, degree), points.length);
  return { ...spline, degree, knots: Array.from({ length: points.length + degree + 1 }, (_, index) => clamped(index)) };
}

function unrolled(spline: Spline): Spline {
  const { degree, knots } = spline;
  const count = spline.points.length;
  const period = knots[count] - knots[0];
  const wrapped = <Item>(items: readonly Item[]): Item[] =>
    Array.from({ length: count + degree }, (_, index) => items[index % count]);
  const knot = (index: number): number => {
    const laps = Math.floor(index / count);
    return knots[index - laps * count] + laps * period;
  };
  return {
    ...spline,
    points: wrapped(spline.points),
    weights: wrapped(spline.weights),
    knots: Array.from({ length: count + 2 * degree + 1 }, (_, index) => knot(index - degree)),
  };
}

function knotFault({ degree, points, knots }: Spline): string | undefined {
  const needed = points.length + degree + 1;
  if (points.length <= degree) return `has ${points.length} control points, too few for degree ${degree}`;
  if (knots.length !== needed) return `has ${knots.length} knots, where its degree and control points need ${needed}`;
  const rounding = 1e-9 * Math.abs(knots[needed - 1] - knots[0]);
  const rising = knots.every((knot, index) => index === 0 || knot >= knots[index - 1] - rounding);
  return rising && knots[points.length] > knots[degree] ? undefined : 'has knots that do not rise';
}
