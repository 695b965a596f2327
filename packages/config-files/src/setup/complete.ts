import { Measures } from '../fields.js';
import { canonicalKey, isTable, type RawTable } from '../toml/values.js';
import { defaultAcceleration } from './schema/motion.js';
import { variantOf } from './schema/variant.js';
import type { AutomaticMCodeSettings, AxisSettings, Setup, ToolChangerSettings } from './types.js';

/** Names the axes that the machine has although the file does not name them. */
export function withImpliedAxes(raw: RawTable): RawTable {
  const axes = raw.axes ?? {};
  if (!isTable(axes)) return raw;
  if (variantOf(raw).machine === 'lathe') return { ...raw, axes: { x: {}, z: {}, ...axes } };
  return Object.keys(axes).length > 0 ? raw : { ...raw, axes: { x: {}, y: {}, z: {}, a: { gear_ratio: 9 } } };
}

function withRamp(axis: AxisSettings, setup: Setup): AxisSettings {
  if (axis.ramping_rate !== undefined || axis.acceleration !== undefined) return axis;
  return { ...axis, acceleration: defaultAcceleration(new Measures(axis.type === 'rotary' ? 'deg' : setup.units)) };
}

function withChuck(setup: Setup, given: RawTable): ToolChangerSettings {
  const changer = setup.tool_changer;
  const switched = Object.entries(setup.m_codes.M60?.outputs ?? {});
  if (!changer.enabled || switched.length !== 1) return changer;
  const [line, state] = switched[0];
  if ((changer.chuck_output ?? Number(line)) !== Number(line)) return changer;
  return { ...changer, chuck_output: Number(line), chuck_open: 'chuck_open' in given ? changer.chuck_open : state };
}

function canonicalCodes({ mode, ...codes }: AutomaticMCodeSettings): AutomaticMCodeSettings {
  return { mode, ...Object.fromEntries(Object.entries(codes).map(([key, code]) => [key, code && canonicalKey(code)])) };
}

/** Fills in the defaults that depend on other keys, and writes each M-code in one way. */
export function completeSetup(setup: Setup, raw: RawTable): Setup {
  const given = (name: string): RawTable => (isTable(raw[name]) ? raw[name] : {});
  const stop = 'stop' in given('machine') || !setup.m_codes.M51 ? setup.machine.stop : ['M51'];
  const sensing = setup.tool_length_sensing;
  return {
    ...setup,
    machine: { ...setup.machine, stop: stop.map(canonicalKey) },
    axes: Object.fromEntries(Object.entries(setup.axes).map(([name, axis]) => [name, withRamp(axis, setup)])),
    automatic_m_codes: canonicalCodes(setup.automatic_m_codes),
    tool_changer: withChuck(setup, given('tool_changer')),
    tool_length_sensing: sensing.initial_m_code
      ? { ...sensing, initial_m_code: canonicalKey(sensing.initial_m_code) }
      : sensing,
  };
}
