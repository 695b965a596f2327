import type { KeyPath, Problem } from '../../diagnostic.js';
import { formatPath } from '../../toml/values.js';
import type { AxisName, InputSettings, Setup } from '../types.js';
import { problem, warning } from './problems.js';

function* pinsOf(setup: Setup): Generator<readonly [KeyPath, string | undefined]> {
  yield [['board', 'heartbeat_pin'], setup.board.heartbeat_pin];
  for (const [line, pins] of Object.entries(setup.motor_lines)) {
    for (const [key, pin] of Object.entries(pins)) yield [['motor_lines', line, key], pin];
  }
  for (const [line, input] of Object.entries(setup.inputs)) {
    if (input.function !== 'unused') yield [['inputs', line, 'pin'], input.pin];
  }
  for (const [line, { pin }] of Object.entries(setup.outputs)) yield [['outputs', line, 'pin'], pin];
  if (setup.analog_spindle.enabled) yield [['analog_spindle', 'pin'], setup.analog_spindle.pin];
  if (setup.threading.encoder_pulses > 0) yield [['threading', 'encoder_pin'], setup.threading.encoder_pin];
}

function* checkPins(setup: Setup): Generator<Problem> {
  const users = new Map<string, KeyPath>();
  for (const [path, pin] of pinsOf(setup)) {
    if (pin === undefined) continue;
    const other = users.get(pin.toUpperCase());
    if (other && !(other.at(-1) === 'enable_pin' && path.at(-1) === 'enable_pin')) {
      yield problem('pin-used-twice', path, `is ${pin}, and so is ${formatPath(other)}`, 'Give each signal a pin.');
    }
    users.set(pin.toUpperCase(), path);
  }
}

function* checkLocation(line: string, input: InputSettings, setup: Setup): Generator<Problem> {
  const path = ['inputs', line, 'location'];
  const homes = input.function === 'home' || input.function === 'home-limit';
  if (!homes && input.function !== 'limit') return;
  if (!input.location) {
    const remedy = 'Name the move that trips it, as in location = "x-".';
    yield problem('missing-key', path, `is needed for a ${input.function} switch`, remedy);
    return;
  }
  const name = input.location[0] as AxisName;
  const axis = setup.axes[name];
  const end = input.location[1] === '+' ? 'positive' : 'negative';
  if (!axis) {
    yield problem('unknown-axis', path, `names ${name}, which the machine does not have`, `Add [axes.${name}].`);
  } else if (input.function === 'home' && axis.home_end !== end) {
    const claim = `is ${input.location}, but that axis homes at its ${axis.home_end} end`;
    yield problem('conflicting-keys', path, claim, `Change it, or axes.${name}.home_end.`);
  } else if (homes && axis.home_end !== end && !hasHomeSwitch(setup, name)) {
    const claim = `is ${input.location}, but that axis homes at its ${axis.home_end} end, where it has no switch`;
    yield warning('conflicting-keys', path, claim, `Change it, or axes.${name}.home_end.`);
  }
}

function hasHomeSwitch(setup: Setup, name: AxisName): boolean {
  const location = name + (setup.axes[name]?.home_end === 'positive' ? '+' : '-');
  return Object.values(setup.inputs).some((input) => input.function.startsWith('home') && input.location === location);
}

function* checkInputs(setup: Setup): Generator<Problem> {
  for (const [line, input] of Object.entries(setup.inputs)) yield* checkLocation(line, input, setup);
  const probes = Object.keys(setup.inputs).filter((line) => setup.inputs[Number(line)].function === 'probe');
  for (const line of probes.slice(1)) {
    const remedy = 'G38.2 reads one probe. Make a tool length sensor a control input.';
    yield problem(
      'conflicting-keys',
      ['inputs', line, 'function'],
      `is probe, as is that of line ${probes[0]}`,
      remedy,
    );
  }
}

/** A line exists once it has a table of its own or an M-code switches it. */
export function hasOutput(setup: Setup, line: number): boolean {
  return line in setup.outputs || Object.values(setup.m_codes).some(({ outputs }) => line in outputs);
}

function* checkInterlocks(setup: Setup): Generator<Problem> {
  for (const [index, { never }] of setup.interlocks.entries()) {
    const path = ['interlocks', index, 'never'];
    const lines = Object.keys(never);
    if (lines.length < 2) {
      yield problem('bad-interlock', path, 'needs two lines or more', 'Write, say, never = { 1 = "on", 2 = "on" }.');
    } else if (!Object.values(never).includes('on')) {
      const remedy = 'Rewire one line so that off is its safe state.';
      yield problem('bad-interlock', path, 'forbids what every start and alarm bring about: all lines off', remedy);
    }
    for (const line of lines.filter((each) => !hasOutput(setup, Number(each)))) {
      const remedy = `Correct the number, or add [outputs.${line}].`;
      yield problem('unknown-line', [...path, line], 'is an output line that nothing else names', remedy);
    }
  }
}

export function* checkLines(setup: Setup): Generator<Problem> {
  yield* checkPins(setup);
  yield* checkInputs(setup);
  yield* checkInterlocks(setup);
}
