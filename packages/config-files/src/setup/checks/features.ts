import type { KeyPath, Problem } from '../../diagnostic.js';
import { isTable, type RawTable, valueAt } from '../../toml/values.js';
import { TOOL_CHANGE_MACRO } from '../tool-change-macro.js';
import type { Setup } from '../types.js';
import { hasOutput } from './lines.js';
import { problem, warning } from './problems.js';

function* checkSensorLine(path: KeyPath, line: number | undefined, setup: Setup): Generator<Problem> {
  if (line === undefined) {
    yield problem('missing-key', path, 'is needed', 'Give the number of the input line.');
  } else if (!['control', 'probe'].includes(setup.inputs[line]?.function)) {
    const remedy = `Set function = "control" under [inputs.${line}].`;
    yield problem('unknown-line', path, `is ${line}, which is not a control or probe input`, remedy);
  }
}

function* checkRack(setup: Setup, raw: RawTable): Generator<Problem> {
  for (const [index, position] of Object.entries(setup.tool_changer.rack)) {
    const path = ['tool_changer', 'rack', index];
    for (const key of ['z_grip', 'z_release'] as const) {
      if (valueAt(raw, [...path, key]) !== undefined) continue;
      yield warning('missing-key', [...path, key], 'is not set, so the chuck would work at Z0', 'Measure and set it.');
    }
    for (const [near, at] of [
      ['z_near_grip', 'z_grip'],
      ['z_near_release', 'z_release'],
    ] as const) {
      if ((position[near] - position[at]) * (position.z_raised - position[at]) >= 0) continue;
      const claim = `lies beyond ${at}, so the chuck would hit the rack in a rapid`;
      yield problem('conflicting-keys', [...path, near], claim, `Set it between z_raised and ${at}.`);
    }
  }
}

function* checkToolChanger(setup: Setup, raw: RawTable): Generator<Problem> {
  const changer = setup.tool_changer;
  const path = (key: string): KeyPath => ['tool_changer', key];
  if (changer.macro === TOOL_CHANGE_MACRO) {
    for (const [code, job] of [
      ['M60', 'open'],
      ['M61', 'close'],
    ]) {
      if (code in setup.m_codes) continue;
      const remedy = `Add [m_codes.${code}] with outputs and delay_after, or write a macro of your own.`;
      yield problem('undefined-m-code', path('enabled'), `needs ${code} to ${job} the chuck`, remedy);
    }
  }
  if (changer.chuck_output !== undefined && !hasOutput(setup, changer.chuck_output)) {
    const remedy = `Correct the number, or add [outputs.${changer.chuck_output}].`;
    yield problem('unknown-line', path('chuck_output'), 'is an output line that nothing else names', remedy);
  }
  if (changer.monitor_power) yield* checkSensorLine(path('power_input'), changer.power_input, setup);
  yield* checkRack(setup, raw);
}

function* checkSensing(setup: Setup): Generator<Problem> {
  const { input, z_start, z_limit, direction } = setup.tool_length_sensing;
  yield* checkSensorLine(['tool_length_sensing', 'input'], input, setup);
  if (direction === 'negative' ? z_limit >= z_start : z_limit <= z_start) {
    const claim = `must lie ${direction === 'negative' ? 'below' : 'above'} z_start, which is ${z_start}`;
    yield problem('conflicting-keys', ['tool_length_sensing', 'z_limit'], claim, 'Set it just past the sensor.');
  }
}

function* checkAnalogSpindle({ analog_spindle: spindle }: Setup): Generator<Problem> {
  const conflict = (key: string, claim: string): Problem =>
    problem('conflicting-keys', ['analog_spindle', key], claim, 'Change one of the two.');
  if (spindle.max_speed <= spindle.min_speed) yield conflict('max_speed', 'must be above min_speed');
  if (spindle.max_volts <= spindle.min_volts) yield conflict('max_volts', 'must be above min_volts');
  if (spindle.max_volts > spindle.full_scale_volts) yield conflict('max_volts', 'is above full_scale_volts');
}

const FEATURES = [
  ['tool_changer', checkToolChanger],
  ['tool_length_sensing', checkSensing],
  ['analog_spindle', checkAnalogSpindle],
] as const;

export function* checkFeatures(setup: Setup, raw: RawTable): Generator<Problem> {
  for (const [name, check] of FEATURES) {
    const written = raw[name];
    if (setup[name].enabled) yield* check(setup, raw);
    else if (isTable(written) && Object.keys(written).length > 0 && !('enabled' in written)) {
      yield warning('unused-setting', [name], 'has no effect until it is enabled', 'Add enabled = true, or false.');
    }
  }
  for (const [line, input] of Object.entries(setup.inputs)) {
    if (input.function !== 'unused' || valueAt(raw, ['inputs', line, 'function']) !== undefined) continue;
    yield warning('unused-setting', ['inputs', line], 'has no function, so it is ignored', 'Give it a function.');
  }
  const { min_drill_diameter, max_drill_diameter } = setup.dxf_import;
  if (min_drill_diameter > max_drill_diameter) {
    const path = ['dxf_import', 'min_drill_diameter'];
    yield problem('conflicting-keys', path, 'is above max_drill_diameter', 'Change one of the two.');
  }
}
