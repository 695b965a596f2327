import type { Plane, Point } from '@burin/interpreter';
import type { Motion } from '../types.js';
import { distance, mix, NO_LENGTH, norm, PLANE_AXES, UNIT } from '../vector.js';
import { Edge, type EdgeSink, type Pace, type Vertex } from './edge.js';

type ArcMotion = Extract<Motion, { kind: 'arc' }>;

/** How far the parabolas may be from an arc that is to be exact, in millimetres. */
const EXACT_ERROR = 1e-6;
/** Radians a parabola. At a steady feed it takes longer than its arc by a twelfth of the square of this. */
const USUAL_TURN = 0.2;
const MAX_TURN = 0.5;
/** The part of the tolerance by which the polygon may stand off its arc. Rounding it only brings it closer. */
const SHARE = 0.8;
const MAX_VERTICES = 4096;

/**
 * An arc as a polygon of its tangents. With every vertex rounded from the middle of one edge to the middle of the next,
 * the polygon gives the arc back: a parabola across the angle δ is within r·δ⁴/128 of its circle. So arcs need no
 * timing of their own, and blend with their neighbours as lines do.
 */
export class Arc {
  readonly length: number;
  /** The axes of the plane, as vectors. */
  private readonly u: Point;
  private readonly v: Point;
  /** The centre, level with each end. */
  private readonly axisStart: Point;
  private readonly axisEnd: Point;
  private readonly startAngle: number;
  private readonly startRadius: number;
  private readonly endRadius: number;
  /** A bound on the second derivative by the angle: the radius, and more on a spiral. */
  private readonly bend: number;

  constructor(private readonly move: ArcMotion) {
    const { from, to, center, sweep } = move;
    const [u, v] = PLANE_AXES[move.plane];
    const [startU, startV] = [from[u] - center[u], from[v] - center[v]];
    this.u = UNIT[u];
    this.v = UNIT[v];
    this.startAngle = Math.atan2(startV, startU);
    this.startRadius = norm(startU, startV, 0, 0);
    this.endRadius = norm(to[u] - center[u], to[v] - center[v], 0, 0);
    this.axisStart = onAxis(from, center, move.plane);
    this.axisEnd = onAxis(to, center, move.plane);
    const growth = this.endRadius - this.startRadius;
    const rise = distance(this.axisStart, this.axisEnd);
    this.length = norm(((this.startRadius + this.endRadius) / 2) * sweep, growth, rise, 0);
    this.bend = Math.max(this.startRadius, this.endRadius) + (2 * Math.abs(growth)) / sweep;
  }

  /** How far the arc is from its chord, at most. */
  get sagitta(): number {
    return Math.min((this.bend * this.move.sweep ** 2) / 8, this.length);
  }

  /** False where the tolerance is too fine for a polygon of bounded size; the arc is then run exactly. */
  blendsWithin(tolerance: number): boolean {
    return this.move.sweep / this.turnWithin(tolerance) <= MAX_VERTICES;
  }

  addTo(sink: EdgeSink, start: Vertex, pace: Pace, tolerance: number): void {
    const { sweep, to } = this.move;
    const count = Math.ceil(sweep / this.turnWithin(tolerance));
    const standOff = 1 / Math.cos(sweep / count / 2) - 1;
    // Toward the ends the error falls to nothing over half an edge, which is longer than this.
    const taper = (Math.min(this.startRadius, this.endRadius) * sweep) / count / 2;
    const error = 1.05 * this.bend * standOff;
    const endMark = start.mark + this.length;
    const within = { error, startTaper: 0, endTaper: 0 };
    let from = start;
    for (let index = 0; index <= count; index++) {
      const part = Math.min(1, (index + 0.5) / count);
      const end = { point: index < count ? this.vertexAt(part, standOff) : to, mark: mix(start.mark, endMark, part) };
      let stray = within;
      if (index === 0) stray = { error, startTaper: taper, endTaper: 0 };
      if (index === count) stray = { error, startTaper: 0, endTaper: taper };
      const edge = new Edge(from, end, pace, tolerance, stray, from !== start);
      if (edge.length < NO_LENGTH) continue;
      sink.add(edge);
      from = end;
    }
  }

  private turnWithin(tolerance: number): number {
    const { bend } = this;
    if (tolerance === 0) return Math.min(USUAL_TURN, ((128 * EXACT_ERROR) / bend) ** 0.25);
    // A small arc takes longer edges, to leave room for rounding the corners at its ends.
    const roomy = Math.min(MAX_TURN, Math.max(USUAL_TURN, (8 * tolerance) / bend));
    return Math.min(roomy, Math.sqrt((8 * SHARE * tolerance) / bend));
  }

  /** P − standOff · P″: where the tangents half a step before and after this part of the arc meet. */
  private vertexAt(part: number, standOff: number): Point {
    const { u, v, axisStart, axisEnd, startRadius, endRadius } = this;
    const turn = this.move.clockwise ? -this.move.sweep : this.move.sweep;
    const cos = Math.cos(this.startAngle + turn * part);
    const sin = Math.sin(this.startAngle + turn * part);
    const outward = mix(startRadius, endRadius, part) * (1 + standOff);
    const backward = (2 * standOff * (endRadius - startRadius)) / turn;
    const onU = outward * cos + backward * sin;
    const onV = outward * sin - backward * cos;
    return {
      x: axisStart.x + (axisEnd.x - axisStart.x) * part + u.x * onU + v.x * onV,
      y: axisStart.y + (axisEnd.y - axisStart.y) * part + u.y * onU + v.y * onV,
      z: axisStart.z + (axisEnd.z - axisStart.z) * part + u.z * onU + v.z * onV,
      a: axisStart.a + (axisEnd.a - axisStart.a) * part,
    };
  }
}

function onAxis({ x, y, z, a }: Point, center: Point, plane: Plane): Point {
  return { x: plane === 'yz' ? x : center.x, y: plane === 'zx' ? y : center.y, z: plane === 'xy' ? z : center.z, a };
}
