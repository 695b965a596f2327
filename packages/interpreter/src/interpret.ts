import type { Diagnostic, Source } from '@burin/gcode-parser';
import type { Command } from './commands.js';
import { DiagnosticList } from './diagnostic-list.js';
import { Interpreter } from './interpreter.js';
import type { InterpreterOptions } from './options.js';

/** A whole program, interpreted. */
export interface Interpretation {
  /** True where there is no error. Otherwise the commands must not be run. */
  readonly ok: boolean;
  readonly commands: Command[];
  /** The first 1,000, by file and place. */
  readonly diagnostics: Diagnostic[];
}

/** Runs a whole program offline and keeps its commands. For a long one, stream with `Interpreter` instead. */
export function interpret(
  source: Source | string | Uint8Array,
  options: Omit<InterpreterOptions, 'onCommand' | 'onDiagnostic' | 'offline'> = {},
): Interpretation {
  const commands: Command[] = [];
  const list = new DiagnosticList();
  new Interpreter(source, {
    ...options,
    offline: true,
    onCommand: (command) => commands.push(command),
    onDiagnostic: (diagnostic) => list.add(diagnostic),
  }).run();
  return { ok: list.errors === 0, commands, diagnostics: list.items };
}
