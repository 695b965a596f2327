import { join } from 'node:path';
import { PRESETS } from '@burin/config-files';
import { type Call, UsageError } from '../command.js';
import { table } from '../print/text.js';
import { save, statOf } from './deliver.js';

function listPresets({ report }: Call): void {
  const presets = PRESETS.map(({ name, description }) => ({ name, description }));
  const list = table(presets.map(({ name, description }) => [name, description]));
  report.finish({ presets }, `Choose a preset, as in "burin init mill":\n${list}`);
}

function forShell(path: string): string {
  return /^[\w./\\:-]+$/.test(path) ? path : JSON.stringify(path);
}

export function run(call: Call<{ readonly force?: boolean }>): void {
  const { report, options } = call;
  if (call.operands.length === 0) {
    listPresets(call);
    return;
  }
  const [presetName, name = options.setup ?? presetName.toLowerCase()] = call.operands;
  const preset = PRESETS.find((each) => each.name === presetName.toLowerCase());
  if (!preset) {
    throw new UsageError(`there is no preset '${presetName}'; choose ${PRESETS.map((each) => each.name).join(', ')}`);
  }
  const stem =
    statOf(name)?.isDirectory() || name.endsWith('/') ? join(name, preset.name) : name.replace(/\.stp$/i, '');
  const { setup = `${stem}.stp`, tooling = `${stem}.tlg` } = options;
  for (const path of options.force ? [] : [setup, tooling].filter(statOf)) {
    report.refuse(path, 'file-exists', 'The file exists, and is left as it is.', 'Give another name, or add --force.');
  }
  save(report, setup, preset.text);
  save(report, tooling, preset.tooling);
  const next = `burin check part.nc --setup ${forShell(setup)} --tooling ${forShell(tooling)}`;
  report.finish(
    { setup, tooling },
    `Wrote ${setup} and ${tooling}. Edit them to suit your machine, then:\n  ${next}\n`,
  );
}
