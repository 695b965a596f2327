import type { Axis, Point } from '../motion-source.js';
import { type ResolvedAxis, type ResolvedWiring, resolveWiring } from '../pins.js';
import type { Wiring } from '../wiring.js';
import { VirtualBoard } from './board.js';
import { Drive } from './drive.js';
import type { VirtualFaults } from './faults.js';
import type { VirtualMachineOptions } from './machine-options.js';
import { NoisyChannel } from './noisy-channel.js';
import { Slide } from './slide.js';
import { Spindle } from './spindle.js';
import { SwitchLine } from './switches.js';

/** A virtual board with a small machine wired to its pins. It knows only what it sees at those pins. */
export class VirtualMachine {
  /** Talk to the machine and not to this, or the link's faults are bypassed. */
  readonly board: VirtualBoard;
  /** What can be made to go wrong. */
  readonly faults: VirtualFaults;

  private readonly wiring: ResolvedWiring;
  private readonly slides: Readonly<Record<Axis, Slide>>;
  private readonly drives = new Map<Axis, readonly Drive[]>();
  private readonly switchLines = new Map<number, SwitchLine>();
  private readonly spindle: Spindle;
  private readonly toBoard = new NoisyChannel('to-board');
  private readonly toHost = new NoisyChannel('to-host');
  private isSpindleStalled = false;

  /** @throws Error for a wiring that cannot be resolved, or a switch on an input that it does not have. */
  constructor(
    wiring: Wiring,
    private readonly options: VirtualMachineOptions = {},
  ) {
    this.wiring = resolveWiring(wiring);
    const extraPins = [...this.wiring.pinUses.keys(), ...(options.board?.extraPins ?? [])];
    this.board = new VirtualBoard({ ...options.board, extraPins });
    this.slides = byAxis((axis) => {
      const stepsPerUnit = wiring.axes[axis]?.stepsPerUnit ?? 1;
      return new Slide(options.start?.[axis] ?? 0, stepsPerUnit, options.backlash?.[axis], options.travel?.[axis]);
    });
    this.spindle = new Spindle(this.board, this.wiring.spindleIndex);
    this.faults = this.createFaults();
    this.connectSwitches();
    for (const axis of this.wiring.axes) this.connectMotors(axis);
    for (const line of [...this.wiring.outputs, this.wiring.analogSpindle]) {
      if (line) this.board.watch(line.pin, () => this.updateSpindle());
    }
  }

  /** Time since it was made. Within a callback, the moment of that event. */
  get seconds(): number {
    return this.board.seconds;
  }

  /** Where the table is. It stays behind the pulses while the drives are disabled, at a hard end, and by backlash. */
  get position(): Point {
    return byAxis((axis) => this.slides[axis].position);
  }

  /** Pulses at each axis's first motor, positive along the axis. */
  get steps(): Point {
    return byAxis((axis) => this.motorSteps(axis)[0] ?? 0);
  }

  /** The output lines that are on. A pin that the board does not drive is off. */
  get outputs(): readonly number[] {
    return this.wiring.outputs
      .filter(({ pin, activeLow }) => this.board.level(pin) === (activeLow ? 0 : 1))
      .map(({ line }) => line);
  }

  /** True while every drive is enabled. */
  get drivesEnabled(): boolean {
    return [...this.drives.values()].flat().every((drive) => drive.isEnabled);
  }

  /** What a converter would make of the analog line. */
  get analogVolts(): number {
    const analog = this.wiring.analogSpindle;
    return analog ? (this.board.level(analog.pin) ?? 0) * analog.fullScaleVolts : 0;
  }

  /** The spindle's angle since the start, in turns. The index pin falls at each whole number. */
  get spindleTurns(): number {
    return this.spindle.turns;
  }

  /** Turns a minute. */
  get spindleSpeed(): number {
    return this.spindle.turnsPerMinute;
  }

  /** Pulses at each motor of an axis, positive along the axis. */
  motorSteps(axis: Axis): readonly number[] {
    return this.drives.get(axis)?.map((drive) => drive.steps) ?? [];
  }

  /** Bytes from the host, sent at the present time. */
  receive(bytes: Uint8Array): void {
    this.board.receive(this.toBoard.pass(bytes));
  }

  /** The bytes that have reached the host since the last call. */
  takeOutput(): Uint8Array {
    return this.toHost.pass(this.board.takeOutput());
  }

  /** Runs everything that is due by then. An earlier time does nothing. */
  advanceTo(seconds: number): void {
    this.board.advanceTo(seconds);
  }

  /**
   * Trips an input by hand, or lets go of it. A switch that the table is on stays tripped.
   * @throws Error if the wiring has no such input.
   */
  setInput(line: number, tripped: boolean): void {
    this.switchLine(line).hold(tripped);
  }

  private switchLine(line: number): SwitchLine {
    const found = this.switchLines.get(line);
    if (!found) throw new Error(`Input ${line} is not wired. Add it to the inputs of the setup.`);
    return found;
  }

  private connectSwitches(): void {
    const { switches = [] } = this.options;
    for (const input of this.wiring.inputs) {
      const onLine = switches.filter((candidate) => candidate.input === input.line);
      this.switchLines.set(input.line, new SwitchLine(this.board, input, onLine, this.slides));
    }
    for (const { input } of switches) this.switchLine(input).update();
  }

  private connectMotors({ axis, motors }: ResolvedAxis): void {
    const { board } = this;
    const { onStep } = this.options;
    const slide = this.slides[axis];
    const lines = [...this.switchLines.values()].filter((line) => line.dependsOn(slide));
    const drives = motors.map((motor) => new Drive(board, motor, this.wiring.signals));
    const [first] = drives;
    this.drives.set(axis, drives);
    first.onPulse = (direction) => {
      if (first.isEnabled) slide.step(direction);
      for (const line of lines) line.update();
      onStep?.(board.seconds, axis, first.steps);
    };
  }

  private updateSpindle(): void {
    const { spindle } = this.options;
    if (!spindle) return;
    const turns = !this.isSpindleStalled && this.outputs.some((line) => spindle.outputs.includes(line));
    this.spindle.turnsPerMinute = turns ? (this.speedOnAnalogLine() ?? spindle.speed) : 0;
  }

  private speedOnAnalogLine(): number | undefined {
    if (!this.wiring.analogSpindle) return undefined;
    const { minVolts, maxVolts, minSpeed, maxSpeed } = this.wiring.analogSpindle;
    const share = maxVolts === minVolts ? 1 : (this.analogVolts - minVolts) / (maxVolts - minVolts);
    return Math.max(0, minSpeed + share * (maxSpeed - minSpeed));
  }

  private createFaults(): VirtualFaults {
    const channels = [this.toBoard, this.toHost];
    return {
      get blocksHit() {
        return channels.reduce((sum, channel) => sum + channel.blocksHit, 0);
      },
      setNoise: (noise) => {
        for (const channel of channels) channel.setNoise(noise);
      },
      setSilent: (silent) => {
        for (const channel of channels) channel.isSilent = silent;
      },
      setSpindleStalled: (stalled) => {
        this.isSpindleStalled = stalled;
        this.updateSpindle();
      },
      resetBoard: () => this.board.reset(),
    };
  }
}

function byAxis<T>(value: (axis: Axis) => T): Readonly<Record<Axis, T>> {
  return { x: value('x'), y: value('y'), z: value('z'), a: value('a') };
}
