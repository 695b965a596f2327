import type { Transform, Vector } from './transform.js';

export interface Vertex extends Vector {
  /** The tangent of a quarter of the angle that the arc to the next vertex turns through. */
  readonly bulge: number;
}

/** A line is a polyline of two vertices. */
export interface Polyline {
  readonly kind: 'polyline';
  readonly axes: Transform;
  readonly vertices: readonly Vertex[];
  readonly closed: boolean;
}

/** The points `center + major cos t + minor sin t`. This form holds circles too, and outlasts any affine map. */
export interface Ellipse {
  readonly kind: 'ellipse';
  readonly center: Vector;
  readonly major: Vector;
  readonly minor: Vector;
  readonly start: number;
  readonly sweep: number;
}

/** A rational B-spline, with a weight for each point and `degree + 1` more knots than points. */
export interface Spline {
  readonly kind: 'spline';
  readonly degree: number;
  readonly points: readonly Vector[];
  readonly weights: readonly number[];
  readonly knots: readonly number[];
}

/** A curve as drawn: in three dimensions, and in the coordinates of its block. */
export type Shape = Polyline | Ellipse | Spline;

/** How many edges or spans a shape has, which is known before it is fitted. */
export function partsOf(shape: Shape): number {
  if (shape.kind === 'ellipse') return 1;
  if (shape.kind === 'spline') return shape.points.length - shape.degree;
  return Math.max(0, shape.vertices.length - (shape.closed ? 0 : 1));
}
