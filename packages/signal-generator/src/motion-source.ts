/** The three linear axes, and a fourth that is mostly rotary. */
export type Axis = 'x' | 'y' | 'z' | 'a';

/** A value for each axis. Positions are in the axis's own unit: millimetres or degrees. */
export type Point = Readonly<Record<Axis, number>>;

/** The spindle as measured, on a source's own time: it passes its index `secondsToIndex` after the present sample. */
export interface SpindlePhase {
  readonly turnsPerSecond: number;
  readonly secondsToIndex: number;
}

/** Where a source stands. A source may reuse this object, so read it before the next `advance`. */
export interface MotionSample {
  /** Where the tool is. */
  readonly position: Point;
  /** Motor position less tool position: from 0 after moving up an axis, to minus its backlash after moving down. */
  readonly slack: Point;
  /** The tag of the move under way, or of the last one run; 0 before any. */
  readonly tag: number;
  /** How much of that move is done, from 0 to 1. */
  readonly fraction: number;
  /** Along the path, in units a second. */
  readonly speed: number;
  /**
   * `moving` includes dwells and braking. The others are at rest: `held` by `brake`, `starved` for want of more moves or
   * of `finish`, and `done` with every move run.
   */
  readonly state: 'moving' | 'held' | 'starved' | 'done';
}

/**
 * Turns moves into positions over time, for a sender that samples it about once a millisecond, one lead ahead of the
 * board. It can always come to rest within the moves that it holds, so running dry is a ramp and never a jolt.
 */
export interface MotionSource<Move> {
  readonly sample: MotionSample;
  /** False while it holds enough to run at full speed for some seconds. */
  readonly wantsMore: boolean;
  /** Adds a move that starts where the last one ended. Tags rise. */
  push(move: Move, tag: number): void;
  /** The path comes to rest after the last move pushed. More moves may follow. */
  finish(): void;
  /**
   * Goes on by that much time, and stands still for what is left of it on coming to rest.
   * @throws Error, before the move starts, for a move that it cannot make, such as a thread with the spindle too fast.
   */
  advance(seconds: number, spindle?: SpindlePhase): void;
  /** Gives the board's time at the present sample, at each start from rest. Only a source that keeps time needs it. */
  setClock?(seconds: number): void;
  /** Brakes on the path from the present sample, except that committed moves run to their end. */
  brake(): void;
  /** Undoes `brake`, also while still braking. */
  resume(): void;
  /** 1 is the programmed feed. It acts from the present sample, and outlasts `reset`. */
  setOverride(factor: number): void;
  /** Forgets all moves and the brake, and stands at rest there. */
  reset(position: Point, slack: Point): void;
}
