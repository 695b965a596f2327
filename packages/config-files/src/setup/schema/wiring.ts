import {
  choice,
  type Field,
  flag,
  integer,
  list,
  NOT_NEGATIVE,
  number,
  numbered,
  oneOf,
  optional,
  or,
  seconds,
  section,
  table,
  text,
} from '../../fields.js';
import type {
  AnalogSpindleSettings,
  BoardSettings,
  InputSettings,
  Interlock,
  MotorLineSettings,
  OutputSettings,
  OutputStates,
  Setup,
  SignalSettings,
} from '../types.js';
import { LINES, label, MOTOR_LINES, pin } from './common.js';

export function boardSchema(): Field<BoardSettings> {
  return section<BoardSettings>('The Signal Generator and the link to it.', {
    port: optional(text('The serial port, such as /dev/ttyACM0.')),
    baud_rate: or(integer('The speed for which the firmware was built.', { min: 9600, max: 12e6 }, 'bit/s'), 250_000),
    preset: optional(text('The board whose pin map gives every pin that is left out.')),
    lead: or(seconds('How far ahead steps are sent, and so how late a hold begins.', { min: 0.04, max: 2 }), 0.15),
    debounce: or(seconds('How long an input must hold a new state before it counts.', { min: 0, max: 0.1 }), 0.002),
    heartbeat_pin: pin('A spare pin, whose watchdog shuts the board down when the host is gone.'),
  });
}

export function signalsSchema(): Field<SignalSettings> {
  const time = (description: string, min: number, fallback: number): Field<number> =>
    or(number(description, { min, max: 10_000 }, { unit: 'µs' }), fallback);
  return section<SignalSettings>('What the motor drivers need of their signals.', {
    step_polarity: choice('The level of a step pulse.', ['high', 'low']),
    step_pulse_width: time('The length of a step pulse.', 0.01, 2.5),
    min_time_between_steps: time('The least time from the end of one pulse to the next.', 0, 2.5),
    direction_setup: time('The least time from a change of direction to the next pulse.', 0, 5),
    step_direction_lag: time('The least time from a pulse to a change of direction.', 0, 5),
    enable_polarity: choice('The level that enables the drivers.', ['low', 'high']),
    dynamic_enable: flag('Enables the drivers only while an axis moves.', false),
  });
}

export function motorLinesSchema(): Field<Setup['motor_lines']> {
  const line = table<MotorLineSettings>('A motor line.', {
    step_pin: pin('The pin of the step signal.'),
    direction_pin: pin('The pin of the direction signal.'),
    enable_pin: pin('The pin of the enable signal. Lines may share one.'),
  });
  return numbered("Pins of the motor lines, where they differ from the preset's.", MOTOR_LINES.max, line);
}

export function inputsSchema(): Field<Setup['inputs']> {
  const input = table<InputSettings>('An input line.', {
    function: choice(
      'What the switch does. M100, M101 and length sensing read a control line; G38.2 reads the probe.',
      ['unused', 'home-limit', 'home', 'limit', 'safety', 'control', 'feed-hold', 'probe'],
    ),
    description: label('Its name in messages and on the screen.'),
    location: optional(
      oneOf('For home and limit switches: the move that trips it.', ['x-', 'x+', 'y-', 'y+', 'z-', 'z+', 'a-', 'a+']),
    ),
    wiring: choice('The switch lies between the pin and ground.', ['normally-open', 'normally-closed']),
    pin: pin("Its pin, where that differs from the preset's."),
  });
  return numbered('The input lines.', LINES.max, input);
}

export function outputsSchema(): Field<Setup['outputs']> {
  const output = table<OutputSettings>('An output line.', {
    description: label('Its name. A line with a name gets a button on the screen.'),
    pin: pin("Its pin, where that differs from the preset's."),
    active_low: flag('The pin is low while the line is on.', false),
  });
  return numbered('The output lines.', LINES.max, output);
}

export function outputStates(description: string): Field<OutputStates> {
  return numbered(description, LINES.max, oneOf('The state of the line.', ['on', 'off']));
}

export function interlocksSchema(): Field<readonly Interlock[]> {
  const interlock = table<Interlock>('An interlock.', {
    never: outputStates('The states of output lines that must never all hold at once.'),
    description: label('Why not; shown when a switch is refused.'),
  });
  return or(list('Combinations of outputs that nothing may bring about.', interlock), []);
}

export function analogSpindleSchema(): Field<AnalogSpindleSettings> {
  const volts = (description: string, min: number): Field<number> =>
    number(description, { min, max: 100 }, { unit: 'V' });
  const speed = (description: string): Field<number> => number(description, NOT_NEGATIVE, { unit: 'rpm' });
  return section<AnalogSpindleSettings>('A PWM line whose voltage follows S in a straight line.', {
    enabled: flag('Sets the spindle speed through this line.', false),
    pin: pin("Its pin, where that differs from the preset's."),
    min_volts: or(volts('The lowest voltage.', 0), 0),
    max_volts: or(volts('The highest voltage.', 0), 10),
    min_speed: or(speed('The speed at the lowest voltage.'), 0),
    max_speed: or(speed('The speed at the highest voltage.'), 24_000),
    full_scale_volts: or(volts('What the converter gives at full duty.', 0.1), 10),
    frequency: or(number('The PWM frequency.', { min: 1, max: 1e6 }, { unit: 'Hz' }), 1000),
  });
}
