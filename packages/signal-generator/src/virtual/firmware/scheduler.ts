import { Shutdown } from './shutdown.js';

/** Timer work that falls further behind than this shuts the board down. */
const MAX_LAG_SECONDS = 0.001;

/** A `firmware` timer is cancelled by a shutdown. One of the `world`, such as a turning spindle, is not. */
type Owner = 'firmware' | 'world';

export class Timer {
  /** When it is due, or `Infinity`. */
  at = Infinity;
  later: Timer | undefined = undefined;

  constructor(
    readonly fire: (due: number) => void,
    readonly owner: Owner = 'firmware',
  ) {}
}

/**
 * Runs timers in order. A *time* is a count of ticks that never wraps or restarts; a *clock* is what the firmware's
 * counter shows, and means only its low 32 bits.
 */
export class Scheduler {
  now = 0;
  readonly maxLag: number;
  private clockAtTimeZero = 0;
  private first: Timer | undefined = undefined;

  constructor(readonly frequency: number) {
    this.maxLag = frequency * MAX_LAG_SECONDS;
  }

  get clock(): number {
    return this.clockAt(this.now);
  }

  set clock(value: number) {
    this.clockAtTimeZero = value - this.now;
  }

  clockAt(time: number): number {
    return time + this.clockAtTimeZero;
  }

  /** The nearest time at which the counter shows `clock`: half a wrap ahead or more is taken for the past. */
  timeOf(clock: number): number {
    return this.now + ((clock - this.clock) | 0);
  }

  /** Sets a timer for a command, which may not ask for the past. */
  start(timer: Timer, at: number): void {
    if (at < this.now) throw new Shutdown('Timer too close');
    this.set(timer, at);
  }

  /** Sets or moves a timer. One that is a little late runs at once. */
  set(timer: Timer, at: number): void {
    if (at < this.now - this.maxLag) throw new Shutdown('Rescheduled timer in the past');
    this.cancel(timer);
    if (at === Infinity) return;
    timer.at = at;
    let before: Timer | undefined;
    let after = this.first;
    while (after !== undefined && after.at <= at) {
      before = after;
      after = after.later;
    }
    timer.later = after;
    if (before === undefined) this.first = timer;
    else before.later = timer;
  }

  cancel(timer: Timer): void {
    if (timer.at === Infinity) return;
    timer.at = Infinity;
    if (this.first === timer) this.first = timer.later;
    for (let before = this.first; before !== undefined; before = before.later) {
      if (before.later === timer) before.later = timer.later;
    }
  }

  cancelFirmwareTimers(): void {
    for (let timer = this.first; timer !== undefined; timer = timer.later) {
      if (timer.owner === 'firmware') this.cancel(timer);
    }
  }

  runUntil(time: number): void {
    for (let timer = this.first; timer !== undefined && timer.at <= time; timer = this.first) {
      const due = timer.at;
      this.first = timer.later;
      timer.at = Infinity;
      if (due > this.now) this.now = due;
      timer.fire(due);
    }
    if (time > this.now) this.now = time;
  }
}
