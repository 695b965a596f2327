import type { Point } from '@burin/interpreter';
import { distance, rate } from '../vector.js';

/** How fast a stretch of the path is asked to run. */
export interface Pace {
  /** Units a second; infinite on a rapid. */
  readonly feed: number;
  /** The feed is that of the fourth axis, which moves alone. */
  readonly isFourthAxis: boolean;
  readonly overridable: boolean;
}

export const RAPID: Pace = { feed: Infinity, isFourthAxis: false, overridable: false };

/** A point that stands for a place in the program. */
export interface Vertex {
  readonly point: Point;
  /** The length of the programmed path up to that place. Marks tie all later stages back to the moves. */
  readonly mark: number;
}

/** How far an edge is from the programmed path, mark for mark. */
export interface Stray {
  readonly error: number;
  /** Within this distance of the start, the error is at most in proportion to the distance from it. */
  readonly startTaper: number;
  /** The same for the end. */
  readonly endTaper: number;
}

export const NO_STRAY: Stray = { error: 0, startTaper: 0, endTaper: 0 };

/** One side of the polygon that stands in for the program until its corners are rounded. */
export class Edge {
  readonly length: number;
  readonly direction: Point;

  constructor(
    readonly from: Vertex,
    readonly to: Vertex,
    readonly pace: Pace,
    readonly tolerance: number,
    readonly stray: Stray,
    /** It starts at a vertex within an arc, where rounding restores the arc. */
    readonly continuesArc = false,
  ) {
    this.length = distance(from.point, to.point);
    this.direction = rate(from.point, to.point, this.length);
  }
}

/** A stage that takes a polygon. */
export interface EdgeSink {
  add(edge: Edge): void;
  /** The path comes to rest at the end of the last edge. */
  stop(): void;
}
