import { type ArcMove, type Axis, PLANE_AXES, type Plane, type Point } from '@burin/interpreter';
import { goesNowhere, pointAt, radiusAt } from '../geometry.js';
import type { Chain } from './contour.js';
import { arcThrough, Curve, distance, type Vector } from './curve.js';
import type { ContourMove, HeldMoves } from './held-moves.js';

/** A move that goes less far than this in the plane, in millimetres, has no direction there. */
const LEAST_TRAVEL = 1e-6;

/** An arc that leaves its chord by less than this, in millimetres, is a line. */
const LEAST_BULGE = 1e-8;

/** How closely circular arcs follow an arc whose two radii differ, in millimetres. */
const SPIRAL_ERROR = 1e-4;

/** Maps the plane of compensation to x and y, mirrored under G42, so that the tool is always on the left. */
export class Projection {
  readonly normal: Axis;
  private readonly u: Axis;
  private readonly v: Axis;
  private readonly mirror: number;

  constructor(
    readonly plane: Plane,
    side: 'left' | 'right',
  ) {
    [this.u, this.v, this.normal] = PLANE_AXES[plane];
    this.mirror = side === 'left' ? 1 : -1;
  }

  flatten(point: Point): Vector {
    return { x: point[this.u], y: point[this.v] * this.mirror };
  }

  /** The point at a place of the plane whose other axes are those of `level`. */
  raise({ x, y }: Vector, level: Point): Point {
    const point = { x: level.x, y: level.y, z: level.z, a: level.a };
    point[this.u] = x;
    point[this.v] = y * this.mirror + 0;
    return point;
  }

  /** Counterclockwise in the mapped plane. */
  sweepOf({ sweep, clockwise }: ArcMove): number {
    return (clockwise ? -sweep : sweep) * this.mirror;
  }

  isClockwise(sweep: number): boolean {
    return sweep * this.mirror < 0;
  }

  movesInPlane(move: ContourMove): boolean {
    return move.kind === 'arc' || distance(this.flatten(move.from), this.flatten(move.to)) >= LEAST_TRAVEL;
  }

  /** Whether a move only says where axes outside the plane are to be, and finds them there. */
  isIdle(move: ContourMove): boolean {
    return goesNowhere(move) && move.namedAxes?.every((axis) => axis !== this.u && axis !== this.v) === true;
  }

  /** The held moves after the approach, which is the first. */
  chainOf(held: HeldMoves): Chain {
    const [curves, moves] = [[] as Curve[], [] as number[]];
    let start = this.flatten(held.get(0).to);
    for (let index = 1; index < held.count; index++) {
      for (const curve of this.curvesOf(held.get(index), start)) {
        curves.push(curve);
        moves.push(index);
        start = curve.end;
      }
    }
    return { curves, moves };
  }

  /** A move as lines and circular arcs of up to a quarter turn, the first of which begins at `start`. */
  curvesOf(move: ContourMove, start: Vector = this.flatten(move.from)): Curve[] {
    if (move.kind !== 'arc') {
      const end = this.flatten(move.to);
      return distance(start, end) < LEAST_TRAVEL ? [] : [new Curve(start, end)];
    }
    const center = this.flatten(move.center);
    const spiral = Math.abs(radiusAt(move, move.to) - distance(start, center));
    // A circular arc through the ends of a spiral of sweep s leaves it by about spiral · s² / 100.
    const count = Math.ceil(move.sweep * Math.max(2 / Math.PI, Math.sqrt(spiral / 100 / SPIRAL_ERROR)) - 1e-3) || 1;
    const sweep = this.sweepOf(move) / count;
    const curves: Curve[] = [];
    for (let part = 1, from = start; part <= count; part++) {
      const to = this.flatten(pointAt(move, part / count));
      if (distance(from, to) < LEAST_TRAVEL) continue;
      const arc = spiral < 1e-10 ? new Curve(from, to, center, sweep) : arcThrough(from, to, sweep);
      curves.push(arc.bulge < LEAST_BULGE ? new Curve(from, to) : arc);
      from = to;
    }
    return curves;
  }
}
