import type { Position } from '../setup/types.js';

/** Program zero, the tool and its offset, in millimetres: the interpreter's `WorkState` under the file's keys. */
export interface SavedWork {
  readonly program_zero: Position;
  readonly zero_source: string;
  readonly operator_zero: Position;
  readonly last_fixture?: string | undefined;
  readonly tool: number;
  readonly tool_offset_mode: 'G43' | 'G44' | 'G49';
  readonly tool_offset_tool: number;
  readonly tool_offset: Position;
}

/** A tool change that began and did not end. */
export interface InterruptedToolChange {
  readonly from: number;
  readonly to: number;
}

/** A run that did not reach the end of its program. */
export interface InterruptedRun {
  readonly file: string;
  /** Of the program's bytes, in hexadecimal. */
  readonly sha256: string;
  /** The last line known to have been executed. */
  readonly line: number;
  /** How many lines had run by then. */
  readonly block: number;
  /** The controller's record of the start state, probe answers and amendments, as JSON. */
  readonly replay: string;
}

/** What is remembered of one machine. */
export interface MachineMemory {
  readonly work: SavedWork;
  /** Whether the zeros in `work` count from a known machine zero, so that they hold again after homing. */
  readonly machine_zero_known: boolean;
  /** Whether the operator has set a zero, even if it lies at machine zero. */
  readonly zero_set_by_hand?: boolean | undefined;
  readonly chuck: 'open' | 'closed' | 'unknown';
  readonly tool_change?: InterruptedToolChange | undefined;
  readonly run?: InterruptedRun | undefined;
}

/** The user file: what is remembered from one start to the next. Lengths are always millimetres. */
export interface UserFile {
  readonly version: number;
  readonly last_setup?: string | undefined;
  readonly last_tooling?: string | undefined;
  /** The newest first. */
  readonly recent_files: readonly string[];
  /** By the path of the setup file. */
  readonly machines: Readonly<Record<string, MachineMemory>>;
}
