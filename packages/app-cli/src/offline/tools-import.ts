import { editToml, parseTooling, type Tooling, type Units } from '@burin/config-files';
import { MAX_CSV_BYTES, parseToolsCsv, toolEdits } from '@burin/config-files/csv';
import { readToolingFile } from '@burin/config-files/node';
import { openProgramFile } from '@burin/controller/program-files';
import type { Call } from '../command.js';
import { linesOf, loadMachine, readReported } from '../machine-files.js';
import { counted } from '../print/text.js';
import { Reported } from '../report.js';
import { save, statOf } from './deliver.js';
import { toolingPath } from './tools-list.js';

interface Options {
  readonly units?: Units;
  readonly replace?: boolean;
}

/** A file that does not exist yet starts empty, in the unit of `--units` or else of the setup. */
function openTooling(call: Call<Options>, path: string): { value?: Tooling; text: string } {
  const { setup } = loadMachine({ ...call, options: { setup: call.options.setup } });
  if (statOf(path)) return readReported(call.report, path, readToolingFile);
  const text = `version = 1\nunits = "${call.options.units ?? setup.units}"\n`;
  return { ...parseTooling(text), text };
}

export function run(call: Call<Options>): void {
  const { report, operands, options } = call;
  const path = toolingPath(call);
  const { value: tooling, text } = openTooling(call, path);
  if (!tooling) throw new Reported();
  const csv = openProgramFile(operands[0]);
  const bytes = csv.read(0, MAX_CSV_BYTES + 1);
  report.quote(csv.name, linesOf(bytes), () => csv.close());
  const parsed = parseToolsCsv(bytes, { file: csv.name, units: tooling.units, csvUnits: options.units });
  report.add(parsed.diagnostics);
  if (!parsed.value) throw new Reported();
  const edited = editToml(text, toolEdits(tooling, parsed.value, options));
  const result = parseTooling(edited, path);
  report.quote(path, linesOf(edited));
  report.add(result.diagnostics.filter(({ severity }) => severity === 'error'));
  if (!result.value) throw new Reported();
  if (edited !== text) save(report, path, edited);
  const imported = parsed.value.length;
  const added = parsed.value.filter(({ tool }) => !(tool in tooling.tools)).length;
  const removed = Object.keys(tooling.tools).length + added - Object.keys(result.value.tools).length;
  const summary = `Imported ${counted(imported, 'tool')} into ${path}: ${added} new, ${removed} removed.\n`;
  report.finish({ imported, added, removed }, summary);
}
