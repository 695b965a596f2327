import type { Scheduler } from './scheduler.js';
import { Shutdown } from './shutdown.js';

/** What an AVR spends, in ticks, as measured on emulated firmware. A timed step costs more when motors take turns. */
const AVR_TICKS = { fastStep: 170, timedStep: 460, timedStepOfAnotherMotor: 580, poll: 260 };
/** Keeps the cost of a step finite when polling alone takes all the time there is. */
const MIN_FREE_SHARE = 0.01;

/** Keeps count of the processor's time, and shuts the board down when it falls too far behind. */
export class Processor {
  private readonly ticksPerStep: number;
  private readonly pollPeriods = new Map<object, number>();
  private freeShare = 1;
  private busyUntil = 0;
  private lastMotor: object | undefined = undefined;

  constructor(
    private readonly scheduler: Scheduler,
    private readonly isAvr: boolean,
    maxStepRate: number,
  ) {
    this.ticksPerStep = scheduler.frequency / maxStepRate;
  }

  /** Polls are booked by their rate, since most of them are never run here. A period of `Infinity` ends them. */
  bookPolling(poller: object, period: number): void {
    if (!this.isAvr) return;
    this.pollPeriods.set(poller, period);
    const share = [...this.pollPeriods.values()].reduce((sum, each) => sum + AVR_TICKS.poll / each, 0);
    this.freeShare = Math.max(1 - share, MIN_FREE_SHARE);
  }

  bookStep(motor: object, isTimed: boolean): void {
    const ticks = this.isAvr ? Math.max(this.ticksPerStep, this.avrStepTicks(motor, isTimed)) : this.ticksPerStep;
    if (ticks === 0) return;
    const { now, maxLag } = this.scheduler;
    if (this.busyUntil > now + maxLag) throw new Shutdown('Rescheduled timer in the past');
    this.busyUntil = Math.max(this.busyUntil, now) + ticks;
    this.lastMotor = motor;
  }

  /** At a shutdown or a reboot, which cancel all timers. */
  dropWork(): void {
    this.pollPeriods.clear();
    this.freeShare = 1;
    this.busyUntil = 0;
  }

  private avrStepTicks(motor: object, isTimed: boolean): number {
    const timedTicks = motor === this.lastMotor ? AVR_TICKS.timedStep : AVR_TICKS.timedStepOfAnotherMotor;
    return (isTimed ? timedTicks : AVR_TICKS.fastStep) / this.freeShare;
  }
}
