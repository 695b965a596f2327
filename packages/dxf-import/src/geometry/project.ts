import type { Point } from '../options.js';
import { type Fitting, fitCurve } from './fit.js';
import type { Path } from './path.js';
import { bearing, distance, RESOLUTION, TURN } from './point.js';
import { arcBetween, lengthOf, line, type Segment } from './segment.js';
import { type Ellipse, type Polyline, partsOf, type Shape, type Spline, type Vertex } from './shape.js';
import { ellipseAt, ellipseSpans, splineSpans } from './spans.js';
import { compose, type Transform, transformPoint, transformVector, type Vector } from './transform.js';

/** A shape as the tool sees it, from above. */
export interface Projection {
  /** Empty if the shape has no length. */
  readonly path: Path;
  /** The shape does not lie level, so its path is not its true form. */
  readonly tilted: boolean;
  /** The segments made on the way, specks included. If that is more than there was room for, the path is cut short. */
  readonly made: number;
}

/** Beyond this, in millimetres, doubles are too coarse for the program's resolution. */
const PRECISE_RANGE = 1e11;

/** Gives nothing for a shape that lies too far out to compute with. */
export function project(shape: Shape, map: Transform, fitting: Fitting): Projection | undefined {
  if (shape.kind === 'polyline') return projectPolyline(shape, compose(map, shape.axes), fitting);
  if (shape.kind === 'spline') return projectSpline(shape, map, fitting);
  const ellipse = transformEllipse(shape, map);
  const { center, major, minor } = ellipse;
  if (![center, major, minor].every(isInRange)) return undefined;
  const tilted = Math.hypot(major.z, minor.z) > fitting.tolerance;
  return projection(ellipseSegments(ellipse, fitting), tilted);
}

function projection(segments: readonly Segment[] | undefined, tilted: boolean): Projection | undefined {
  if (!segments?.every(({ to }) => isInRange(to))) return undefined;
  return { path: withoutSpecks(segments), tilted, made: segments.length };
}

function projectSpline(spline: Spline, map: Transform, fitting: Fitting): Projection | undefined {
  const points = spline.points.map((point) => transformPoint(map, point));
  if (!points.every(isInRange)) return undefined;
  return projection(fitCurve(splineSpans({ ...spline, points }), fitting), isTilted(points, fitting.tolerance));
}

function projectPolyline(polyline: Polyline, map: Transform, fitting: Fitting): Projection | undefined {
  const { vertices } = polyline;
  const points = vertices.map((vertex) => transformPoint(map, vertex));
  if (!points.every(isInRange)) return undefined;
  const turning = turningOf(map.x, map.y, 1e-9 * Math.hypot(map.x.x, map.x.y));
  const segments: Segment[] = [];
  for (let index = 0; index < partsOf(polyline) && segments.length <= fitting.room; index++) {
    const next = (index + 1) % vertices.length;
    const { bulge } = vertices[index];
    const [from, to] = [points[index], points[next]];
    const span = Math.hypot(to.x - from.x, to.y - from.y, to.z - from.z);
    if (Math.abs(bulge) * span > PRECISE_RANGE) return undefined;
    if (Math.abs(bulge) * span < RESOLUTION / 10 || Math.abs(bulge) < 1e-8) {
      segments.push(line(from, to));
    } else if (turning) {
      segments.push(arcBetween(from, to, 4 * Math.atan(bulge) * turning));
    } else {
      const ellipse = transformEllipse(bulgeEllipse(vertices[index], vertices[next]), map);
      const fitted = ellipseSegments(ellipse, fitting);
      if (!fitted) return undefined;
      for (const segment of fitted) segments.push(segment);
    }
  }
  return projection(segments, isTilted(points, fitting.tolerance));
}

function bulgeEllipse(from: Vertex, to: Vertex): Ellipse {
  const { center = from, sweep } = arcBetween(from, to, 4 * Math.atan(from.bulge));
  const radius = distance(center, from);
  return {
    kind: 'ellipse',
    center: { x: center.x, y: center.y, z: from.z },
    major: { x: radius, y: 0, z: 0 },
    minor: { x: 0, y: radius, z: 0 },
    start: bearing(center, from),
    sweep,
  };
}

function transformEllipse(ellipse: Ellipse, map: Transform): Ellipse {
  return {
    ...ellipse,
    center: transformPoint(map, ellipse.center),
    major: transformVector(map, ellipse.major),
    minor: transformVector(map, ellipse.minor),
  };
}

function ellipseSegments(ellipse: Ellipse, fitting: Fitting): Segment[] | undefined {
  const { center, major, minor, start, sweep } = ellipse;
  const turning = turningOf(major, minor, RESOLUTION);
  if (!turning) return fitCurve(ellipseSpans(ellipse), fitting);
  const from = ellipseAt(ellipse, start);
  const to = sweep === TURN ? from : ellipseAt(ellipse, start + sweep);
  return [{ from, to, sweep: sweep * turning, center }];
}

/** 1 if these axes keep circles round, -1 if they mirror them too, and 0 if they make ellipses of them. */
function turningOf(first: Point, second: Point, slack: number): number {
  if (Math.hypot(second.x + first.y, second.y - first.x) <= slack) return 1;
  return Math.hypot(second.x - first.y, second.y + first.x) <= slack ? -1 : 0;
}

/** Drops segments too short to write. The next one starts in their place, so that many specks still add up. */
function withoutSpecks(segments: readonly Segment[]): Segment[] {
  const kept: Segment[] = [];
  let from = segments[0]?.from;
  for (const { to, sweep, center } of segments) {
    const segment = { from, to, sweep, center };
    const isSpeck = lengthOf(segment) < RESOLUTION;
    if (isSpeck && distance(from, to) < RESOLUTION) continue;
    kept.push(isSpeck ? line(from, to) : segment);
    from = to;
  }
  return kept;
}

function isInRange({ x, y }: Point): boolean {
  return Math.abs(x) < PRECISE_RANGE && Math.abs(y) < PRECISE_RANGE;
}

function isTilted(points: readonly Vector[], tolerance: number): boolean {
  return points.some(({ z }) => Math.abs(z - points[0].z) > tolerance);
}
