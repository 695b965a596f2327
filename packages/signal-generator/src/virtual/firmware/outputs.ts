import type { BoardObject, Chip } from './chip.js';
import type { Pin } from './pin.js';
import { Timer } from './scheduler.js';
import { Shutdown, type ShutdownText } from './shutdown.js';

/** Levels run from 0 to 1. */
export interface OutputSetup {
  readonly pin: Pin;
  readonly level: number;
  readonly defaultLevel: number;
  /** Ticks for which it may stay away from its default without an update; 0 is for ever. */
  readonly maxDuration: number;
}

/** An output with a queue of timed changes, and a watchdog. */
abstract class TimedOutput implements BoardObject {
  protected abstract readonly missedText: ShutdownText;
  protected abstract readonly tooLateText: ShutdownText;
  protected readonly changes: { readonly clock: number; readonly value: number }[] = [];
  private readonly timer = new Timer((due) => this.takeNextChange(due));
  private deadline = Infinity;

  constructor(
    protected readonly chip: Chip,
    private readonly setup: OutputSetup,
  ) {
    setup.pin.write(setup.level);
  }

  queue(clock: number, value: number): void {
    this.chip.pool.take();
    if (this.changes.push({ clock, value }) === 1) this.chip.scheduler.start(this.timer, this.nextEventTime());
  }

  shutDown(): void {
    this.changes.length = 0;
    this.deadline = Infinity;
    this.setup.pin.write(this.setup.defaultLevel);
  }

  protected abstract levelFor(value: number): number;

  protected apply(level: number, time: number): void {
    const { pin, defaultLevel, maxDuration } = this.setup;
    const isGuarded = maxDuration > 0 && level !== defaultLevel;
    pin.write(level);
    this.deadline = isGuarded ? time + (maxDuration | 0) : Infinity;
    this.chip.scheduler.set(this.timer, this.nextEventTime());
  }

  private nextEventTime(): number {
    if (this.changes.length === 0) return this.deadline;
    const time = this.chip.scheduler.timeOf(this.changes[0].clock);
    if (time > this.deadline) throw new Shutdown(this.tooLateText);
    return time;
  }

  private takeNextChange(due: number): void {
    const change = this.changes.shift();
    if (!change) throw new Shutdown(this.missedText);
    this.chip.pool.giveBack();
    this.apply(this.levelFor(change.value), due);
  }
}

export class DigitalOutput extends TimedOutput {
  protected readonly missedText = 'Missed scheduling of next digital out event';
  protected readonly tooLateText = 'Scheduled digital out event will exceed max_duration';
  private cycleTicks = 0;

  update(value: number): void {
    if (this.changes.length > 0) throw new Shutdown('update_digital_out not valid with active queue');
    this.apply(Math.sign(value), this.chip.scheduler.now);
  }

  setCycle(ticks: number): void {
    if (this.changes.length > 0) throw new Shutdown('Can not set soft pwm cycle ticks while updates pending');
    this.cycleTicks = ticks;
  }

  protected levelFor(onTicks: number): number {
    return onTicks < this.cycleTicks ? onTicks / this.cycleTicks : Math.sign(onTicks);
  }
}

export class PwmOutput extends TimedOutput {
  protected readonly missedText = 'Missed scheduling of next hard pwm event';
  protected readonly tooLateText = 'Scheduled pwm event will exceed max_duration';

  protected levelFor(value: number): number {
    return pwmDuty(this.chip, value);
  }
}

export function pwmDuty(chip: Chip, value: number): number {
  return Math.min(1, value / (chip.dictionary.number('PWM_MAX') ?? 1));
}
