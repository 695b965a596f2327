import type { Point } from '@burin/interpreter';
import { markOn, type Span } from './path/span.js';
import type { Cell, MoveCell, ThreadCell, WaitCell } from './speed/cell.js';
import type { LookAhead } from './speed/look-ahead.js';
import { Profile } from './speed/profile.js';
import { checkThread, commandedRotation, type Rotation, secondsToStart, ThreadPass } from './speed/thread-pass.js';
import type { SpindlePhase } from './types.js';
import { type Mutable, mix, norm } from './vector.js';

/** Carries a point through the cells as time passes. */
export class Runner {
  readonly position: Mutable<Point>;
  readonly slack: Mutable<Point>;
  mark = 0;
  /** The tool's speed through X, Y and Z, or that of the fourth axis where it moves alone. */
  toolSpeed = 0;
  isBraking = false;
  /** The time by which a spindle that is not measured is taken to turn. */
  clock = 0;
  private readonly profile = new Profile();
  /** Where the point is within the first cell: a length, or seconds of a wait. */
  private offset = 0;
  private speed = 0;
  /** The time since the profile was planned; nothing where it has to be planned again. */
  private elapsed: number | undefined;
  private pass: ThreadPass | undefined;

  constructor(
    private readonly cells: LookAhead,
    position: Point,
    slack: Point,
  ) {
    this.position = { ...position };
    this.slack = { ...slack };
  }

  /** Whether the first cell is under way. */
  private get hasBegun(): boolean {
    return this.offset > 0 || this.pass !== undefined;
  }

  /** Whether the brake keeps the point where it is. */
  get isHeld(): boolean {
    return this.speed === 0 && this.brakes(this.cells.first);
  }

  setBrake(isOn: boolean): void {
    this.isBraking = isOn;
    this.elapsed = undefined;
  }

  /**
   * Runs the first cell to its end, or for as long as there is time or need. Returns the time that it took.
   * @param since - The time from the spindle's measurement to now.
   */
  run(cell: Cell, seconds: number, spindle: SpindlePhase | undefined, since: number): number {
    let taken: number;
    if (cell.kind === 'move') taken = this.move(cell, seconds);
    else if (cell.kind === 'wait') taken = this.wait(cell, seconds);
    else taken = this.thread(cell, seconds, spindle && rotationOf(spindle, since));
    this.clock += taken;
    return taken;
  }

  stand(seconds: number): void {
    this.clock += seconds;
  }

  private brakes(cell: Cell | undefined): boolean {
    const isCommitted = cell?.commitment === 'continues' || (cell?.commitment === 'opens' && this.hasBegun);
    return this.isBraking && !isCommitted;
  }

  private move(cell: MoveCell, seconds: number): number {
    const { cells, profile } = this;
    if (cells.settled === 0 && cells.update()) this.elapsed = undefined;
    if (this.elapsed === undefined) {
      profile.plan(cell, this.offset, this.speed, this.brakes(cell) ? 0 : cell.topSpeed(cells.override));
      this.elapsed = 0;
    }
    const needed = profile.seconds - this.elapsed;
    this.elapsed = needed <= seconds ? undefined : this.elapsed + seconds;
    profile.seek(this.elapsed ?? Infinity);
    this.offset = profile.offset;
    this.speed = profile.speed;
    const isAtEnd = this.elapsed === undefined && this.offset >= cell.span.length;
    if (isAtEnd && (cell.stops || cells.size === 1)) this.speed = 0;
    this.place(cell.span, cell.moves);
    if (isAtEnd) this.leave();
    return Math.max(0, Math.min(needed, seconds));
  }

  private wait(cell: WaitCell, seconds: number): number {
    const needed = cell.seconds - this.offset;
    this.offset += seconds;
    this.mark = mix(cell.startMark, cell.endMark, needed <= seconds ? 1 : this.offset / cell.seconds);
    if (needed <= seconds) this.leave();
    return Math.max(0, Math.min(needed, seconds));
  }

  private thread(cell: ThreadCell, seconds: number, measured: Rotation | undefined): number {
    if (!this.pass) {
      const rotation = measured ?? commandedRotation(cell, this.clock);
      checkThread(cell, rotation.turnsPerSecond);
      const wait = secondsToStart(cell, rotation);
      if (wait < seconds) this.pass = new ThreadPass(cell, rotation.turnsPerSecond);
      return Math.min(wait, seconds);
    }
    const taken = this.pass.advance(seconds, measured);
    this.offset = this.pass.offset;
    this.speed = this.pass.speed;
    this.place(cell.span, 'tool');
    if (!this.pass.isDone) return seconds;
    this.leave();
    return taken;
  }

  private leave(): void {
    this.cells.shift();
    this.offset = 0;
    this.pass = undefined;
  }

  private place(span: Span, moves: MoveCell['moves']): void {
    const { start, tangent, bend } = span;
    const { offset } = this;
    const target = moves === 'tool' ? this.position : this.slack;
    target.x = start.x + (tangent.x + (bend.x * offset) / 2) * offset;
    target.y = start.y + (tangent.y + (bend.y * offset) / 2) * offset;
    target.z = start.z + (tangent.z + (bend.z * offset) / 2) * offset;
    target.a = start.a + (tangent.a + (bend.a * offset) / 2) * offset;
    const linear = norm(tangent.x + bend.x * offset, tangent.y + bend.y * offset, tangent.z + bend.z * offset, 0);
    this.toolSpeed = moves === 'tool' ? this.speed * (linear || Math.abs(tangent.a)) : 0;
    this.mark = markOn(span, offset);
  }
}

function rotationOf({ turnsPerSecond, secondsToIndex }: SpindlePhase, since: number): Rotation {
  return { turnsPerSecond, turns: (since - secondsToIndex) * turnsPerSecond };
}
