import { type DxfDefaults, dxfDefaults } from '@burin/controller/offline';
import { openProgramFile } from '@burin/controller/program-files';
import { type DxfImportOptions, describeReport, type ExtraGcode, importDxf } from '@burin/dxf-import';
import type { Call } from '../command.js';
import { loadMachine } from '../machine-files.js';
import { printable } from '../print/text.js';
import { Reported } from '../report.js';
import { deliver, type OutputOptions } from './deliver.js';

/** Most flags have the name and the type of the library's option. */
interface Flags extends Omit<DxfImportOptions, 'drill'>, ExtraGcode, OutputOptions {
  readonly layer?: readonly string[];
  readonly zero?: readonly [number, number] | 'lower-left';
  readonly drill?: readonly [number, number] | false;
}

const MAX_BYTES = 256 * 2 ** 20;

function importOptions(defaults: DxfDefaults, flags: Flags): DxfImportOptions {
  const { layer, zero, drill, fileStart, fileEnd, featureStart, featureEnd, ...alike } = flags;
  const extra = Object.entries({ fileStart, fileEnd, featureStart, featureEnd }).filter(
    ([, text]) => text !== undefined,
  );
  return {
    ...defaults,
    ...alike,
    layers: layer,
    ...(zero && { programZero: zero === 'lower-left' ? zero : { x: zero[0], y: zero[1] } }),
    ...(drill !== undefined && { drill: drill ? { min: drill[0], max: drill[1] } : undefined }),
    extraGcode: { ...defaults.extraGcode, ...Object.fromEntries(extra) },
  };
}

export function run(call: Call<Flags>): void {
  const { io, report, operands } = call;
  const options = importOptions(dxfDefaults(loadMachine(call).setup), call.options);
  const file = openProgramFile(operands[0]);
  const bytes = file.read(0, MAX_BYTES + 1);
  file.close();
  const result = importDxf(bytes, { ...options, file: file.name, limits: { bytes: MAX_BYTES } });
  report.add(result.diagnostics);
  if (!result.ok) throw new Reported();
  deliver(call, { key: 'program', fields: { report: result.report }, produce: (write) => write(result.program) });
  if (!report.json) io.err.write(`${describeReport(result.report).map(printable).join('\n')}\n`);
}
