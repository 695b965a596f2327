import type { Point } from '@burin/interpreter';
import { Ledger } from './ledger.js';
import type { Drives } from './limits.js';
import { PathBuilder } from './path/path-builder.js';
import { Runner } from './runner.js';
import type { Cell } from './speed/cell.js';
import { LookAhead, MAX_CELLS } from './speed/look-ahead.js';
import type { Motion, MotionSample, SpindlePhase } from './types.js';
import { AXES, copyInto, type Mutable } from './vector.js';

/** The motion to hold beyond the stopping distance, in seconds. */
const RESERVE_SECONDS = 2;
const MAX_MOVES = 65_536;
/** The newest moves wait to be blended with the next. After this long with nothing to run, they run without it. */
const PATIENCE_SECONDS = 0.1;

/** The moves that a planner has been given since its last reset, and how far it has come with them. */
export class Job {
  readonly sample: Mutable<MotionSample>;
  private readonly cells: LookAhead;
  private readonly path: PathBuilder;
  private readonly runner: Runner;
  private readonly ledger = new Ledger();
  private readonly horizonSeconds: number;
  /** Whether the path may still hold moves back, has given them all out for want of more, or was told to end. */
  private input: 'open' | 'drained' | 'finished' = 'finished';
  /** The cell that opens a commitment whose end has not been pushed yet. It must not start. */
  private unclosed: Cell | undefined;
  /** The least time that the cells take. */
  private queuedSeconds = 0;
  private idleSeconds = 0;

  constructor(drives: Drives, position: Point, slack: Point, override: number) {
    const { maxSpeed, acceleration } = drives;
    this.horizonSeconds = RESERVE_SECONDS + 2 * Math.max(...AXES.map((axis) => maxSpeed[axis] / acceleration[axis]));
    this.cells = new LookAhead(override);
    this.path = new PathBuilder(drives, position, slack, {
      add: (cell) => this.add(cell),
      stop: (speed) => this.cells.stop(speed),
    });
    const runner = new Runner(this.cells, position, slack);
    this.runner = runner;
    this.sample = { position: runner.position, slack: runner.slack, tag: 0, fraction: 0, speed: 0, state: 'done' };
  }

  get override(): number {
    return this.cells.override;
  }

  get wantsMore(): boolean {
    const { first, size } = this.cells;
    if (!first || this.unclosed) return true;
    const secondsAhead = this.queuedSeconds - this.secondsOf(first);
    return size < MAX_CELLS && this.ledger.size < MAX_MOVES && secondsAhead < this.horizonSeconds;
  }

  push(move: Motion, tag: number): void {
    const { unclosed } = this;
    this.path.push(move);
    if (move.commitment !== 'continues' && this.unclosed === unclosed) this.unclosed = undefined;
    this.ledger.add(tag, this.path.mark);
    this.input = 'open';
    this.idleSeconds = 0;
    this.sample.state = this.state();
  }

  finish(): void {
    this.path.stop();
    this.input = 'finished';
    this.unclosed = undefined;
    this.publish();
  }

  advance(seconds: number, spindle: SpindlePhase | undefined): void {
    try {
      let left = this.run(seconds, spindle, seconds);
      if (this.cells.size === 0 && this.input === 'open' && !this.runner.isBraking) {
        const wait = Math.min(left, PATIENCE_SECONDS - this.idleSeconds);
        this.idleSeconds += wait;
        this.runner.stand(wait);
        left -= wait;
        if (left > 0) left = this.drain(left, spindle, seconds);
      }
      this.runner.stand(left);
    } finally {
      this.publish();
    }
  }

  setClock(seconds: number): void {
    this.runner.clock = seconds;
  }

  setBrake(isOn: boolean): void {
    this.runner.setBrake(isOn);
    this.publish();
  }

  setOverride(factor: number): void {
    const { cells } = this;
    if (factor === cells.override) return;
    cells.setOverride(factor);
    this.queuedSeconds = 0;
    for (let index = 0; index < cells.size; index++) this.queuedSeconds += this.secondsOf(cells.at(index));
  }

  private add(cell: Cell): void {
    this.queuedSeconds = (this.cells.size > 0 ? this.queuedSeconds : 0) + this.secondsOf(cell);
    this.cells.add(cell);
    if (cell.commitment === 'opens') this.unclosed = cell;
  }

  /** A low override may be raised at any time, so it does not count. */
  private secondsOf(cell: Cell): number {
    return cell.leastSeconds(Math.max(1, this.cells.override));
  }

  /** Runs for the last `seconds` of a step, and returns what is left on coming to rest. */
  private run(seconds: number, spindle: SpindlePhase | undefined, step: number): number {
    let left = seconds;
    for (let cell = this.nextCell(); cell && left > 0; cell = this.nextCell()) {
      left -= this.runner.run(cell, left, spindle, step - left);
      if (this.cells.first !== cell) this.queuedSeconds -= this.secondsOf(cell);
    }
    return left;
  }

  private drain(seconds: number, spindle: SpindlePhase | undefined, step: number): number {
    this.path.stop();
    this.input = 'drained';
    return this.run(seconds, spindle, step);
  }

  /** The cell to run now, if any may run. */
  private nextCell(): Cell | undefined {
    const { first } = this.cells;
    return this.runner.isHeld || first === this.unclosed ? undefined : first;
  }

  private state(): MotionSample['state'] {
    if (this.nextCell()) return 'moving';
    if (this.cells.size === 0 && this.input === 'finished') return 'done';
    return this.runner.isBraking ? 'held' : 'starved';
  }

  private publish(): void {
    const { sample, runner, ledger } = this;
    const isAllRun = this.cells.size === 0 && this.input !== 'open';
    if (isAllRun) {
      copyInto(runner.position, this.path.position);
      runner.mark = this.path.mark;
    }
    if (ledger.size > 0 && (runner.mark > 0 || isAllRun)) {
      sample.fraction = ledger.seek(isAllRun ? Infinity : runner.mark);
      sample.tag = ledger.tag;
    }
    sample.speed = runner.toolSpeed;
    sample.state = this.state();
  }
}
