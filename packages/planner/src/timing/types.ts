import type { ArcMove, Axis, Dwell, FeedMove, Point, RapidMove } from '@burin/interpreter';
import type { ThreadMove } from '../toolpath.js';

/** Each member of a union, without the line that it came from. */
export type WithoutOrigin<Item> = Item extends unknown ? Omit<Item, 'origin'> : never;

/** What the timing stage takes: a toolpath's moves and dwells, with or without their origin. */
export type Motion = WithoutOrigin<RapidMove | FeedMove | ArcMove | ThreadMove | Dwell>;

/** In the axis's unit (millimetres or degrees) and seconds. */
export interface AxisLimits {
  readonly maxSpeed: number;
  readonly acceleration: number;
  /** The axis may change its speed by this much at once. Default 0. */
  readonly startStopSpeed?: number;
  /** A wait before the axis reverses. Default 0. */
  readonly directionChangeDelay?: number;
  /** Play that the motor takes up at each reversal. Default 0. */
  readonly backlash?: number;
}

/** The limits of each axis. */
export type MotionLimits = Readonly<Record<Axis, AxisLimits>>;

/** The spindle as measured: it passes its index `secondsToIndex` after the present sample. */
export interface SpindlePhase {
  readonly turnsPerSecond: number;
  readonly secondsToIndex: number;
}

/** Where a planner stands. */
export interface MotionSample {
  /** Where the tool is. */
  readonly position: Point;
  /** Motor position less tool position: from 0 after moving up an axis, to minus its backlash after moving down. */
  readonly slack: Point;
  /** The tag of the move under way, or of the last one run; 0 before any. */
  readonly tag: number;
  /** How much of that move is done, from 0 to 1. The tool is within the tolerance of that point of the move. */
  readonly fraction: number;
  /** In units a second: through X, Y and Z, or of the fourth axis where it moves alone. */
  readonly speed: number;
  /**
   * `moving` includes dwells and braking. The others are at rest: `held` by `brake`, `starved` for want of more moves or
   * of `finish`, and `done` with every move run.
   */
  readonly state: 'moving' | 'held' | 'starved' | 'done';
}
