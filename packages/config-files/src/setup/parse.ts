import type { Parsed } from '../diagnostic.js';
import { type Format, interpret, readFormat } from '../read.js';
import { checkSetup } from './checks/index.js';
import { completeSetup, withImpliedAxes } from './complete.js';
import { setupSchema } from './schema/index.js';
import { variantOf } from './schema/variant.js';
import type { Setup } from './types.js';

export const SETUP: Format<Setup> = {
  name: 'setup',
  maxBytes: 1_048_576,
  migrations: [],
  prepare: withImpliedAxes,
  schema: (raw) => setupSchema(variantOf(raw)),
  complete: completeSetup,
  check: checkSetup,
};

/** Reads a setup (STP) file and checks it as a whole. `file` is its name in the diagnostics. */
export function parseSetup(input: string | Uint8Array, file = 'machine.stp'): Parsed<Setup> {
  return readFormat(SETUP, input, file);
}

/** The built-in machine: a four-axis metric mill with no limits to its travel. It is what an empty file gives. */
export function defaultSetup(): Setup {
  return interpret(SETUP, {}).value as Setup;
}
