import type { ArcMove, Axis, Dwell, FeedMove, RapidMove } from '@burin/interpreter';
import type { ThreadMove } from '../toolpath.js';

type Bare<Item> = Item extends unknown ? Omit<Item, 'origin'> : never;

/** What the timing stage takes: a toolpath's moves and dwells, with or without their origin. */
export type Motion = Bare<RapidMove | FeedMove | ArcMove | ThreadMove | Dwell>;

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

export type MotionLimits = Readonly<Record<Axis, AxisLimits>>;
