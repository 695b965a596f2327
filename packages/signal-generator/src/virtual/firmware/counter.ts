import type { BoardObject, Chip, InputSetup } from './chip.js';
import type { Pin } from './pin.js';
import { Poller } from './poller.js';

/** Counts both edges of a pin by polling, so the low bit of the count is the level last seen. */
export class Counter implements BoardObject {
  private readonly pin: Pin;
  private readonly poller: Poller;
  private count = 0;
  private lastEdgeClock = 0;
  private sampleTicks = 0;
  private reportAfter = Infinity;

  constructor(
    private readonly chip: Chip,
    private readonly oid: number,
    { pin, pull }: InputSetup,
  ) {
    this.pin = pin;
    this.poller = new Poller(chip, (due) => this.poll(due));
    pin.makeInput(pull, () => this.poller.wake());
  }

  query(clock: number, pollTicks: number, sampleTicks: number): void {
    this.sampleTicks = sampleTicks;
    this.reportAfter = this.chip.scheduler.timeOf(clock);
    this.poller.start(clock, pollTicks);
  }

  shutDown(): void {
    this.poller.stop();
  }

  private poll(due: number): void {
    const clock = this.chip.scheduler.clockAt(due);
    if (this.pin.reading !== this.count % 2) {
      this.count++;
      this.lastEdgeClock = clock;
    }
    if (due > this.reportAfter) {
      this.chip.send('counter_state', this.oid, clock + this.poller.period, this.count, this.lastEdgeClock);
      this.reportAfter = due + this.sampleTicks;
    }
    this.poller.wake(this.reportAfter);
  }
}
