import type { Odometer, Scale } from '../motion/odometer.js';
import { AXES } from '../motion/points.js';
import { Stepper } from '../motion/stepper.js';
import type { Track } from '../motion/track.js';
import type { Command } from './channel.js';
import type { Session } from './session.js';
import { pulseTiming, SAMPLE_SECONDS } from './timing.js';

/** One slot of the board's pool is kept for the analog line. */
const RESERVED_SLOTS = 1;
/** Covers the error of the clock fit, so that a slot is never counted as free too early. */
const SLOT_MARGIN_SECONDS = 0.002;
/** A source that asks for this much more than the top speed has made a jump, which no motor could follow. */
const JUMP = { factor: 2, steps: 2 };

interface Motor {
  readonly stepper: Stepper;
  readonly scale: Scale;
  /** Its axis's index in `AXES`. */
  readonly column: number;
  readonly maxStepsPerSample: number;
  /** In steps and their fractions, at the last sample followed. */
  place: number;
}

/** Turns the samples of one run into step commands, and sends them as the board has room for them. */
export class StepStream {
  private readonly motors: readonly Motor[];
  private readonly commands: Command[] = [];
  private sentCommands = 0;
  private sliceEnd = 0;
  /** The slots that each slice holds on the board, oldest first. */
  private readonly slices: { readonly end: number; slots: number }[] = [];
  private slotsUsed = 0;

  constructor(
    private readonly session: Session,
    private readonly odometer: Odometer,
    private readonly track: Track,
  ) {
    const { layout, wiring, clock } = session;
    const axes = wiring.axes.flatMap((axis) => axis.motors.map(() => axis));
    this.motors = axes.map(({ axis, stepsPerUnit, maxSpeed }, index) => ({
      stepper: new Stepper(layout.motors[index], pulseTiming(wiring.signals), clock.frequency),
      scale: odometer.motorScales[index],
      column: AXES.indexOf(axis),
      maxStepsPerSample: stepsPerUnit * maxSpeed * SAMPLE_SECONDS * JUMP.factor + JUMP.steps,
      place: odometer.motorScales[index].steps(track.motor(0, AXES.indexOf(axis))),
    }));
  }

  /** Each motor's count once all the steps have run. */
  get counts(): number[] {
    return this.motors.map(({ stepper }) => stepper.count);
  }

  get lastStepTick(): number {
    return Math.max(...this.motors.map(({ stepper }) => stepper.lastTick));
  }

  /** Starts from the odometer's counts, with the board's step clocks reset to `tick`. */
  start(tick: number): void {
    for (const [index, { stepper }] of this.motors.entries()) stepper.restart(this.odometer.counts[index], tick);
  }

  /** Whether the motors can get to the track's newest sample in time. A position that is no number fails too. */
  canFollow(): boolean {
    const { track } = this;
    for (const { scale, column, place, maxStepsPerSample } of this.motors) {
      if (!(Math.abs(scale.steps(track.motor(track.last, column)) - place) <= maxStepsPerSample)) return false;
    }
    return true;
  }

  /** Makes the steps to the track's newest sample. */
  follow(fromTick: number, toTick: number): void {
    const { track } = this;
    for (const motor of this.motors) {
      const place = motor.scale.steps(track.motor(track.last, motor.column));
      motor.stepper.follow(motor.place, place, fromTick, toTick, this.commands);
      motor.place = place;
    }
  }

  /** Ends a slice. Unless more follow in time, the board stops all motors together at `deadline`. */
  endSlice(end: number, deadline: number): void {
    for (const { stepper } of this.motors) stepper.flush(this.commands);
    this.commands.push(['trsync_set_timeout', this.session.layout.trigger, deadline]);
    this.sliceEnd = end;
  }

  /** Sends what the board's pool has room for. True once the whole slice has gone. */
  send(): boolean {
    const { commands } = this;
    if (commands.length === 0) return true;
    const { channel, poolSlots } = this.session;
    this.freeSlots();
    const slice = { end: this.sliceEnd, slots: 0 };
    for (; this.sentCommands < commands.length; this.sentCommands++) {
      const command = commands[this.sentCommands];
      if (command[0] === 'queue_step') {
        if (this.slotsUsed + RESERVED_SLOTS >= poolSlots) break;
        this.slotsUsed++;
        slice.slots++;
      }
      channel.send(command);
    }
    if (slice.slots > 0) this.slices.push(slice);
    if (this.sentCommands < commands.length) return false;
    this.sentCommands = commands.length = 0;
    return true;
  }

  private freeSlots(): void {
    const { clock } = this.session;
    const passed = clock.now - clock.ticks(SLOT_MARGIN_SECONDS);
    while (this.slices[0]?.end < passed) this.slotsUsed -= this.slices.shift()?.slots ?? 0;
  }
}
