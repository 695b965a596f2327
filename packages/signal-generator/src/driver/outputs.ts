import type { OutputChanges } from '../board.js';
import type { ResolvedAnalogSpindle } from '../pins.js';
import type { OutputObject } from './layout.js';
import type { Session } from './session.js';
import { type Task, TaskSlot } from './task.js';

/** Voltage follows speed in a straight line, and stays within its range. */
function dutyFor(speed: number, analog: ResolvedAnalogSpindle): number {
  const share = Math.min(1, Math.max(0, (speed - analog.minSpeed) / (analog.maxSpeed - analog.minSpeed)));
  return (analog.minVolts + share * (analog.maxVolts - analog.minVolts)) / analog.fullScaleVolts;
}

/** The output lines and the analog line. Off goes out at once; on waits for `confirmNoTrip`. */
export class Outputs {
  /** The lines that the board has confirmed to be on. */
  on: readonly number[] = [];
  private readonly wanted = new Set<number>();
  private readonly sent = new Set<number>();
  private wantedLevel = 0;
  private sentLevel = 0;
  private changes = 0;
  private readonly switching = new TaskSlot();
  private readonly leveling = new TaskSlot();

  constructor(
    private readonly session: Session,
    private readonly confirmNoTrip: () => Task,
  ) {}

  get linesSettled(): boolean {
    return !this.switching.busy;
  }

  get settled(): boolean {
    return !this.switching.busy && !this.leveling.busy;
  }

  /** Whether anything is on, or about to be. */
  get live(): boolean {
    return this.wanted.size > 0 || this.wantedLevel > 0;
  }

  set(changes: OutputChanges): void {
    for (const output of this.session.layout.outputs) {
      const on = changes[output.line];
      if (on) this.wanted.add(output.line);
      else if (on === false && this.wanted.delete(output.line)) this.write(output, false);
    }
    this.changes++;
    if (!this.switching.busy) this.switching.start(this.switchLines());
  }

  setSpindleSpeed(speed: number | null): void {
    const { wiring, layout, channel } = this.session;
    if (!wiring.analogSpindle || layout.analog === undefined) return;
    const duty = speed === null ? 0 : dutyFor(speed, wiring.analogSpindle);
    this.wantedLevel = Math.round(duty * (channel.dictionary.number('PWM_MAX') ?? 0));
    if (!this.leveling.busy) this.leveling.start(this.level(layout.analog));
  }

  update(): void {
    this.switching.run();
    this.leveling.run();
  }

  /** For a shutdown, which puts every line off. `on` stays until that is confirmed. */
  abandon(): void {
    this.switching.cancel();
    this.leveling.cancel();
    this.wanted.clear();
    this.sent.clear();
    this.wantedLevel = this.sentLevel = 0;
  }

  private *switchLines(): Task {
    for (let handled = -1; handled !== this.changes; ) {
      handled = this.changes;
      const rising = this.session.layout.outputs.filter(({ line }) => this.wanted.has(line) && !this.sent.has(line));
      if (rising.length > 0) yield* this.confirmNoTrip();
      for (const output of rising) if (this.wanted.has(output.line)) this.write(output, true);
      const on = [...this.sent].sort((a, b) => a - b);
      yield* this.session.readClock();
      this.on = on;
    }
  }

  /** PWM can only be changed ahead of time. One change is under way at a time, so it takes one slot of the pool. */
  private *level(oid: number): Task {
    const { session } = this;
    while (this.sentLevel !== this.wantedLevel) {
      if (this.wantedLevel > this.sentLevel) yield* this.confirmNoTrip();
      const at = session.clock.after(session.noticeSeconds);
      this.sentLevel = this.wantedLevel;
      session.channel.send(['queue_pwm_out', oid, at, this.sentLevel]);
      yield* session.reach(at);
    }
  }

  private write({ oid, line, activeLow }: OutputObject, on: boolean): void {
    this.session.channel.send(['update_digital_out', oid, Number(on !== activeLow)]);
    if (on) this.sent.add(line);
    else this.sent.delete(line);
  }
}
