import type { AxisSettings, InputFunction, Setup } from '@burin/config-files';
import type { Axis, MachineDescription, Point } from '@burin/interpreter';
import type { ProgramOptions, TravelRange } from '@burin/planner';
import {
  describeMachine,
  type MachineFiles,
  millimetresPerUnit,
  programOptions,
  travelOf,
  wiringOf,
} from '../setup/index.js';
import { Refusal } from './procedure.js';

export type Travel = Readonly<Partial<Record<Axis, TravelRange>>>;

/** A home or limit switch. A move along `axis` toward `side` trips it. */
export interface EndSwitch {
  readonly input: number;
  readonly axis: Axis;
  readonly side: 1 | -1;
  readonly homes: boolean;
  readonly limits: boolean;
}

/** A setup and its tooling, with all that follows from them worked out once. */
export class Profile {
  readonly setup: Setup;
  readonly machine: MachineDescription;
  readonly options: ProgramOptions;
  readonly travel: Travel;
  readonly endSwitches: readonly EndSwitch[];
  readonly feedHoldInputs: readonly number[];
  /** The lines that the setup describes or that an M-code switches. */
  readonly outputLines: readonly number[];
  /** Millimetres in the setup's unit. */
  readonly scale: number;

  constructor(readonly files: MachineFiles) {
    this.setup = files.setup;
    this.machine = describeMachine(files);
    this.options = programOptions(files);
    this.travel = travelOf(files.setup);
    this.scale = millimetresPerUnit(files.setup.units);
    this.endSwitches = endSwitchesOf(files.setup);
    this.outputLines = Object.keys(wiringOf(files.setup, 'virtual').outputs ?? {}).map(Number);
    this.feedHoldInputs = this.inputsFor('feed-hold');
  }

  axis(axis: Axis): AxisSettings {
    const settings = this.setup.axes[axis];
    if (settings) return settings;
    const known = this.machine.axes.map((other) => this.letter(other)).join(', ');
    throw new Refusal('no-such-axis', `This machine has no ${this.letter(axis)} axis. It has ${known}.`);
  }

  isRotary(axis: Axis): boolean {
    return axis === 'a' && this.machine.fourthAxis === 'rotary';
  }

  /** Millimetres or degrees in the unit in which the setup measures that axis. */
  scaleOf(axis: Axis): number {
    return this.isRotary(axis) ? 1 : this.scale;
  }

  inputsFor(purpose: InputFunction): number[] {
    return Object.entries(this.setup.inputs).flatMap(([line, input]) =>
      input.function === purpose ? Number(line) : [],
    );
  }

  letter(axis: Axis): string {
    return axis === 'a' && !this.isRotary(axis) ? 'W' : axis.toUpperCase();
  }

  /** A length along an axis, in the operator's unit. */
  length(axis: Axis, value: number): string {
    return `${this.number(axis, value)}${this.isRotary(axis) ? '°' : ` ${this.setup.units}`}`;
  }

  /** Such as `X12.5 Y3`, in the operator's unit. */
  words(point: Point, axes: readonly Axis[] = this.machine.axes): string {
    return axes.map((axis) => `${this.letter(axis)}${this.number(axis, point[axis])}`).join(' ');
  }

  inputName(line: number): string {
    return withDescription(`input ${line}`, this.setup.inputs[line]?.description);
  }

  outputName(line: number): string {
    return withDescription(`output ${line}`, this.setup.outputs[line]?.description);
  }

  toolName(tool: number): string {
    return tool === 0 ? 'no tool' : withDescription(`tool ${tool}`, this.machine.tools[tool]?.description);
  }

  private number(axis: Axis, value: number): number {
    return Number((value / this.scaleOf(axis)).toFixed(this.setup.units === 'in' ? 4 : 3)) + 0;
  }
}

function withDescription(name: string, description: string | undefined): string {
  return description ? `${name} (${description})` : name;
}

function endSwitchesOf({ inputs }: Setup): EndSwitch[] {
  return Object.entries(inputs).flatMap(([line, { function: purpose, location }]) => {
    const homes = purpose === 'home' || purpose === 'home-limit';
    const limits = purpose === 'limit' || purpose === 'home-limit';
    if (!location || !(homes || limits)) return [];
    return { input: Number(line), axis: location[0] as Axis, side: location[1] === '+' ? 1 : -1, homes, limits };
  });
}
