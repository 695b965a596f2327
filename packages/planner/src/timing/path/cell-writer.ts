import type { Commitment, Point } from '@burin/interpreter';
import type { Drives } from '../limits.js';
import { type Cell, MoveCell, ThreadCell, type ThreadMotion, WaitCell } from '../speed/cell.js';
import { distance, NO_LENGTH, rate, ZERO } from '../vector.js';
import { RAPID } from './edge.js';
import { Jumps } from './jumps.js';
import { Reversals } from './reversals.js';
import type { Span } from './span.js';

/** Takes the cells of a path in order. */
export interface CellSink {
  add(cell: Cell): void;
  /** The newest cell ends at rest, which it may reach by a jump from this speed. */
  stop(speed: number): void;
}

/** Makes a cell of each span of a smooth path, and adds the stops, waits and backlash moves that the drives need. */
export class CellWriter {
  /** Of the move being written. Only its first cell opens. */
  commitment: Commitment | undefined;
  private readonly reversals: Reversals;
  private readonly jumps: Jumps;
  /** The newest span, unless the path is at rest after it. */
  private running: Span | undefined;

  constructor(
    private readonly drives: Drives,
    slack: Point,
    private readonly sink: CellSink,
  ) {
    this.reversals = new Reversals(drives, slack);
    this.jumps = new Jumps(drives);
  }

  add(span: Span): void {
    if (!this.reversals.matter) {
      this.write(span, 'tool');
      return;
    }
    for (const part of this.reversals.split(span)) {
      this.prepareFor(part);
      this.write(part, 'tool');
    }
  }

  stop(): void {
    if (!this.running) return;
    this.sink.stop(this.drives.canJump ? this.jumps.stop(this.running) : 0);
    this.running = undefined;
  }

  wait(seconds: number, startMark: number, endMark: number): void {
    this.stop();
    this.sink.add(new WaitCell(seconds, startMark, endMark, this.takeCommitment()));
    this.reversals.pass(seconds);
    this.jumps.wait(seconds);
  }

  thread(move: ThreadMotion, startMark: number, endMark: number): void {
    const span = lineBetween(move.from, move.to, startMark, endMark);
    this.prepareFor(span);
    this.sink.add(new ThreadCell(span, move, this.drives, this.takeCommitment() ?? 'opens'));
    this.reversals.pass(0, span);
  }

  /** The tool stands still while a motor waits to reverse and takes up its backlash. */
  private prepareFor(span: Span): void {
    const reversal = this.reversals.before(span);
    if (!reversal) return;
    const { waitSeconds, fromSlack, toSlack } = reversal;
    const { commitment } = this;
    // A hold may still come between these and the move that opens a commitment.
    if (commitment === 'opens') this.commitment = undefined;
    this.stop();
    if (waitSeconds > 0) this.wait(waitSeconds, span.startMark, span.startMark);
    const takeUp = lineBetween(fromSlack, toSlack, span.startMark, span.startMark);
    if (takeUp.length >= NO_LENGTH) this.write(takeUp, 'slack');
    this.stop();
    this.commitment = commitment;
  }

  private write(span: Span, moves: MoveCell['moves']): void {
    const startSpeed = !this.running && this.drives.canJump ? this.jumps.start(span) : 0;
    const cell = new MoveCell(span, moves, this.drives, startSpeed, this.takeCommitment());
    const leastSeconds = span.length / cell.maxSpeed;
    this.jumps.run(leastSeconds);
    this.reversals.pass(leastSeconds, span);
    this.running = span;
    this.sink.add(cell);
  }

  private takeCommitment(): Commitment | undefined {
    const { commitment } = this;
    if (commitment === 'opens') this.commitment = 'continues';
    return commitment;
  }
}

function lineBetween(start: Point, end: Point, startMark: number, endMark: number): Span {
  const length = distance(start, end);
  return { start, tangent: rate(start, end, length), bend: ZERO, length, startMark, endMark, pace: RAPID };
}
