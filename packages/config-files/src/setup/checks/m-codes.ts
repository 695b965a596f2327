import type { KeyPath, Problem } from '../../diagnostic.js';
import type { AutomaticMCodeSettings, MCodeSettings, Setup } from '../types.js';
import { problem, warning } from './problems.js';

const RESERVED: readonly string[] = ['M0', 'M1', 'M2', 'M30', 'M30.1', 'M98', 'M99', 'M100', 'M101'];

type Moment = Exclude<keyof AutomaticMCodeSettings, 'mode'>;

const MOMENTS: Readonly<Record<AutomaticMCodeSettings['mode'], readonly Moment[]>> = {
  off: [],
  'on-errors': ['on_error'],
  'hold-and-resume': ['on_error', 'on_hold', 'on_resume'],
  full: ['feed_move', 'other_times'],
};

function* checkDefinition(code: string, definition: MCodeSettings, setup: Setup): Generator<Problem> {
  const path = ['m_codes', code];
  const { outputs, macro } = definition;
  const switches = Object.keys(outputs).length > 0 || definition.delay_before > 0 || definition.delay_after > 0;
  if (RESERVED.includes(code)) {
    yield problem('reserved-m-code', path, 'has a fixed meaning in the language', 'Choose another number.');
  } else if (code === 'M6' && (macro === undefined || setup.tool_changer.enabled)) {
    yield problem('reserved-m-code', path, 'is the tool change', 'Put what it should do in tool_changer.macro.');
  } else if (macro !== undefined && switches) {
    const remedy = 'Give the outputs an M-code of their own, and call that from the macro.';
    yield problem('conflicting-keys', [...path, 'macro'], 'cannot stand with outputs or delays', remedy);
  }
  for (const [index, { never }] of setup.interlocks.entries()) {
    const states = Object.entries(never);
    if (states.length > 1 && states.every(([line, state]) => outputs[Number(line)] === state)) {
      yield problem('bad-interlock', [...path, 'outputs'], `breaks interlock ${index + 1}`, 'Change one of the two.');
    }
  }
}

function* checkDefined(path: KeyPath, code: string, setup: Setup): Generator<Problem> {
  const definition = setup.m_codes[code];
  if (!definition) {
    yield problem('undefined-m-code', path, `is ${code}, which the setup does not define`, `Add [m_codes.${code}].`);
  }
}

function* checkAutomatic(setup: Setup): Generator<Problem> {
  const automatic = setup.automatic_m_codes;
  const { mode } = automatic;
  for (const moment of MOMENTS[mode]) {
    const path = ['automatic_m_codes', moment];
    const code = automatic[moment];
    if (code) {
      yield* checkDefined(path, code, setup);
    } else if (mode !== 'hold-and-resume') {
      yield problem('missing-key', path, `is needed in the mode ${mode}`, 'Name an M-code.');
    }
  }
  for (const moment of Object.keys(automatic).filter(
    (key) => key !== 'mode' && !MOMENTS[mode].includes(key as Moment),
  )) {
    const path = ['automatic_m_codes', moment];
    yield warning('unused-setting', path, `has no effect in the mode ${mode}`, 'Change the mode, or remove the key.');
  }
}

export function* checkMCodes(setup: Setup): Generator<Problem> {
  for (const [code, definition] of Object.entries(setup.m_codes)) yield* checkDefinition(code, definition, setup);
  for (const [index, code] of setup.machine.stop.entries()) {
    yield* checkDefined(['machine', 'stop', index], code, setup);
  }
  const { enabled, initial_m_code } = setup.tool_length_sensing;
  if (enabled && initial_m_code && initial_m_code !== 'M5' && initial_m_code !== 'M9') {
    yield* checkDefined(['tool_length_sensing', 'initial_m_code'], initial_m_code, setup);
  }
  yield* checkAutomatic(setup);
}
