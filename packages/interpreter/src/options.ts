import type { Diagnostic, Source } from '@burin/gcode-parser';
import type { Checkpoint } from './checkpoint.js';
import type { Command, Origin, Point, Spindle } from './commands.js';
import type { Extensions } from './extensions.js';
import type { MachineDescription } from './machine.js';
import type { WorkState } from './work-state.js';

/** Passing one of these is an error that names the line. */
export interface InterpreterLimits {
  /** Characters in a line. 65,536 by default. */
  readonly lineLength: number;
  /** Characters in a string value. 65,536 by default. */
  readonly stringLength: number;
  /** Depth of brackets, of blocks, of calls, of includes and of saved states. 200 by default. */
  readonly nesting: number;
  /** Elements in one array. 10,000 by default. */
  readonly arrayLength: number;
  /** Elements in all variables together. 1,000,000 by default. */
  readonly arrayElements: number;
  /** Lines run again by loops and calls. 5,000,000 by default. */
  readonly repeatedLines: number;
  /** Holes or turns made by one line. 100,000 by default. */
  readonly movesPerLine: number;
  /** Distance from machine zero on a linear axis, in millimetres. 1,000,000 by default. */
  readonly coordinate: number;
  /** Errors after which the rest of the program is not read. 200,000 by default. */
  readonly errors: number;
}

export const DEFAULT_LIMITS: InterpreterLimits = {
  lineLength: 65_536,
  stringLength: 65_536,
  nesting: 200,
  arrayLength: 10_000,
  arrayElements: 1_000_000,
  repeatedLines: 5_000_000,
  movesPerLine: 100_000,
  coordinate: 1_000_000,
  errors: 200_000,
};

/**
 * The host's files. Paths are joined with `/`. The interpreter asks for nothing outside the program's folder and
 * `folders`, and opens only what `list` has named.
 */
export interface IncludeAccess {
  /** Where to look after the folder of the including file. */
  readonly folders?: readonly string[] | undefined;
  /** The names in a folder; nothing if it cannot be read. */
  list(folder: string): readonly string[] | undefined;
  /** Nothing if it is no file or cannot be read. */
  open(path: string): Source | undefined;
}

/** How a program is run. Everything has a default. */
export interface InterpreterOptions {
  readonly machine?: Partial<MachineDescription> | undefined;
  /** Program zero and the tool at the start. */
  readonly work?: Partial<WorkState> | undefined;
  /** The machine position at the start. */
  readonly position?: Point | undefined;
  /** The spindle at the start. */
  readonly spindle?: Spindle | undefined;
  /** Called once the whole line has been found right. */
  readonly onCommand?: ((command: Command) => void) | undefined;
  /** After an error the interpreter goes on, to find the others. A host that drives a machine must stop at the first. */
  readonly onDiagnostic?: ((diagnostic: Diagnostic) => void) | undefined;
  /** Called before each line that holds a command. A checkpoint taken here stands just before that line. */
  readonly onLine?: ((origin: Origin) => void) | undefined;
  /** True by default: G38.2 feeds to its end and G27 goes to machine zero. When false they are requests. */
  readonly offline?: boolean | undefined;
  /**
   * For a host that writes the program out again: gives moves their `namedAxes` and a G92 its `zeroedAxes`, and refuses
   * to read a position that depends on a probe.
   */
  readonly markAxes?: boolean | undefined;
  /** Refuses what is safe only in a preview, such as an unset fixture offset. Otherwise it draws a warning. */
  readonly realBoard?: boolean | undefined;
  /** Whether the machine has been homed or zeroed. True by default. */
  readonly machineZeroKnown?: boolean | undefined;
  /** The text was typed by an operator: it gives no `end`, and cutter compensation is refused. */
  readonly typed?: boolean | undefined;
  /** Carries on with the modes, feedrate and variables of an earlier run, such as the last typed line. */
  readonly inherit?: Checkpoint | undefined;
  /** Without it, an include is an error. */
  readonly includes?: IncludeAccess | undefined;
  readonly limits?: Partial<InterpreterLimits> | undefined;
  readonly extensions?: Extensions | undefined;
  /** Ends the run with the error `cancelled`. */
  readonly signal?: AbortSignal | undefined;
  /** Counts `limits.repeatedLines` only since the last move or wait, so that a production loop may run for ever. */
  readonly whileRunning?: boolean | undefined;
}
