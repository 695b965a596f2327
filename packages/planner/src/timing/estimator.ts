import type { Point } from '@burin/interpreter';
import { Ledger } from './ledger.js';
import { checkedOverride, drivesOf } from './limits.js';
import { PathBuilder } from './path/path-builder.js';
import type { Cell, MoveCell } from './speed/cell.js';
import { LookAhead, MAX_CELLS } from './speed/look-ahead.js';
import { Profile } from './speed/profile.js';
import { threadSeconds } from './speed/thread-pass.js';
import type { Motion, MotionLimits } from './types.js';
import { ZERO } from './vector.js';

/** Settings of an {@link Estimator}. */
export interface EstimatorOptions {
  /** Where the tool stands. Default: 0 on every axis. */
  readonly start?: Point | undefined;
  /** 1, the default, is the programmed feed. */
  readonly override?: number | undefined;
  /** Called for each motion in order, with the time at which it ends, once later moves can no longer change that. */
  readonly onTimed?: ((tag: number, secondsAtEnd: number) => void) | undefined;
}

/** Cells are timed in batches of at least this many, so that few are passed over twice. */
const BATCH = 128;

/** Finds how long a {@link MotionPlanner} takes over a path: the same planning, with no samples and in flat memory. */
export class Estimator {
  private readonly cells: LookAhead;
  private readonly path: PathBuilder;
  private readonly profile = new Profile();
  private readonly ledger = new Ledger();
  private readonly onTimed: EstimatorOptions['onTimed'];
  private total = 0;
  private speed = 0;
  private batchSize = BATCH;

  /** @throws RangeError for a limit or an override that is out of range. */
  constructor(limits: MotionLimits, options: EstimatorOptions = {}) {
    this.cells = new LookAhead(checkedOverride(options.override ?? 1));
    this.path = new PathBuilder(drivesOf(limits), options.start ?? ZERO, ZERO, this.cells);
    this.onTimed = options.onTimed;
  }

  /** Exact after `rest`. Until then it leaves out the motion that is still being looked ahead at. */
  get seconds(): number {
    return this.total;
  }

  /**
   * Adds a move or a dwell.
   * @param tag - Names it to `onTimed`.
   * @throws RangeError for a move that does not start where the last one ended, or that has a number out of range.
   */
  push(motion: Motion, tag = 0): void {
    this.path.push(motion);
    if (this.onTimed) this.ledger.add(tag, this.path.mark);
    if (this.cells.size >= this.batchSize) this.timeSettled();
  }

  /** The path comes to rest after the last move pushed, and all of it is timed. More moves may follow. */
  rest(): void {
    this.path.stop();
    this.timeSettled();
    this.report(Infinity);
  }

  private timeSettled(): void {
    const { cells } = this;
    cells.update();
    for (let count = Math.max(cells.settled, cells.size - MAX_CELLS); count > 0; count--) {
      this.time(cells.at(0));
      cells.shift();
    }
    this.batchSize = 2 * cells.size + BATCH;
  }

  private time(cell: Cell): void {
    if (cell.kind === 'move') {
      this.timeMove(cell);
      return;
    }
    const { startMark, endMark } = cell.kind === 'wait' ? cell : cell.span;
    this.report(startMark);
    this.total += cell.kind === 'wait' ? cell.seconds : threadSeconds(cell, this.total);
    this.report(endMark);
  }

  private timeMove(cell: MoveCell): void {
    const { profile, ledger, onTimed } = this;
    const { startMark, endMark, length } = cell.span;
    profile.plan(cell, 0, this.speed, cell.topSpeed(this.cells.override));
    for (; onTimed && ledger.endMark <= endMark; ledger.shift()) {
      const part = ledger.endMark > startMark ? (ledger.endMark - startMark) / (endMark - startMark) : 0;
      onTimed(ledger.tag, this.total + profile.secondsAt(part * length));
    }
    this.total += profile.seconds;
    this.speed = cell.stops ? 0 : profile.endSpeed;
  }

  /** Reports the motions up to a mark as ending now. */
  private report(mark: number): void {
    const { ledger, onTimed } = this;
    for (; onTimed && ledger.size > 0 && ledger.endMark <= mark; ledger.shift()) onTimed(ledger.tag, this.total);
  }
}
