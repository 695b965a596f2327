import type { Parsed, Problem } from '../diagnostic.js';
import { type Format, readFormat } from '../read.js';
import { problem, warning } from '../setup/checks/problems.js';
import { toolingSchema } from './schema.js';
import type { Tooling } from './types.js';

function* checkChanger({ changer, tools }: Tooling): Generator<Problem> {
  const positions = new Map<number, string>();
  for (const [position, tool] of Object.entries(changer)) {
    if (tool === 0) continue;
    const path = ['changer', position];
    const other = positions.get(tool);
    if (other) {
      yield problem('tool-in-two-places', path, `is tool ${tool}, and so is position ${other}`, 'Keep one of the two.');
    } else if (!(tool in tools)) {
      yield warning('tool-without-entry', path, `is tool ${tool}, which has no entry`, `Add [tools.${tool}].`);
    }
    positions.set(tool, position);
  }
}

export const TOOLING: Format<Tooling> = {
  name: 'tooling',
  maxBytes: 1_048_576,
  migrations: [],
  schema: (raw) => toolingSchema(raw.units === 'in' ? 'in' : 'mm'),
  check: checkChanger,
};

/** Reads a tooling (TLG) file. `file` is its name in the diagnostics. */
export function parseTooling(input: string | Uint8Array, file = 'tools.tlg'): Parsed<Tooling> {
  return readFormat(TOOLING, input, file);
}

/** No tools. It is what an empty file gives. */
export function defaultTooling(): Tooling {
  return { version: 1, units: 'mm', tools: {}, changer: {} };
}
