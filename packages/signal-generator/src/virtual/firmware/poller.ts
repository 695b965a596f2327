import type { Chip } from './chip.js';
import { type Scheduler, Timer } from './scheduler.js';
import { Shutdown } from './shutdown.js';

/**
 * Polling at a fixed period that leaves out the polls which could find nothing new. After each poll it sleeps, until
 * `wake` asks for another, and that one falls on the tick on which steady polling would have had it.
 */
export class Poller {
  period = 0;
  /** The earliest poll that has not yet been run, or `Infinity` when stopped. */
  private next = Infinity;
  private readonly scheduler: Scheduler;
  private readonly timer: Timer;

  constructor(
    private readonly chip: Chip,
    poll: (due: number) => void,
  ) {
    this.scheduler = chip.scheduler;
    this.timer = new Timer((due) => {
      this.next = due + this.period;
      poll(due);
      if (this.next === due) throw new Shutdown('Rescheduled timer in the past');
    });
  }

  start(clock: number, period: number): void {
    this.period = period;
    this.next = this.scheduler.timeOf(clock);
    this.scheduler.start(this.timer, this.next);
    this.chip.processor.bookPolling(this, period);
  }

  /** Goes on after `stop`, with a poll at that time. */
  resume(at: number): void {
    this.next = at;
    this.scheduler.set(this.timer, at);
    this.chip.processor.bookPolling(this, this.period);
  }

  stop(): void {
    this.next = Infinity;
    this.scheduler.cancel(this.timer);
    this.chip.processor.bookPolling(this, Infinity);
  }

  /** Makes sure of the first poll after that time. */
  wake(after = this.scheduler.now): void {
    if (this.next === Infinity || after === Infinity) return;
    const skipped = after < this.next ? 0 : Math.floor((after - this.next) / this.period) + 1;
    const at = this.next + skipped * this.period;
    if (at < this.timer.at) this.scheduler.set(this.timer, at);
  }
}
