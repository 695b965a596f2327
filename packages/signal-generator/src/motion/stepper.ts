import type { Command } from '../driver/channel.js';
import type { MotorObject } from '../driver/layout.js';
import { type PulseTiming, STEP_TOLERANCE_SECONDS, ticksAtLeast } from '../driver/timing.js';
import { fitRun, type StepWindows, ticksOf } from './compress.js';

const INITIAL_CAPACITY = 512;

/** Turns one motor's absolute position over time into the board's step commands. */
export class Stepper {
  /** Pulses along the axis, once all that was generated has run. */
  count = 0;
  /** The true time of the last step. */
  lastTick = 0;
  /** The time of the last step as the board computes it. Counting from there keeps rounding from adding up. */
  private base = 0;
  /** 1 up the axis, -1 down, 0 before the first step. */
  private direction = 0;
  private windows: StepWindows = {
    earliest: new Float64Array(INITIAL_CAPACITY),
    latest: new Float64Array(INITIAL_CAPACITY),
  };
  private pending = 0;
  private readonly minStepTicks: number;
  private readonly minReversalTicks: number;
  private readonly toleranceTicks: number;

  constructor(
    readonly motor: MotorObject,
    timing: PulseTiming,
    frequency: number,
  ) {
    this.minStepTicks = ticksAtLeast(timing.minStepSeconds, frequency);
    this.minReversalTicks = ticksAtLeast(timing.minReversalSeconds, frequency);
    this.toleranceTicks = Math.floor(STEP_TOLERANCE_SECONDS * frequency);
  }

  /** Starts from rest, with the board's step clock reset to `tick`. */
  restart(count: number, tick: number): void {
    this.count = count;
    this.base = this.lastTick = tick;
    this.direction = this.pending = 0;
  }

  /**
   * Goes in a straight line from one position to another, in steps and their fractions. A step falls where the line
   * passes halfway between two counts, so the count is always the rounded position.
   */
  follow(from: number, to: number, fromTick: number, toTick: number, commands: Command[]): void {
    const distance = Math.round(to) - this.count;
    if (distance === 0) return;
    const direction = Math.sign(distance);
    let gap = this.minStepTicks;
    if (direction !== this.direction) {
      this.turn(direction, commands);
      gap = this.minReversalTicks;
    }
    const steps = Math.abs(distance);
    const { earliest, latest } = this.reserve(steps);
    // A motor that a hard stop left a step behind its twin is already past halfway, and catches up at once.
    const ticksPerStep = to === from ? 0 : (toTick - fromTick) / Math.abs(to - from);
    const firstTick = fromTick + ((this.count - from) * direction + 0.5) * ticksPerStep;
    let { lastTick, pending } = this;
    for (let step = 0; step < steps; step++) {
      const soonest = lastTick + gap;
      lastTick = Math.max(soonest, fromTick, Math.floor(firstTick + step * ticksPerStep));
      earliest[pending] = Math.max(soonest, lastTick - this.toleranceTicks);
      latest[pending++] = lastTick;
      gap = this.minStepTicks;
    }
    this.lastTick = lastTick;
    this.pending = pending;
    this.count += distance;
  }

  /** Compresses the steps generated so far. */
  flush(commands: Command[]): void {
    for (let from = 0; from < this.pending; ) {
      const run = fitRun(this.windows, from, this.pending, this.base);
      commands.push(['queue_step', this.motor.oid, run.interval, run.count, run.add]);
      this.base += ticksOf(run);
      from += run.count;
    }
    this.pending = 0;
  }

  private turn(direction: number, commands: Command[]): void {
    this.flush(commands);
    this.direction = direction;
    commands.push(['set_next_step_dir', this.motor.oid, Number(direction > 0 !== this.motor.reversed)]);
  }

  private reserve(steps: number): StepWindows {
    const old = this.windows;
    if (this.pending + steps > old.latest.length) {
      const capacity = 2 * (this.pending + steps);
      this.windows = { earliest: new Float64Array(capacity), latest: new Float64Array(capacity) };
      this.windows.earliest.set(old.earliest);
      this.windows.latest.set(old.latest);
    }
    return this.windows;
  }
}
