import { type MachineFiles, programOptions } from '@burin/controller/offline';
import { includeFiles, includeFoldersOf, openProgramFile } from '@burin/controller/program-files';
import type { Source } from '@burin/gcode-parser';
import { type CheckResult, type ProgramOptions, ProgramWalk, type WalkOptions } from '@burin/planner';
import type { Call } from '../command.js';
import { loadMachine, quoteMacros } from '../machine-files.js';
import { Progress } from '../print/progress.js';
import { printable } from '../print/text.js';
import { Reported } from '../report.js';
import { linesOfSource } from '../source-lines.js';

const LINES_A_SLICE = 20_000;

/** The program that an offline command was given, on its machine. */
export class Job {
  readonly files: MachineFiles;
  readonly source: Source;
  readonly options: ProgramOptions;

  constructor(
    private readonly call: Call,
    overrides: ProgramOptions = {},
  ) {
    const { report, operands, options } = call;
    this.files = loadMachine(call);
    const file = openProgramFile(operands[0]);
    report.quote(file.name, linesOfSource(file), () => file.close());
    const access = includeFiles(operands[0], includeFoldersOf(this.files.setup, options.setup));
    const open = (path: string): Source | undefined => {
      const included = access.open(path);
      if (included) report.quote(included.name, linesOfSource(included));
      return included;
    };
    this.source = file;
    this.options = { ...programOptions(this.files), ...overrides, includes: { ...access, open } };
    quoteMacros(report, this.options.machine?.mCodes ?? {});
  }

  /** One pass over the program, whose diagnostics are reported. `take` gets the toolpath up to the first error. */
  check(take?: WalkOptions['onItem']): CheckResult {
    const onItem: WalkOptions['onItem'] = take && ((item) => (walk.ok ? take(item) : undefined));
    const walk: ProgramWalk = new ProgramWalk(this.source, { ...this.options, onItem });
    const progress = new Progress(this.call.io.err, `Reading ${printable(this.source.name)}`);
    try {
      while (!walk.advance(LINES_A_SLICE)) progress.show(walk.progress);
    } finally {
      progress.clear();
    }
    const result = walk.result();
    this.call.report.add(result.diagnostics, result.omittedDiagnostics);
    return result;
  }

  /** Ends the command if there has been an error, so that no part of a faulty program is ever written. */
  requireSound(): void {
    if (!this.call.report.ok) throw new Reported();
  }

  /** Holds a further pass against the first, which found no error. */
  requireUnchanged({ ok }: CheckResult): void {
    if (ok) return;
    const message = 'The file changed while it was being read.';
    this.call.report.refuse(this.source.name, 'file-changed', message, 'Run the command again.');
  }
}
