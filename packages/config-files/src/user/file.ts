import { stringify } from 'smol-toml';
import type { Parsed } from '../diagnostic.js';
import {
  choice,
  type Field,
  flag,
  integer,
  keyed,
  list,
  number,
  optional,
  or,
  section,
  table,
  text,
  versionField,
} from '../fields.js';
import { type Format, readFormat } from '../read.js';
import type { Position } from '../setup/types.js';
import type { InterruptedRun, InterruptedToolChange, MachineMemory, SavedWork, UserFile } from './types.js';

const COUNT = { min: 0, max: Number.MAX_SAFE_INTEGER };

function position(description: string): Field<Position> {
  const coordinate = or(number('A coordinate.', { min: -Number.MAX_VALUE, max: Number.MAX_VALUE }), 0);
  return section<Position>(description, { x: coordinate, y: coordinate, z: coordinate, a: coordinate });
}

function tool(description: string): Field<number> {
  return or(integer(description, COUNT), 0);
}

function machineSchema(): Field<MachineMemory> {
  return table<MachineMemory>('What is remembered of one machine.', {
    work: section<SavedWork>('Program zero, the tool and its offset.', {
      program_zero: position('The zero in force.'),
      zero_source: or(text('What set it.'), 'operator'),
      operator_zero: position('The zero that was set by hand.'),
      last_fixture: optional(text('The fixture offset that G92.1 goes back to.')),
      tool: tool('The current tool.'),
      tool_offset_mode: choice('How tool offsets are applied.', ['G43', 'G44', 'G49']),
      tool_offset_tool: tool('The tool whose offset is applied.'),
      tool_offset: position('That offset.'),
    }),
    machine_zero_known: flag('The zeros count from a known machine zero.', false),
    zero_set_by_hand: flag('The operator has set a zero, even if it lies at machine zero.', false),
    chuck: choice('The state of the tool chuck.', ['unknown', 'open', 'closed']),
    tool_change: optional(
      table<InterruptedToolChange>('A tool change that did not end.', {
        from: tool('The old tool.'),
        to: tool('The new tool.'),
      }),
    ),
    run: optional(
      table<InterruptedRun>('A run that did not end.', {
        file: text('The program.'),
        sha256: text('The hash of its bytes.'),
        line: integer('The last line executed.', COUNT),
        block: integer('How many lines had run.', COUNT),
        replay: or(text("The controller's record of the run."), ''),
      }),
    ),
  });
}

export const USER_FILE: Format<UserFile> = {
  name: 'user',
  maxBytes: 16_777_216,
  migrations: [],
  schema: () =>
    table<UserFile>('What is remembered from one start to the next.', {
      version: versionField(1),
      last_setup: optional(text('The last setup file.')),
      last_tooling: optional(text('The last tooling file.')),
      recent_files: or(list('The last programs.', text('A path.')), []),
      machines: keyed('By the path of the setup file.', text('A path.'), machineSchema()),
    }),
};

/** Reads the user file. `file` is its name in the diagnostics. */
export function parseUserFile(input: string | Uint8Array, file = 'user.toml'): Parsed<UserFile> {
  return readFormat(USER_FILE, input, file);
}

/** Nothing remembered. It is what an empty file gives. */
export function defaultUserFile(): UserFile {
  return { version: 1, recent_files: [], machines: {} };
}

/** The text of a user file. Every number reads back exactly. */
export function formatUserFile(user: UserFile): string {
  return `# Burin writes this file as it runs. Lengths are millimetres.\n${stringify(user).trimEnd()}\n`;
}
