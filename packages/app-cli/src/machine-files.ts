import { decodeText, defaultSetup, defaultTooling, type Setup, type Tooling } from '@burin/config-files';
import { type ReadFile, readSetupFile, readToolingFile } from '@burin/config-files/node';
import type { MachineFiles } from '@burin/controller/offline';
import type { Call } from './command.js';
import { type LineFinder, type Report, Reported } from './report.js';

export function linesOf(content: string | Uint8Array): LineFinder {
  let lines: string[] | undefined;
  return (line) => {
    lines ??= decodeText(content).split('\n');
    return lines[line - 1];
  };
}

/** Reads a setup or tooling file, and reports what is wrong with it. */
export function readReported<Value>(
  report: Report,
  path: string,
  read: (path: string) => ReadFile<Value>,
): ReadFile<Value> {
  const file = read(path);
  report.quote(path, linesOf(file.text));
  report.add(file.diagnostics);
  return file;
}

/** The files that `--setup` and `--tooling` name, or the built-in machine. An error in either ends the command. */
export function loadMachine({ report, options }: Call): MachineFiles {
  const setup: Setup | undefined =
    options.setup === undefined ? defaultSetup() : readReported(report, options.setup, readSetupFile).value;
  const tooling: Tooling | undefined =
    options.tooling === undefined ? defaultTooling() : readReported(report, options.tooling, readToolingFile).value;
  if (!setup || !tooling) throw new Reported();
  return { setup, tooling };
}
