import type { Point } from '@burin/interpreter';
import { Ledger } from './ledger.js';
import { checkedOverride, type Drives, drivesOf } from './limits.js';
import { PathBuilder } from './path/path-builder.js';
import { Runner } from './runner.js';
import type { Cell } from './speed/cell.js';
import { LookAhead, MAX_CELLS } from './speed/look-ahead.js';
import type { Motion, MotionLimits, MotionSample, SpindlePhase } from './types.js';
import { AXES, copyInto, type Mutable, ZERO } from './vector.js';

/** The motion to hold beyond the stopping distance, in seconds. */
const RESERVE_SECONDS = 2;
const MAX_MOVES = 65_536;

/** All that a reset forgets. */
class Job {
  readonly cells: LookAhead;
  readonly path: PathBuilder;
  readonly runner: Runner;
  readonly ledger = new Ledger();
  isFinished = true;
  /** The cell that opens a commitment whose end has not been pushed yet. */
  unclosed: Cell | undefined;
  /** The least time that the cells take. */
  seconds = 0;

  constructor(drives: Drives, position: Point, slack: Point, override: number) {
    this.cells = new LookAhead(override);
    this.path = new PathBuilder(drives, position, slack, {
      add: (cell) => {
        this.cells.add(cell);
        this.seconds += this.secondsOf(cell);
        if (cell.commitment === 'opens') this.unclosed = cell;
      },
      stop: (speed) => this.cells.stop(speed),
    });
    this.runner = new Runner(this.cells, position, slack);
  }

  /** A low override may be raised at any time, so it does not count. */
  secondsOf(cell: Cell): number {
    return cell.leastSeconds(Math.max(1, this.cells.override));
  }

  setOverride(factor: number): void {
    this.cells.setOverride(factor);
    this.seconds = 0;
    for (let index = 0; index < this.cells.size; index++) this.seconds += this.secondsOf(this.cells.at(index));
  }
}

/**
 * Turns moves into positions over time, within each axis's limits and each move's feed and tolerance. It can be held,
 * resumed and overridden at any instant, and can always come to rest within the moves that it holds. It fits the
 * `MotionSource` of `@burin/signal-generator`.
 *
 * It keeps the points of the moves that it is given, so do not change them afterwards.
 */
export class MotionPlanner {
  private readonly drives: Drives;
  private readonly horizonSeconds: number;
  private job: Job;
  private latest: Mutable<MotionSample>;

  /**
   * @param start - Where the tool stands. Default: 0 on every axis.
   * @throws RangeError for a limit that is out of range.
   */
  constructor(limits: MotionLimits, start: Point = ZERO) {
    this.drives = drivesOf(limits);
    const { maxSpeed, acceleration } = this.drives;
    this.horizonSeconds = RESERVE_SECONDS + 2 * Math.max(...AXES.map((axis) => maxSpeed[axis] / acceleration[axis]));
    this.job = new Job(this.drives, start, ZERO, 1);
    this.latest = firstSample(this.job);
  }

  /** Where the motion stands. The object is reused, so read it before the next `advance`. */
  get sample(): MotionSample {
    return this.latest;
  }

  /** False while it holds enough to run at full speed for some seconds. Heed it, and memory stays bounded. */
  get wantsMore(): boolean {
    const { job } = this;
    const { first, size } = job.cells;
    if (!first || job.unclosed) return true;
    return size < MAX_CELLS && job.ledger.size < MAX_MOVES && job.seconds - job.secondsOf(first) < this.horizonSeconds;
  }

  /**
   * Adds a move or a dwell.
   * @param tag - Names it in the samples.
   * @throws RangeError for a move that does not start where the last one ended, or that has a number out of range.
   */
  push(move: Motion, tag: number): void {
    const { job } = this;
    const { unclosed } = job;
    job.path.push(move);
    if (move.commitment !== 'continues' && job.unclosed === unclosed) job.unclosed = undefined;
    job.ledger.add(tag, job.path.mark);
    job.isFinished = false;
    if (this.latest.state === 'done') this.latest.state = job.runner.braking ? 'held' : 'starved';
  }

  /** The path comes to rest after the last move pushed. More moves may follow. */
  finish(): void {
    this.job.path.stop();
    this.job.isFinished = true;
    this.job.unclosed = undefined;
    this.publish();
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
    const { job } = this;
    let left = seconds;
    try {
      for (let cell = this.nextCell(); cell && left > 0; cell = this.nextCell()) {
        left -= job.runner.run(cell, left, spindle, seconds - left);
        if (job.cells.first !== cell) job.seconds -= job.secondsOf(cell);
      }
      job.runner.stand(left);
    } finally {
      this.publish();
    }
  }

  /** Brakes on the path from the present sample, except that committed moves run to their end. */
  brake(): void {
    this.job.runner.braking = true;
    this.publish();
  }

  /** Undoes `brake`, also while still braking. */
  resume(): void {
    this.job.runner.braking = false;
    this.publish();
  }

  /** 1 is the programmed feed. It acts from the present sample, and outlasts `reset`. */
  setOverride(factor: number): void {
    if (checkedOverride(factor) !== this.job.cells.override) this.job.setOverride(factor);
  }

  /** Forgets all moves and the brake, and stands at rest there. */
  reset(position: Point, slack: Point = ZERO): void {
    this.job = new Job(this.drives, position, slack, this.job.cells.override);
    this.latest = firstSample(this.job);
  }

  /** The cell to run now, if any may run. */
  private nextCell(): Cell | undefined {
    const { cells, path, runner, unclosed } = this.job;
    if (runner.isHeld) return undefined;
    // The last few moves wait to be blended with the next. With nothing else left to run, they wait no longer.
    if (cells.size === 0) path.stop();
    return cells.first === unclosed ? undefined : cells.first;
  }

  private publish(): void {
    const { latest } = this;
    const { cells, path, runner, ledger, isFinished } = this.job;
    const isMoving = this.nextCell() !== undefined;
    const isAllRun = cells.size === 0 && (isFinished || !runner.braking);
    if (isAllRun) {
      copyInto(runner.position, path.position);
      runner.mark = path.mark;
    }
    if (ledger.size > 0 && (runner.mark > 0 || isAllRun)) {
      latest.fraction = ledger.seek(isAllRun ? Infinity : runner.mark);
      latest.tag = ledger.tag;
    }
    latest.speed = runner.toolSpeed;
    if (isMoving) latest.state = 'moving';
    else if (isAllRun && isFinished) latest.state = 'done';
    else latest.state = runner.braking ? 'held' : 'starved';
  }
}

function firstSample({ runner }: Job): MotionSample {
  return { position: runner.position, slack: runner.slack, tag: 0, fraction: 0, speed: 0, state: 'done' };
}
