import type { BoardObject, Chip, InputSetup } from './chip.js';
import type { Pin } from './pin.js';
import { Poller } from './poller.js';
import { Timer } from './scheduler.js';
import type { TriggerGroup } from './trigger-group.js';

export interface EndstopWatch {
  readonly clock: number;
  readonly sampleTicks: number;
  readonly sampleCount: number;
  readonly restTicks: number;
  readonly level: number;
  readonly group: TriggerGroup;
  readonly reason: number;
}

/** Polls a pin for a level, checks it some more times in quick succession, and then fires a trigger group. */
export class Endstop implements BoardObject {
  private readonly pin: Pin;
  private readonly poller: Poller;
  private readonly checkTimer = new Timer((due) => this.check(due));
  private watch: EndstopWatch | undefined = undefined;
  private matches = 0;
  /** The poll that follows the first match of the latest check. */
  private resumeAt: number | undefined = undefined;

  constructor(
    private readonly chip: Chip,
    private readonly oid: number,
    { pin, pull }: InputSetup,
  ) {
    this.pin = pin;
    this.poller = new Poller(chip, (due) => this.poll(due));
    pin.makeInput(pull, () => this.poller.wake());
  }

  arm(watch: EndstopWatch): void {
    this.disarm();
    this.watch = watch;
    this.poller.start(watch.clock, watch.restTicks);
  }

  disarm(): void {
    this.watch = undefined;
    this.poller.stop();
    this.chip.scheduler.cancel(this.checkTimer);
  }

  report(): void {
    const nextClock = this.resumeAt === undefined ? 0 : this.chip.scheduler.clockAt(this.resumeAt);
    this.chip.send('endstop_state', this.oid, this.watch ? 1 : 0, nextClock, this.pin.reading);
  }

  shutDown(): void {
    this.poller.stop();
  }

  private poll(due: number): void {
    if (this.pin.reading !== this.watch?.level) return;
    this.poller.stop();
    this.resumeAt = due + this.poller.period;
    this.matches = 0;
    this.check(due);
  }

  private check(due: number): void {
    const { watch } = this;
    if (this.pin.reading !== watch?.level) this.poller.resume(this.resumeAt ?? due);
    else if (++this.matches < watch.sampleCount) this.chip.scheduler.set(this.checkTimer, due + watch.sampleTicks);
    else watch.group.trigger(watch.reason);
  }
}
