import type { Message } from '../wire/index.js';

/** How much slower than its nominal rate a board may run. A ceramic resonator is good to about 0.5%. */
const MAX_DRIFT = 0.02;
/** A 16-bit timer that misses an overflow, as in an emulator, reads a few milliseconds early. */
const MAX_GLITCH_SECONDS = 0.05;

/** The whole tick count in an `uptime` reply. */
export function uptimeOf({ fields }: Message): number {
  return fields.high * 2 ** 32 + fields.clock;
}

/**
 * The board's tick count as a function of the host's time, without the 32-bit wrap.
 *
 * A reading is already old when it arrives, by an amount that is never negative. So the fit follows the upper edge of the
 * readings: it jumps up to one that is ahead of it, and sinks toward a late one no faster than a clock can drift.
 * The fit only decides when to send. Steps are timed in ticks.
 */
export class BoardClock {
  private fittedTicks: number;
  private fittedAt: number;
  private lastReading: number;

  constructor(
    readonly frequency: number,
    reading: number,
    private readonly hostSeconds: () => number,
  ) {
    this.fittedTicks = this.lastReading = reading;
    this.fittedAt = hostSeconds();
  }

  get now(): number {
    return this.fittedTicks + (this.hostSeconds() - this.fittedAt) * this.frequency;
  }

  ticks(seconds: number): number {
    return Math.round(seconds * this.frequency);
  }

  /** The whole tick that lies this far ahead. */
  after(seconds: number): number {
    return Math.ceil(this.now + seconds * this.frequency);
  }

  /** The tick nearest to the present that has these low 32 bits. */
  extend(clock: number): number {
    const near = Math.round(this.now);
    return near + ((clock - near) | 0);
  }

  /** Takes a reading that has just arrived. False if the count has gone so far back that the board has restarted. */
  observe(reading: number): boolean {
    if (reading < this.lastReading) return this.lastReading - reading < this.ticks(MAX_GLITCH_SECONDS);
    const at = this.hostSeconds();
    const slowest = this.fittedTicks + (at - this.fittedAt) * this.frequency * (1 - MAX_DRIFT);
    this.fittedTicks = Math.max(reading, slowest);
    this.fittedAt = at;
    this.lastReading = reading;
    return true;
  }
}
