import { type AxisName, type InputFunction, type Setup, stepsPerUnit } from '@burin/config-files';
import type { AxisWiring, InputWiring, OutputWiring, Wiring } from '@burin/signal-generator';
import { axesOf, axisScale, mapValues } from './files.js';

/** Passes a pin of the setup on, or leaves it to the preset. */
type PinFilter = (pin: string | undefined) => string | undefined;

const ROLES: Readonly<Record<Exclude<InputFunction, 'unused'>, InputWiring['role']>> = {
  'home-limit': 'limit',
  limit: 'limit',
  safety: 'safety',
  'feed-hold': 'feed-hold',
  home: 'plain',
  control: 'plain',
  probe: 'plain',
};

function wireAxes(setup: Setup): Wiring['axes'] {
  const wired: Partial<Record<AxisName, AxisWiring>> = {};
  for (const [name, axis] of axesOf(setup)) {
    const scale = axisScale(setup, name);
    const motors = [{ line: axis.motor_line, reversed: axis.motor_direction === 'negative' }];
    if (axis.second_motor_line !== undefined) {
      motors.push({ line: axis.second_motor_line, reversed: axis.second_motor_direction === 'negative' });
    }
    wired[name] = { stepsPerUnit: stepsPerUnit(axis) / scale, maxSpeed: (axis.max_feedrate * scale) / 60, motors };
  }
  return wired;
}

function wireInputs(setup: Setup, pinOf: PinFilter): Wiring['inputs'] {
  const wired: Record<number, InputWiring> = {};
  for (const [line, input] of Object.entries(setup.inputs)) {
    if (input.function === 'unused') continue;
    wired[Number(line)] = {
      pin: pinOf(input.pin),
      role: ROLES[input.function],
      normally: input.wiring === 'normally-open' ? 'open' : 'closed',
      description: input.description || (input.location && `${input.location.toUpperCase()} switch`),
    };
  }
  return wired;
}

/** A line that an M-code switches is wired even if it has no table of its own. */
function wireOutputs(setup: Setup, pinOf: PinFilter): Wiring['outputs'] {
  const switched = Object.values(setup.m_codes).flatMap(({ outputs }) => Object.keys(outputs));
  return {
    ...Object.fromEntries(switched.map((line): [string, OutputWiring] => [line, {}])),
    ...mapValues(setup.outputs, ({ pin, active_low }) => ({ pin: pinOf(pin), activeLow: active_low })),
  };
}

function wireSpindle(setup: Setup, pinOf: PinFilter): Pick<Wiring, 'analogSpindle' | 'spindleIndex'> {
  const { analog_spindle: analog, threading } = setup;
  const analogSpindle = {
    pin: pinOf(analog.pin),
    minVolts: analog.min_volts,
    maxVolts: analog.max_volts,
    minSpeed: analog.min_speed,
    maxSpeed: analog.max_speed,
    fullScaleVolts: analog.full_scale_volts,
    frequency: analog.frequency,
  };
  const spindleIndex = { pin: pinOf(threading.encoder_pin), pulsesPerTurn: threading.encoder_pulses };
  return { ...(analog.enabled && { analogSpindle }), ...(threading.encoder_pulses > 0 && { spindleIndex }) };
}

/** How a machine is wired. On the virtual board it has the same lines, on that board's own pins. */
export function wiringOf(setup: Setup, board: 'virtual' | 'port'): Wiring {
  const pinOf: PinFilter = (pin) => (board === 'port' ? pin : undefined);
  const { signals } = setup;
  return {
    preset: board === 'port' ? setup.board.preset : 'virtual',
    axes: wireAxes(setup),
    motorLines: mapValues(setup.motor_lines, (line) => ({
      stepPin: pinOf(line.step_pin),
      directionPin: pinOf(line.direction_pin),
      enablePin: pinOf(line.enable_pin),
    })),
    signals: {
      stepPolarity: signals.step_polarity,
      stepPulseWidth: signals.step_pulse_width,
      minTimeBetweenSteps: signals.min_time_between_steps,
      directionSetup: signals.direction_setup,
      stepDirectionLag: signals.step_direction_lag,
      enablePolarity: signals.enable_polarity,
      dynamicEnable: signals.dynamic_enable,
    },
    inputs: wireInputs(setup, pinOf),
    outputs: wireOutputs(setup, pinOf),
    debounceSeconds: setup.board.debounce,
    ...wireSpindle(setup, pinOf),
    heartbeatPin: pinOf(setup.board.heartbeat_pin),
    baudRate: setup.board.baud_rate,
    leadSeconds: setup.board.lead,
  };
}
