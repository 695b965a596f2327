import type { OutputChanges, QueueEntry } from '../board.js';
import type { Pose } from '../motion/points.js';
import type { MotionSample, MotionSource, SpindlePhase } from '../motion-source.js';

/** Planning takes time that the steps need too, so a long queue is handed over in parts. */
const ENTRIES_AT_ONCE = 500;
/** How many entries it asks for behind an output change, which the source cannot look past. */
const ENTRIES_WANTED = 200;

/** The board's queue: a source that holds the moves up to the next output change, and the entries behind them. */
export class MoveQueue<Move> {
  /** What the source has thrown since the last `clear`. From then on it gets no more moves, and brakes. */
  refusal: string | undefined;
  private entries: QueueEntry<Move>[] = [];
  private head = 0;
  private sourceHasMoves = false;
  private isFinished = true;
  /** False once the source has stood still, until it is given a reason to go on. */
  private hasNews = false;
  private braking = false;
  /** After a committed output change, the pass that it is part of may go on under the brake. */
  private isInPass = false;

  constructor(private readonly source: MotionSource<Move>) {}

  get sample(): MotionSample {
    return this.source.sample;
  }

  get isEmpty(): boolean {
    return !this.sourceHasMoves && this.head === this.entries.length;
  }

  get wantsMore(): boolean {
    return this.source.wantsMore && this.entries.length - this.head < ENTRIES_WANTED;
  }

  /** Whether it is worth trying to start from rest. */
  get mayMove(): boolean {
    return this.sourceHasMoves && this.hasNews && (!this.braking || this.isInPass);
  }

  /** The output change whose turn it is, once the motors have come to rest. */
  get dueOutputs(): OutputChanges | undefined {
    const entry = this.entries[this.head];
    if (entry?.kind !== 'outputs' || this.sourceHasMoves || this.refusal !== undefined) return undefined;
    return entry.committed || !this.braking ? entry.changes : undefined;
  }

  add(entries: readonly QueueEntry<Move>[]): void {
    this.entries = this.entries.slice(this.head).concat(entries);
    this.head = 0;
  }

  /** Moves on past `dueOutputs`. */
  passOutputs(): void {
    const entry = this.entries[this.head++];
    this.isInPass = entry.kind === 'outputs' && entry.committed === true;
    this.feed();
  }

  feed(): void {
    const end = Math.min(this.entries.length, this.head + ENTRIES_AT_ONCE);
    try {
      for (; this.head < end && this.refusal === undefined; this.head++) {
        const entry = this.entries[this.head];
        if (entry.kind !== 'move') this.finish();
        else if (this.source.wantsMore) this.push(entry.move, entry.tag);
        else return;
        if (entry.kind === 'outputs') return;
      }
    } catch (error) {
      this.abandon(error);
    }
  }

  /** A starved source may give up waiting for a move to blend with, but only if it is sampled now and then. */
  retryIfStarved(): void {
    if (this.source.sample.state === 'starved') this.hasNews = true;
  }

  setBraking(braking: boolean): void {
    if (braking === this.braking || (!braking && this.refusal !== undefined)) return;
    this.braking = braking;
    this.hasNews = true;
    if (braking) this.source.brake();
    else this.source.resume();
  }

  setOverride(factor: number): void {
    try {
      this.source.setOverride(factor);
      this.hasNews = true;
    } catch (error) {
      this.abandon(error);
    }
  }

  setClock(seconds: number): void {
    this.source.setClock?.(seconds);
  }

  /** False if the source cannot even brake. */
  advance(seconds: number, spindle: SpindlePhase | undefined): boolean {
    try {
      this.source.advance(seconds, spindle);
    } catch (error) {
      const isFirst = this.refusal === undefined;
      this.abandon(error);
      return isFirst && this.advance(seconds, spindle);
    }
    const { state } = this.source.sample;
    if (state !== 'moving') this.standStill();
    if (state === 'done') this.sourceHasMoves = false;
    return true;
  }

  /** Brakes, and starts nothing more. */
  abandon(reason: unknown): void {
    this.refusal ??= reason instanceof Error ? reason.message : String(reason);
    this.setBraking(true);
    this.standStill();
  }

  /** Forgets every entry, and the brake. */
  clear({ position, slack }: Pose): void {
    this.entries = [];
    this.head = 0;
    this.sourceHasMoves = this.braking = false;
    this.isFinished = true;
    this.refusal = undefined;
    this.standStill();
    this.source.reset(position, slack);
  }

  private push(move: Move, tag: number): void {
    this.source.push(move, tag);
    this.sourceHasMoves = this.hasNews = true;
    this.isFinished = false;
  }

  private finish(): void {
    if (this.isFinished) return;
    this.source.finish();
    this.isFinished = this.hasNews = true;
  }

  private standStill(): void {
    this.hasNews = this.isInPass = false;
  }
}
