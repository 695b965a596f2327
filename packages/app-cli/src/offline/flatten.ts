import { DiagnosticList } from '@burin/interpreter';
import { checkProgram, Flattener } from '@burin/planner';
import type { Call } from '../command.js';
import { deliver, type OutputOptions } from './deliver.js';
import { Job } from './job.js';

function ignore(): void {}

export function run(call: Call<OutputOptions>): void {
  const job = new Job(call, { markAxes: true });
  const { machine } = job.options;
  // A rehearsal finds what cannot be flattened before a sender at the other end of a pipe gets its first line.
  const found = new DiagnosticList();
  const rehearsal = new Flattener({ machine, onLine: ignore, onDiagnostic: (diagnostic) => found.add(diagnostic) });
  job.check((item) => rehearsal.push(item));
  rehearsal.end();
  call.report.add(found.items, found.omitted);
  job.requireSound();
  deliver(call, {
    key: 'program',
    produce(write): void {
      const flattener = new Flattener({ machine, onLine: (line) => write(`${line}\n`), onDiagnostic: ignore });
      job.requireUnchanged(checkProgram(job.source, { ...job.options, onItem: (item) => flattener.push(item) }));
      flattener.end();
    },
  });
}
