import type { Point } from '@burin/interpreter';
import { MotionPlanner } from './motion-planner.js';
import type { Motion, MotionLimits } from './types.js';

/** Settings of a {@link Tracer}. */
export interface TracerOptions {
  /** Where the tool stands. Default: 0 on every axis. */
  readonly start?: Point | undefined;
  /** Seconds between samples. */
  readonly period: number;
  /** Takes each sample, the first at time 0. */
  readonly onSample: (seconds: number, position: Point) => void;
}

/** A long period is taken in steps of this many seconds, so that the planner never runs dry within one. */
const MAX_STEP = 0.05;

/** Samples the motion of a {@link MotionPlanner} at a fixed period, in flat memory. */
export class Tracer {
  private readonly planner: MotionPlanner;
  private count = 0;
  private secondsToSample = 0;

  /** @throws RangeError for a limit or a period that is out of range. */
  constructor(
    limits: MotionLimits,
    private readonly options: TracerOptions,
  ) {
    const { period } = options;
    if (!(period > 0 && period < Infinity)) throw new RangeError(`A period must be above 0 seconds, not ${period}.`);
    this.planner = new MotionPlanner(limits, options.start);
  }

  /** Adds a move or a dwell. It throws what {@link MotionPlanner.push} and {@link MotionPlanner.advance} throw. */
  push(motion: Motion): void {
    this.planner.push(motion, 0);
    while (!this.planner.wantsMore) this.step();
  }

  /** The path comes to rest after the last move pushed. More moves may follow. */
  rest(): void {
    this.planner.finish();
  }

  /** Gives the remaining samples, up to the first one at or after the end. */
  end(): void {
    this.planner.finish();
    if (this.count === 0) this.emit();
    while (this.planner.sample.state !== 'done') this.step();
    if (this.secondsToSample < this.options.period) this.emit();
  }

  private step(): void {
    if (this.count === 0) this.emit();
    const seconds = Math.min(this.secondsToSample, MAX_STEP);
    this.planner.advance(seconds);
    this.secondsToSample -= seconds;
    if (this.secondsToSample === 0) this.emit();
  }

  private emit(): void {
    const { period, onSample } = this.options;
    this.secondsToSample = period;
    onSample(this.count++ * period, { ...this.planner.sample.position });
  }
}
