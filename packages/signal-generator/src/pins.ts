import type { Axis } from './motion-source.js';
import { PIN_PRESETS, type PinPreset } from './presets.js';
import type { AnalogSpindle, AxisWiring, InputWiring, MotorLine, SignalTiming, Wiring } from './wiring.js';

export interface ResolvedMotor extends MotorLine {
  readonly line: number;
  /** The direction pin is high for a move up the axis, or low if reversed. */
  readonly reversed: boolean;
}

export interface ResolvedAxis {
  readonly axis: Axis;
  readonly stepsPerUnit: number;
  readonly maxSpeed: number;
  readonly motors: readonly ResolvedMotor[];
}

export interface ResolvedInput {
  readonly line: number;
  readonly pin: string;
  readonly role: InputWiring['role'];
  readonly normally: 'open' | 'closed';
  /** What the pin reads, with its pull-up, while the switch is tripped. */
  readonly trippedLevel: 0 | 1;
  readonly description: string | undefined;
}

export interface ResolvedOutput {
  readonly line: number;
  readonly pin: string;
  readonly activeLow: boolean;
}

export interface ResolvedAnalogSpindle extends AnalogSpindle {
  readonly pin: string;
  readonly fullScaleVolts: number;
  readonly frequency: number;
}

/** A wiring with nothing left out. Axes are in the order X, Y, Z, A, and lines in rising order. */
export interface ResolvedWiring {
  readonly preset: string;
  readonly axes: readonly ResolvedAxis[];
  /** Each once, since motors may share one. */
  readonly enablePins: readonly string[];
  readonly signals: SignalTiming;
  readonly inputs: readonly ResolvedInput[];
  readonly outputs: readonly ResolvedOutput[];
  readonly debounceSeconds: number;
  readonly analogSpindle: ResolvedAnalogSpindle | undefined;
  readonly spindleIndex: { readonly pin: string; readonly pulsesPerTurn: number } | undefined;
  readonly heartbeatPin: string;
  readonly baudRate: number;
  readonly leadSeconds: number;
  /** Every pin in use, with what it is for, such as `input 3`. */
  readonly pinUses: ReadonlyMap<string, string>;
}

const AXES: readonly Axis[] = ['x', 'y', 'z', 'a'];
const MAX_LINE = 16;

/**
 * Fills in every default, and every pin that is left out from the preset.
 * @throws Error for an unknown preset, a line with no pin, a pin used twice or a number that makes no sense.
 */
export function resolveWiring(wiring: Wiring): ResolvedWiring {
  const pins = new PinBook(wiring.preset ?? 'virtual');
  const axes = AXES.flatMap((axis) => {
    const wired = wiring.axes[axis];
    return wired ? [resolveAxis(axis, wired, wiring, pins)] : [];
  });
  const { analogSpindle, spindleIndex } = wiring;
  return {
    preset: pins.presetName,
    axes,
    enablePins: [...new Set(axes.flatMap(({ motors }) => motors.flatMap(({ enablePin }) => enablePin ?? [])))],
    signals: resolveSignals(wiring.signals ?? {}),
    inputs: lines('Input', wiring.inputs).map(([line, input]) => resolveInput(line, input, pins)),
    outputs: lines('Output', wiring.outputs).map(([line, output]) => ({
      line,
      pin: pins.claim(output.pin ?? pins.preset.outputs[line - 1], `output ${line}`),
      activeLow: output.activeLow ?? false,
    })),
    debounceSeconds: notNegative(wiring.debounceSeconds ?? 0.002, 'The debounce time'),
    analogSpindle: analogSpindle && resolveAnalogSpindle(analogSpindle, pins),
    spindleIndex: spindleIndex && {
      pin: pins.claim(spindleIndex.pin ?? pins.preset.indexPin, 'the spindle index'),
      pulsesPerTurn: positive(spindleIndex.pulsesPerTurn, 'The number of index pulses a turn'),
    },
    heartbeatPin: pins.claim(wiring.heartbeatPin ?? pins.preset.heartbeatPin, 'the heartbeat'),
    baudRate: positive(wiring.baudRate ?? 250_000, 'The baud rate'),
    leadSeconds: positive(wiring.leadSeconds ?? 0.15, 'The lead'),
    pinUses: pins.uses,
  };
}

/** Hands out each pin once. */
class PinBook {
  readonly preset: PinPreset;
  readonly uses = new Map<string, string>();

  constructor(readonly presetName: string) {
    if (!Object.hasOwn(PIN_PRESETS, presetName)) {
      throw new Error(`There is no pin preset "${presetName}". Choose from ${Object.keys(PIN_PRESETS).join(', ')}.`);
    }
    this.preset = PIN_PRESETS[presetName];
  }

  claim(pin: string | undefined, use: string): string {
    if (!pin) throw new Error(`The preset "${this.presetName}" has no pin for ${use}. Name one in the setup.`);
    const earlier = this.uses.get(pin);
    if (earlier) throw new Error(`Pin ${pin} is used for both ${earlier} and ${use}. Give one of them another pin.`);
    this.uses.set(pin, use);
    return pin;
  }

  share(pin: string, use: string): string {
    return this.uses.get(pin) === use ? pin : this.claim(pin, use);
  }
}

function resolveAxis(axis: Axis, wired: AxisWiring, wiring: Wiring, pins: PinBook): ResolvedAxis {
  const name = `axis ${axis.toUpperCase()}`;
  if (wired.motors.length === 0) throw new Error(`There is no motor on ${name}. Give it a motor line.`);
  const motors = wired.motors.map(({ line, reversed = false }): ResolvedMotor => {
    const given = wiring.motorLines?.[line];
    const preset: MotorLine | undefined = pins.preset.motorLines[line - 1];
    const owner = `motor line ${line} (${name})`;
    const enablePin = given?.enablePin ?? preset?.enablePin;
    return {
      line,
      reversed,
      stepPin: pins.claim(given?.stepPin ?? preset?.stepPin, `the step signal of ${owner}`),
      directionPin: pins.claim(given?.directionPin ?? preset?.directionPin, `the direction signal of ${owner}`),
      enablePin: enablePin ? pins.share(enablePin, 'the enable signal') : undefined,
    };
  });
  return {
    axis,
    stepsPerUnit: positive(wired.stepsPerUnit, `The number of steps a unit on ${name}`),
    maxSpeed: positive(wired.maxSpeed, `The top speed of ${name}`),
    motors,
  };
}

function resolveSignals(given: Partial<SignalTiming>): SignalTiming {
  return {
    stepPolarity: given.stepPolarity ?? 'high',
    stepPulseWidth: notNegative(given.stepPulseWidth ?? 5, 'The step pulse width'),
    minTimeBetweenSteps: notNegative(given.minTimeBetweenSteps ?? 5, 'The time between steps'),
    directionSetup: notNegative(given.directionSetup ?? 5, 'The direction setup time'),
    stepDirectionLag: notNegative(given.stepDirectionLag ?? 5, 'The lag from step to direction'),
    enablePolarity: given.enablePolarity ?? 'low',
    dynamicEnable: given.dynamicEnable ?? false,
  };
}

function resolveInput(line: number, input: InputWiring, pins: PinBook): ResolvedInput {
  const normally = input.normally ?? 'open';
  return {
    line,
    pin: pins.claim(input.pin ?? pins.preset.inputs[line - 1], `input ${line}`),
    role: input.role,
    normally,
    trippedLevel: normally === 'open' ? 0 : 1,
    description: input.description,
  };
}

function resolveAnalogSpindle(analog: AnalogSpindle, pins: PinBook): ResolvedAnalogSpindle {
  const fullScaleVolts = positive(analog.fullScaleVolts ?? 10, 'The full-scale voltage of the analog line');
  if (![analog.minVolts, analog.maxVolts].every((volts) => volts >= 0 && volts <= fullScaleVolts)) {
    throw new Error(`The voltages of the analog line must lie between 0 and its full scale of ${fullScaleVolts} V.`);
  }
  if (!(analog.minSpeed < analog.maxSpeed)) {
    throw new Error('The lowest spindle speed of the analog line must be below the highest.');
  }
  return {
    ...analog,
    pin: pins.claim(analog.pin ?? pins.preset.analogPin, 'the analog spindle line'),
    fullScaleVolts,
    frequency: positive(analog.frequency ?? 1000, 'The frequency of the analog line'),
  };
}

function lines<T>(kind: string, byLine: Readonly<Record<number, T>> = {}): [number, T][] {
  return Object.entries(byLine).map(([key, value]) => {
    const line = Number(key);
    if (Number.isInteger(line) && line >= 1 && line <= MAX_LINE) return [line, value];
    throw new Error(`${kind} lines are numbered from 1 to ${MAX_LINE}; there is no line ${key}.`);
  });
}

function positive(value: number, what: string): number {
  if (Number.isFinite(value) && value > 0) return value;
  throw new Error(`${what} must be a number above 0, not ${value}.`);
}

function notNegative(value: number, what: string): number {
  if (Number.isFinite(value) && value >= 0) return value;
  throw new Error(`${what} must be 0 or more, not ${value}.`);
}
