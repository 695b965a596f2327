import { RunTimer } from '@burin/planner';
import type { Call } from '../command.js';
import { duration, printable, table } from '../print/text.js';
import { Job } from './job.js';
import { toolName } from './summary.js';

export function run(call: Call): void {
  const job = new Job(call);
  const timer = new RunTimer(job.options);
  const { moves, feedLength } = job.check((item) => timer.push(item));
  job.requireSound();
  timer.end();
  const { seconds, byTool } = timer;
  const rows = byTool.map((part) => [
    toolName(part.tool, job.files.tooling),
    duration(part.seconds),
    `${Math.round((part.seconds / seconds) * 100)} %`,
  ]);
  const parts = byTool.some(({ tool }) => tool > 0) ? table(rows, 'lrr') : '';
  const text = `${printable(job.source.name)}: ${duration(seconds)}\n${parts}`;
  call.report.finish({ seconds, byTool, moves, feedLength }, text);
}
