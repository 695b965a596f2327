import { checkProgram, type ToolpathItem, toMoveRecord } from '@burin/planner';
import type { Call } from '../command.js';
import { deliver, type OutputOptions } from './deliver.js';
import { Job } from './job.js';

export function run(call: Call<OutputOptions>): void {
  const job = new Job(call);
  job.check();
  job.requireSound();
  deliver(call, {
    produce(write): void {
      const onItem = (item: ToolpathItem): void => {
        const record = toMoveRecord(item);
        if (record) write(`${JSON.stringify(record)}\n`);
      };
      job.requireUnchanged(checkProgram(job.source, { ...job.options, onItem }));
    },
  });
}
