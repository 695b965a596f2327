import type { Point } from '@burin/interpreter';
import { traceProgram } from '@burin/planner';
import type { Call } from '../command.js';
import { fixed } from '../print/text.js';
import { deliver, type OutputOptions } from './deliver.js';
import { Job } from './job.js';

const DECIMALS = 9;

function row(seconds: number, { x, y, z, a }: Point): string {
  return `${[seconds, x, y, z, a].map((value) => fixed(value, DECIMALS)).join(',')}\n`;
}

export function run(call: Call<OutputOptions & { readonly period: number }>): void {
  const { period } = call.options;
  const job = new Job(call);
  job.check();
  job.requireSound();
  deliver(call, {
    key: 'csv',
    produce(write): void {
      write('t,x,y,z,a\n');
      const onSample = (seconds: number, position: Point): void => write(row(seconds, position));
      job.requireUnchanged(traceProgram(job.source, { ...job.options, period, onSample }));
    },
  });
}
