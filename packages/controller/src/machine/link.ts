import type { Motion } from '@burin/planner';
import type { Board, BoardAlarm, BoardCommand, BoardStatus, Watch } from '@burin/signal-generator';
import type { Procedure } from './procedure.js';

/** A board, and the bookkeeping that tells whether its status has caught up with what was sent. */
export class BoardLink {
  status: BoardStatus;

  private sent: number;
  /** How many commands a status must take account of to be current. */
  private awaited: number;
  private alarmClearedAt = 0;
  private lastTag: number;
  private isWatching = false;

  constructor(private readonly board: Board<Motion>) {
    this.status = board.poll();
    this.sent = this.status.commandsTaken;
    this.awaited = this.sent;
    this.lastTag = this.status.tag;
  }

  get isCurrent(): boolean {
    return this.status.commandsTaken >= this.awaited;
  }

  get isAtRest(): boolean {
    return this.isCurrent && this.status.motion !== 'busy';
  }

  /** A status from before `clearAlarm` still shows the old alarm, which no longer counts. */
  get alarm(): BoardAlarm | undefined {
    return this.status.commandsTaken >= this.alarmClearedAt ? this.status.alarm : undefined;
  }

  poll(): void {
    this.status = this.board.poll();
  }

  send(command: BoardCommand<Motion>): void {
    this.sent += 1;
    // Nothing waits for these, or a held key or a dragged slider would keep every status out of date.
    if (command.kind !== 'expire' && command.kind !== 'override') this.awaited = this.sent;
    this.board.send(command);
  }

  nextTag(): number {
    this.lastTag += 1;
    return this.lastTag;
  }

  /** Only one that has been seen, since the next may tell of a lost position. */
  clearAlarm(): void {
    if (!this.alarm) return;
    this.send({ kind: 'clear-alarm' });
    this.alarmClearedAt = this.sent;
  }

  watch(watch: Watch): void {
    this.isWatching = true;
    this.send({ kind: 'watch', watch });
  }

  /** Lets every limit guard again. */
  endWatch(): void {
    if (this.isWatching) this.send({ kind: 'watch', watch: {} });
    this.isWatching = false;
  }

  isTripped(input: number): boolean {
    return this.status.inputs.includes(input);
  }

  /** Waits until all that was sent has been carried out, or is held. */
  *settle(): Procedure {
    while (!this.isAtRest) yield 'machine';
  }

  /** Brakes, empties the queue, and ends any hold or watch. */
  *discard(): Procedure {
    this.send({ kind: 'discard' });
    yield* this.settle();
    this.endWatch();
    yield* this.settle();
  }

  /** With a margin for rounding, so that a delay is never cut short. */
  isPast(seconds: number): boolean {
    return this.status.seconds > seconds + 1e-9;
  }

  *waitUntil(seconds: number): Procedure {
    while (!this.isPast(seconds)) yield 'machine';
  }

  *wait(seconds: number): Procedure {
    if (seconds > 0) yield* this.waitUntil(this.status.seconds + seconds);
  }
}
