import type { Point } from '@burin/interpreter';
import { Job } from './job.js';
import { checkedOverride, type Drives, drivesOf } from './limits.js';
import type { Motion, MotionLimits, MotionSample, SpindlePhase } from './types.js';
import { ZERO } from './vector.js';

/**
 * Turns moves into positions over time, within each axis's limits and each move's feed and tolerance. It can be held,
 * resumed and overridden at any instant, and can always come to rest within the moves that it holds. It fits the
 * `MotionSource` of `@burin/signal-generator`.
 *
 * It keeps the points of the moves that it is given, so do not change them afterwards.
 */
export class MotionPlanner {
  private readonly drives: Drives;
  private job: Job;

  /**
   * @param start - Where the tool stands. Default: 0 on every axis.
   * @throws RangeError for a limit that is out of range.
   */
  constructor(limits: MotionLimits, start: Point = ZERO) {
    this.drives = drivesOf(limits);
    this.job = new Job(this.drives, start, ZERO, 1);
  }

  /** Where the motion stands. The object is reused, so read it before the next `advance`. */
  get sample(): MotionSample {
    return this.job.sample;
  }

  /** False while it holds enough to run at full speed for some seconds. Heed it, and memory stays bounded. */
  get wantsMore(): boolean {
    return this.job.wantsMore;
  }

  /**
   * Adds a move or a dwell.
   * @param tag - Names it in the samples.
   * @throws RangeError for a move that does not start where the last one ended, or that has a number out of range.
   */
  push(move: Motion, tag: number): void {
    this.job.push(move, tag);
  }

  /** The path comes to rest after the last move pushed. More moves may follow. */
  finish(): void {
    this.job.finish();
  }

  /**
   * Goes on by that much time, and stands still for what is left of it on coming to rest.
   * @param spindle - What a thread follows. Without it, the spindle is taken to turn as commanded.
   * @throws Error, before the pass starts, for a thread whose lead cannot be held at the spindle's speed.
   */
  advance(seconds: number, spindle?: SpindlePhase): void {
    if (!(seconds >= 0 && seconds < Infinity)) throw new RangeError(`Time cannot advance by ${seconds} seconds.`);
    if (spindle && !Number.isFinite(spindle.turnsPerSecond * spindle.secondsToIndex)) {
      throw new RangeError('The speed and phase of the spindle must be finite. Leave them out where they are unknown.');
    }
    this.job.advance(seconds, spindle);
  }

  /**
   * Gives the machine's time at the present sample, after a rest that `advance` was not told of. A spindle that is not
   * measured is taken to have turned on meanwhile, so that the passes of a thread stay in phase.
   */
  setClock(seconds: number): void {
    if (!Number.isFinite(seconds)) throw new RangeError(`The clock cannot be set to ${seconds} seconds.`);
    this.job.setClock(seconds);
  }

  /** Brakes on the path from the present sample, except that committed moves run to their end. */
  brake(): void {
    this.job.setBrake(true);
  }

  /** Undoes `brake`, also while still braking. */
  resume(): void {
    this.job.setBrake(false);
  }

  /** 1 is the programmed feed. It acts from the present sample, and outlasts `reset`. */
  setOverride(factor: number): void {
    this.job.setOverride(checkedOverride(factor));
  }

  /** Forgets all moves and the brake, and stands at rest there. */
  reset(position: Point, slack: Point = ZERO): void {
    this.job = new Job(this.drives, position, slack, this.job.override);
  }
}
