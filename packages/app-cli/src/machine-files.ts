import { decodeText, defaultSetup, defaultTooling, type Setup, type Tooling } from '@burin/config-files';
import { type ParsedFile, readSetupFile, readToolingFile } from '@burin/config-files/node';
import type { MachineFiles } from '@burin/controller/offline';
import type { MachineDescription } from '@burin/interpreter';
import type { Call } from './command.js';
import { type LineFinder, type Report, Reported } from './report.js';

export function linesOf(content: string | Uint8Array): LineFinder {
  let lines: string[] | undefined;
  return (line) => {
    lines ??= decodeText(content).split('\n');
    return lines[line - 1];
  };
}

/** Lets diagnostics show the lines of a machine's macros. It gives each under the name that the interpreter uses. */
export function quoteMacros(report: Report, mCodes: MachineDescription['mCodes']): Map<string, string> {
  const macros = new Map<string, string>();
  for (const [code, { macro }] of Object.entries(mCodes)) if (macro) macros.set(`${code} macro`, macro);
  for (const [name, macro] of macros) report.quote(name, linesOf(macro));
  return macros;
}

/** Reads a setup or tooling file, and reports what is wrong with it. */
export function readReported<Value>(
  report: Report,
  path: string,
  read: (path: string) => ParsedFile<Value>,
): ParsedFile<Value> {
  const file = read(path);
  report.quote(path, linesOf(file.text));
  report.add(file.diagnostics);
  return file;
}

function readTooling(report: Report, path: string, setup: Setup | undefined): Tooling | undefined {
  const { value, text } = readReported(report, path, readToolingFile);
  const namesUnits = /^\s*["']?units\b/m.test(text);
  if (value && setup?.units === 'in' && !namesUnits && Object.keys(value.tools).length > 0) {
    const message = 'This file names no unit, so its lengths are millimetres, although the setup is in inches.';
    const remedy = 'Add units = "in" or units = "mm" at its top.';
    report.add([
      { severity: 'warning', code: 'tooling-without-units', file: path, line: 1, column: 1, message, remedy },
    ]);
  }
  return value;
}

/** The files that `--setup` and `--tooling` name, or the built-in machine. An error in either ends the command. */
export function loadMachine({ report, options }: Call): MachineFiles {
  const setup = options.setup === undefined ? defaultSetup() : readReported(report, options.setup, readSetupFile).value;
  const tooling = options.tooling === undefined ? defaultTooling() : readTooling(report, options.tooling, setup);
  if (!setup || !tooling) throw new Reported();
  return { setup, tooling };
}
