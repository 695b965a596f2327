import { Queue } from './queue.js';

/** The marks at which the pushed motions end, oldest first, to find the motion that a mark lies in. */
export class Ledger {
  private readonly tags = new Queue<number>();
  private readonly ends = new Queue<number>();
  private start = 0;

  get size(): number {
    return this.tags.size;
  }

  /** Of the oldest motion; there must be one. */
  get tag(): number {
    return this.tags.at(0);
  }

  /** Of the oldest motion; infinite where there is none. */
  get endMark(): number {
    return this.ends.first ?? Infinity;
  }

  add(tag: number, endMark: number): void {
    this.tags.push(tag);
    this.ends.push(endMark);
  }

  shift(): void {
    this.start = this.endMark;
    this.tags.shift();
    this.ends.shift();
  }

  /** Drops the motions that end before a mark, but never the last. Returns how much of the oldest is then done. */
  seek(mark: number): number {
    while (this.size > 1 && this.endMark < mark) this.shift();
    const { start, endMark } = this;
    return mark >= endMark ? 1 : Math.max(0, (mark - start) / (endMark - start));
  }
}
