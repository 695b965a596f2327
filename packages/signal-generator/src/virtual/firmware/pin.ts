import type { PinLevel } from '../board-options.js';

/** One pin, between the firmware and whatever is wired to it. */
export class Pin {
  /** What the firmware puts out. */
  level: PinLevel = undefined;
  private applied: 0 | 1 | undefined = undefined;
  private pulledUp = false;
  private readonly watchers: ((level: PinLevel) => void)[] = [];
  private readers: (() => void)[] = [];

  /** What the firmware reads. */
  get reading(): number {
    return this.applied ?? (this.pulledUp ? 1 : 0);
  }

  write(level: PinLevel): void {
    if (level === this.level) return;
    this.level = level;
    for (let index = 0; index < this.watchers.length; index++) this.watchers[index](level);
  }

  watch(watcher: (level: PinLevel) => void): void {
    this.watchers.push(watcher);
  }

  /** Drives it from outside. */
  apply(level: 0 | 1 | undefined): void {
    if (level === this.applied) return;
    this.applied = level;
    for (const reader of this.readers) reader();
  }

  makeInput(pull: number, onChange: () => void): void {
    this.write(undefined);
    this.pulledUp = pull === 1;
    this.readers.push(onChange);
    for (const reader of this.readers) reader();
  }

  /** As at power-up. */
  release(): void {
    this.pulledUp = false;
    this.readers = [];
    this.write(undefined);
  }
}
