import { defaultTooling, type Setup } from '@burin/config-files';
import { readSetupFile, readToolingFile } from '@burin/config-files/node';
import { describeMachine, wiringOf } from '@burin/controller/offline';
import { parse } from '@burin/gcode-parser';
import { checkWiring } from '@burin/signal-generator';
import { quoteMacros, readReported } from '../machine-files.js';
import type { Report } from '../report.js';
import { verdict } from './summary.js';

/** What only the other libraries can judge. A macro may use a program's variables, so only its syntax is checked. */
function checkInUse(report: Report, file: string, setup: Setup): void {
  const place = { severity: 'error', code: 'bad-wiring', file, line: 1, column: 1 } as const;
  report.quote(file, () => undefined);
  report.add(checkWiring(wiringOf(setup, 'port')).map((message) => ({ ...place, message })));
  const { mCodes } = describeMachine({ setup, tooling: defaultTooling() });
  for (const [name, macro] of quoteMacros(report, mCodes)) report.add(parse(macro, { name }).diagnostics);
}

/** Checks a setup or a tooling file by itself. */
export function checkMachineFile(report: Report, path: string): void {
  if (/\.tlg$/i.test(path)) readReported(report, path, readToolingFile);
  else {
    const { value } = readReported(report, path, readSetupFile);
    if (value) checkInUse(report, path, value);
  }
  report.finish({}, verdict(path, report));
}
