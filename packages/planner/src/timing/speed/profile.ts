import type { MoveCell } from './cell.js';

const MAX_STATIONS = 4;
/** Braking within this part of the hardest is the hardest. */
const FULL_BRAKING = 1e-6;
/** A peak that would raise the squared speed by less than this ratio is not worth finding. */
const NO_PEAK = 1.0005;
/** Squared speeds within this ratio differ by rounding. */
const ROUNDING = 1 + 1e-12;

/**
 * The forward pass: the quickest way through what is left of one cell, from any offset and speed. It is a row of
 * stations with a steady acceleration from each to the next. One instance serves cell after cell.
 */
export class Profile {
  /** Set by `seek`. */
  offset = 0;
  speed = 0;
  private readonly offsets = new Float64Array(MAX_STATIONS);
  private readonly speeds = new Float64Array(MAX_STATIONS);
  private readonly times = new Float64Array(MAX_STATIONS);
  private last = 0;

  get seconds(): number {
    return this.times[this.last];
  }

  get endSpeed(): number {
    return this.speeds[this.last];
  }

  /** From above `topSpeed` it only brakes, and may then end within the cell. A top speed of 0 is a hold. */
  plan(cell: MoveCell, offset: number, speed: number, topSpeed: number): void {
    const top = topSpeed * topSpeed;
    const exit = Math.min(top, cell.exitSquared);
    const isJump = offset === 0 && speed === 0 && cell.startSpeed > 0;
    const entry = isJump ? Math.min(cell.startSpeed ** 2, top, cell.brakesFrom(exit)) : speed * speed;
    this.last = 0;
    this.offsets[0] = offset;
    this.speeds[0] = isJump ? Math.sqrt(entry) : speed;
    if (entry * ROUNDING >= top && entry <= top * ROUNDING && exit === top) this.add(cell.span.length, top);
    else if (entry <= exit || !this.brake(cell, offset, entry, top, exit)) this.run(cell, offset, entry, top, exit);
  }

  /** Sets `offset` and `speed` to those at a time from the start of the plan. */
  seek(seconds: number): void {
    const { offsets, speeds, times, last } = this;
    if (seconds >= times[last]) {
      this.offset = offsets[last];
      this.speed = speeds[last];
      return;
    }
    let from = 0;
    while (times[from + 1] <= seconds) from++;
    const elapsed = seconds - times[from];
    this.speed = speeds[from] + ((speeds[from + 1] - speeds[from]) * elapsed) / (times[from + 1] - times[from]);
    this.offset = Math.min(offsets[from + 1], offsets[from] + ((speeds[from] + this.speed) / 2) * elapsed);
  }

  /** The time from the start of the plan at which it passes an offset. */
  secondsAt(offset: number): number {
    const { offsets, speeds, times, last } = this;
    if (offset >= offsets[last]) return times[last];
    if (offset <= offsets[0]) return 0;
    let from = 0;
    while (offsets[from + 1] < offset) from++;
    const length = offset - offsets[from];
    const part = length / (offsets[from + 1] - offsets[from]);
    const speed = Math.sqrt(speeds[from] ** 2 * (1 - part) + speeds[from + 1] ** 2 * part);
    return times[from] + (2 * length) / (speeds[from] + speed);
  }

  /**
   * Brakes as hard as the axes allow, if that is called for. After a hold or a lower override it may leave the cell
   * above its exit. That is safe: the speed stays under what the earlier plan allowed.
   */
  private brake(cell: MoveCell, offset: number, entry: number, top: number, exit: number): boolean {
    const { length } = cell.span;
    const slope = cell.slopeFrom(offset, entry, -1);
    const lowest = entry - slope * (length - offset);
    if (lowest >= exit - (entry - exit) * FULL_BRAKING) this.add(length, Math.max(lowest, exit));
    else if (entry > top * ROUNDING) this.add(Math.min(length, offset + (entry - top) / slope), top);
    else return false;
    return true;
  }

  /** Speeds up, cruises and slows down where there is room for that, and else changes speed evenly. */
  private run(cell: MoveCell, offset: number, entry: number, top: number, exit: number): void {
    const { length } = cell.span;
    const left = length - offset;
    const highest = entry + cell.slopeFrom(offset, entry, 1) * left;
    if (highest <= exit) {
      this.add(length, highest);
      return;
    }
    // Close to the limit of the bend there is no acceleration to spare for a peak.
    const high = Math.max(entry, exit, Math.min(top, highest, cell.bendSquared / 2));
    const low = Math.min(entry, exit);
    if (high <= low * NO_PEAK) {
      this.add(length, exit);
      return;
    }
    const up = cell.slopeBetween(offset, low, high, 1);
    const down = cell.slopeBetween(offset, low, high, -1);
    if (up * left > Math.max(0, exit - entry) && down * left > Math.max(0, entry - exit)) {
      const crossing = (down * left + exit - entry) / (up + down);
      const peak = Math.min(high, entry + up * crossing);
      this.add(offset + Math.min(crossing, (high - entry) / up), peak);
      this.add(length - Math.min(left - crossing, (high - exit) / down), peak);
    }
    this.add(length, exit);
  }

  private add(offset: number, squared: number): void {
    const { offsets, speeds, times } = this;
    const from = this.last++;
    const length = Math.max(0, offset - offsets[from]);
    const speed = Math.sqrt(squared);
    offsets[from + 1] = Math.max(offset, offsets[from]);
    speeds[from + 1] = speed;
    times[from + 1] = times[from] + (length > 0 ? (2 * length) / (speeds[from] + speed) : 0);
  }
}
