import { type ArcMove, PLANE_AXES, type Point } from '@burin/interpreter';
import type { ToolpathMove } from './toolpath.js';

/** The box round some points, on all four axes. */
export interface Bounds {
  readonly min: Point;
  readonly max: Point;
}

const QUARTER_TURN = Math.PI / 2;

/** Ends that lie closer than this on every axis, in millimetres or degrees, differ by rounding alone. */
const SAME_POINT = 1e-9;

/** Whether a straight move between two points would go nowhere. */
export function samePoint(p: Point, q: Point): boolean {
  return (
    Math.abs(p.x - q.x) < SAME_POINT &&
    Math.abs(p.y - q.y) < SAME_POINT &&
    Math.abs(p.z - q.z) < SAME_POINT &&
    Math.abs(p.a - q.a) < SAME_POINT
  );
}

/** Whether a move says where some axes are to be, which matters to a control that stands elsewhere. */
export function placesAxes(move: ToolpathMove): boolean {
  return move.machineAxes !== undefined || move.namedAxes !== undefined;
}

/** Whether a move is straight and ends where it starts. A toolpath keeps one only if it `placesAxes`. */
export function goesNowhere(move: ToolpathMove): boolean {
  return move.kind !== 'arc' && samePoint(move.from, move.to);
}

/** The length of a move through X, Y and Z, in millimetres. */
export function moveLength(move: ToolpathMove): number {
  const { from, to } = move;
  if (move.kind !== 'arc') return Math.sqrt((to.x - from.x) ** 2 + (to.y - from.y) ** 2 + (to.z - from.z) ** 2);
  const normal = PLANE_AXES[move.plane][2];
  const [start, end] = [radiusAt(move, from), radiusAt(move, to)];
  return Math.sqrt((((start + end) / 2) * move.sweep) ** 2 + (end - start) ** 2 + (to[normal] - from[normal]) ** 2);
}

/** The point that a move reaches at a fraction of its way, from 0 to 1. The two ends are exact. */
export function pointAt(move: ToolpathMove, fraction: number): Point {
  const { from, to } = move;
  if (fraction <= 0) return from;
  if (fraction >= 1) return to;
  const point = {
    x: from.x + (to.x - from.x) * fraction,
    y: from.y + (to.y - from.y) * fraction,
    z: from.z + (to.z - from.z) * fraction,
    a: from.a + (to.a - from.a) * fraction,
  };
  if (move.kind !== 'arc') return point;
  const [u, v] = PLANE_AXES[move.plane];
  const radius = radiusAt(move, from) * (1 - fraction) + radiusAt(move, to) * fraction;
  const angle = startAngle(move) + (move.clockwise ? -move.sweep : move.sweep) * fraction;
  point[u] = move.center[u] + radius * Math.cos(angle);
  point[v] = move.center[v] + radius * Math.sin(angle);
  return point;
}

/** What is left of a move after a fraction of its way. An arc stays an arc, until nothing is left of its sweep. */
export function moveFrom(move: ToolpathMove, fraction: number): ToolpathMove {
  if (fraction <= 0) return move;
  const from = pointAt(move, fraction);
  if (move.kind !== 'arc') return { ...move, from };
  const { center, plane, clockwise, sweep, ...common } = move;
  if (fraction >= 1) return { ...common, kind: 'feed', from };
  const [u, v] = PLANE_AXES[plane];
  return { ...move, from, center: { ...from, [u]: center[u], [v]: center[v] }, sweep: sweep * (1 - fraction) };
}

/** The box round a move; round its whole sweep if it is an arc. */
export function boundsOf(move: ToolpathMove): Bounds {
  const box = new Box();
  box.add(move.from);
  box.addMove(move);
  return box.bounds() ?? { min: move.from, max: move.from };
}

/** Points along a move, both ends included, whose chords stay within `tolerance` millimetres of it. */
export function polylineOf(move: ToolpathMove, tolerance: number): Point[] {
  if (!(tolerance > 0)) throw new RangeError(`A polyline needs a tolerance above 0, not ${tolerance}.`);
  if (move.kind !== 'arc') return [move.from, move.to];
  const radius = Math.max(radiusAt(move, move.from), radiusAt(move, move.to));
  // A chord across the angle t stands at most radius · t² / 8 from its arc.
  const count = Math.ceil(move.sweep / Math.min(QUARTER_TURN, Math.sqrt((8 * tolerance) / radius)));
  return Array.from({ length: count + 1 }, (_, index) => pointAt(move, index / count));
}

/** How far a point lies from the axis of an arc. */
export function radiusAt({ center, plane }: ArcMove, point: Point): number {
  const [u, v] = PLANE_AXES[plane];
  return Math.sqrt((point[u] - center[u]) ** 2 + (point[v] - center[v]) ** 2);
}

function startAngle({ center, plane, from }: ArcMove): number {
  const [u, v] = PLANE_AXES[plane];
  return Math.atan2(from[v] - center[v], from[u] - center[u]);
}

/** Visits the points between the ends of an arc at which one of its plane's axes turns back. */
export function forEachExtreme(arc: ArcMove, visit: (point: Point) => void): void {
  const start = arc.clockwise ? -startAngle(arc) : startAngle(arc);
  const first = (Math.floor(start / QUARTER_TURN) + 1) * QUARTER_TURN - start;
  for (let angle = first; angle < arc.sweep; angle += QUARTER_TURN) visit(pointAt(arc, angle / arc.sweep));
}

/** Bounds that grow. The fields are plain numbers because every move of a program passes through here. */
export class Box {
  private minX = Infinity;
  private minY = Infinity;
  private minZ = Infinity;
  private minA = Infinity;
  private maxX = -Infinity;
  private maxY = -Infinity;
  private maxZ = -Infinity;
  private maxA = -Infinity;

  add({ x, y, z, a }: Point): void {
    if (x < this.minX) this.minX = x;
    if (x > this.maxX) this.maxX = x;
    if (y < this.minY) this.minY = y;
    if (y > this.maxY) this.maxY = y;
    if (z < this.minZ) this.minZ = z;
    if (z > this.maxZ) this.maxZ = z;
    if (a < this.minA) this.minA = a;
    if (a > this.maxA) this.maxA = a;
  }

  /** Takes in all of a move but its start. */
  addMove(move: ToolpathMove): void {
    this.add(move.to);
    if (move.kind === 'arc') forEachExtreme(move, (point) => this.add(point));
  }

  /** Nothing while the box is empty. */
  bounds(): Bounds | undefined {
    if (this.minX > this.maxX) return undefined;
    return {
      min: { x: this.minX, y: this.minY, z: this.minZ, a: this.minA },
      max: { x: this.maxX, y: this.maxY, z: this.maxZ, a: this.maxA },
    };
  }
}
