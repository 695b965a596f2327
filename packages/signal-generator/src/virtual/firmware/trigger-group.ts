import type { BoardObject, Chip } from './chip.js';
import { Timer } from './scheduler.js';
import { Shutdown } from './shutdown.js';
import type { Stepper } from './stepper.js';

/** A trsync: a one-shot latch that stops the steppers attached to it. */
export class TriggerGroup implements BoardObject {
  private isArmed = false;
  private reason = 0;
  private expireReason = 0;
  private reportTicks = 0;
  private steppers: Stepper[] = [];
  private readonly timeout = new Timer(() => this.trigger(this.expireReason));
  private readonly reportTimer = new Timer((due) => {
    this.report(this.chip.scheduler.clock);
    this.chip.scheduler.set(this.reportTimer, due + this.reportTicks);
  });

  constructor(
    private readonly chip: Chip,
    private readonly oid: number,
  ) {}

  start(reportClock: number, reportTicks: number, expireReason: number): void {
    const { scheduler } = this.chip;
    this.shutDown();
    this.isArmed = true;
    this.expireReason = expireReason;
    this.reportTicks = reportTicks;
    if (reportTicks > 0) scheduler.start(this.reportTimer, scheduler.timeOf(reportClock));
  }

  attach(stepper: Stepper): void {
    if (stepper.isAttached) throw new Shutdown("Can't add signal that is already active");
    stepper.isAttached = true;
    this.steppers.push(stepper);
  }

  setTimeout(clock: number): void {
    const { scheduler } = this.chip;
    if (this.isArmed) scheduler.start(this.timeout, scheduler.timeOf(clock));
  }

  trigger(reason: number): void {
    if (!this.isArmed) return;
    this.fire(reason);
    this.report(this.chip.scheduler.clock);
  }

  triggerForHost(reason: number): void {
    if (this.isArmed) this.fire(reason);
    this.cancelTimers();
    this.report(0);
  }

  shutDown(): void {
    this.cancelTimers();
    this.detachAll();
    this.isArmed = false;
    this.reason = 0;
  }

  private fire(reason: number): void {
    this.isArmed = false;
    this.reason = reason;
    for (const stepper of this.steppers) stepper.hardStop();
    this.detachAll();
  }

  private detachAll(): void {
    for (const stepper of this.steppers) stepper.isAttached = false;
    this.steppers = [];
  }

  private cancelTimers(): void {
    this.chip.scheduler.cancel(this.timeout);
    this.chip.scheduler.cancel(this.reportTimer);
  }

  private report(clock: number): void {
    this.chip.send('trsync_state', this.oid, Number(this.isArmed), this.reason, clock);
  }
}
