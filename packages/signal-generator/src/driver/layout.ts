import type { Axis } from '../motion-source.js';
import type { ResolvedInput, ResolvedOutput, ResolvedWiring } from '../pins.js';
import type { Dictionary } from '../wire/index.js';
import type { Command } from './channel.js';
import { pulseTiming, ticksAtLeast, WATCHDOG_SECONDS } from './timing.js';

export interface MotorObject {
  readonly oid: number;
  readonly axis: Axis;
  readonly reversed: boolean;
}

/** Each input has an endstop object, which can stop the motors and read the pin. */
export type InputObject = ResolvedInput & { readonly oid: number };
export type OutputObject = ResolvedOutput & { readonly oid: number };

/** Up to eight inputs, debounced and reported together. */
export interface ButtonGroup {
  readonly oid: number;
  readonly inputs: readonly InputObject[];
}

export const BUTTONS_IN_GROUP = 8;
const PULL_UP = 1;

/** The objects that a wiring needs on the board, and the commands that make them. */
export class Layout {
  readonly motors: readonly MotorObject[];
  /** The one latch that stops all motors. */
  readonly trigger: number;
  readonly heartbeat: number;
  readonly enables: readonly number[];
  readonly inputs: readonly InputObject[];
  readonly buttonGroups: readonly ButtonGroup[];
  readonly outputs: readonly OutputObject[];
  readonly analog: number | undefined;
  readonly index: number | undefined;
  /** Tells this configuration from any other on a board that is already configured. */
  readonly checksum: number;
  readonly commands: Command[] = [];
  private readonly frequency: number;
  private objects = 0;

  constructor(
    private readonly wiring: ResolvedWiring,
    private readonly dictionary: Dictionary,
  ) {
    const { signals, analogSpindle, spindleIndex } = wiring;
    this.frequency = dictionary.number('CLOCK_FREQ') ?? 0;
    this.motors = this.addMotors();
    this.trigger = this.add('config_trsync');
    this.heartbeat = this.addOutput(wiring.heartbeatPin, false, Math.round(WATCHDOG_SECONDS * this.frequency));
    // A shutdown must leave the drives holding, or a vertical axis would drop at every trip.
    this.enables = wiring.enablePins.map((pin) => this.addOutput(pin, signals.enablePolarity === 'high'));
    this.outputs = wiring.outputs.map((output) => ({ ...output, oid: this.addOutput(output.pin, output.activeLow) }));
    this.inputs = wiring.inputs.map((input) => ({
      ...input,
      oid: this.add('config_endstop', this.pin(input.pin), PULL_UP),
    }));
    this.buttonGroups = this.addButtonGroups();
    this.analog =
      analogSpindle &&
      this.add('config_pwm_out', this.pin(analogSpindle.pin), this.ticks(1 / analogSpindle.frequency), 0, 0, 0);
    this.index = spindleIndex && this.add('config_counter', this.pin(spindleIndex.pin), PULL_UP);
    this.commands.unshift(['allocate_oids', this.objects]);
    this.checksum = fnv1a(this.commands.join('\n'));
    this.commands.push(['finalize_config', this.checksum]);
  }

  private addMotors(): MotorObject[] {
    const { axes, signals } = this.wiring;
    const invert = Number(signals.stepPolarity === 'low');
    const pulse = this.ticks(pulseTiming(signals).pulseSeconds);
    return axes.flatMap(({ axis, motors }) =>
      motors.map(({ stepPin, directionPin, reversed }) => ({
        oid: this.add('config_stepper', this.pin(stepPin), this.pin(directionPin), invert, pulse),
        axis,
        reversed,
      })),
    );
  }

  private addButtonGroups(): ButtonGroup[] {
    const groups: ButtonGroup[] = [];
    for (let first = 0; first < this.inputs.length; first += BUTTONS_IN_GROUP) {
      const inputs = this.inputs.slice(first, first + BUTTONS_IN_GROUP);
      const oid = this.add('config_buttons', inputs.length);
      for (const [bit, { pin }] of inputs.entries()) {
        this.commands.push(['buttons_add', oid, bit, this.pin(pin), PULL_UP]);
      }
      groups.push({ oid, inputs });
    }
    return groups;
  }

  /** It starts at its resting level, and returns to it at a shutdown. */
  private addOutput(pin: string, restsHigh: boolean, watchdogTicks = 0): number {
    return this.add('config_digital_out', this.pin(pin), Number(restsHigh), Number(restsHigh), watchdogTicks);
  }

  private add(...[name, ...values]: Command): number {
    this.commands.push([name, this.objects, ...values]);
    return this.objects++;
  }

  private ticks(seconds: number): number {
    return ticksAtLeast(seconds, this.frequency);
  }

  private pin(name: string): number {
    const pin = this.dictionary.enumeration('pin').get(name);
    if (pin === undefined) throw new Error(`The board has no pin ${name}.`);
    return pin;
  }
}

function fnv1a(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}
