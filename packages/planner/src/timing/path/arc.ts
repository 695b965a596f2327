import type { Point } from '@burin/interpreter';
import type { Motion } from '../types.js';
import { byAxis, mix, NO_LENGTH, norm, PLANE_AXES } from '../vector.js';
import { Edge, type EdgeSink, type Pace, type Vertex } from './edge.js';

type ArcMotion = Extract<Motion, { kind: 'arc' }>;

/** How far the parabolas may be from an arc that is to be exact, in millimetres. */
const EXACT_ERROR = 1e-6;
/** Radians a parabola. At a steady feed it takes longer than its arc by a twelfth of the square of this. */
const USUAL_TURN = 0.1;
const MAX_TURN = 0.5;
/** The part of the tolerance by which the polygon may stand off its arc. Rounding it takes as much again. */
const SHARE = 0.45;
const MAX_VERTICES = 4096;

/**
 * An arc as a polygon of its tangents. With every vertex rounded from the middle of one edge to the middle of the next,
 * the polygon gives the arc back: a parabola across the angle δ is within r·δ⁴/128 of its circle. So arcs need no
 * timing of their own, and blend with their neighbours as lines do.
 */
export class Arc {
  readonly length: number;
  private readonly startAngle: number;
  private readonly startRadius: number;
  private readonly endRadius: number;
  /** A bound on the second derivative by the angle: the radius, and more on a spiral. */
  private readonly bend: number;

  constructor(private readonly move: ArcMotion) {
    const { from, to, center, sweep } = move;
    const [u, v, w] = PLANE_AXES[move.plane];
    this.startAngle = Math.atan2(from[v] - center[v], from[u] - center[u]);
    this.startRadius = norm(from[u] - center[u], from[v] - center[v], 0, 0);
    this.endRadius = norm(to[u] - center[u], to[v] - center[v], 0, 0);
    const growth = this.endRadius - this.startRadius;
    this.length = norm(((this.startRadius + this.endRadius) / 2) * sweep, growth, to[w] - from[w], to.a - from.a);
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
    let from = start;
    for (let index = 0; index <= count; index++) {
      const part = Math.min(1, (index + 0.5) / count);
      const end = { point: index < count ? this.vertexAt(part, standOff) : to, mark: mix(start.mark, endMark, part) };
      const stray = { error, startTaper: index === 0 ? taper : 0, endTaper: index === count ? taper : 0 };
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
    const { from, to, center, plane, clockwise, sweep } = this.move;
    const [u, v] = PLANE_AXES[plane];
    const turn = clockwise ? -sweep : sweep;
    const cos = Math.cos(this.startAngle + turn * part);
    const sin = Math.sin(this.startAngle + turn * part);
    const outward = mix(this.startRadius, this.endRadius, part) * (1 + standOff);
    const backward = (2 * standOff * (this.endRadius - this.startRadius)) / turn;
    const point = byAxis((axis) => mix(from[axis], to[axis], part));
    point[u] = center[u] + outward * cos + backward * sin;
    point[v] = center[v] + outward * sin - backward * cos;
    return point;
  }
}
