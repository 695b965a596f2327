import { basename } from 'node:path';
import { type PlotView, SvgPlot } from '@burin/planner';
import { type Call, UsageError } from '../command.js';
import { deliver, type OutputOptions } from './deliver.js';
import { Job } from './job.js';

export function run(call: Call<OutputOptions & { readonly view?: PlotView }>): void {
  const { output, view, json } = call.options;
  if (output === undefined && !json && call.io.out.isTerminal) {
    throw new UsageError('name a file for the picture, as in -o part.svg');
  }
  if (output !== undefined && /\.(png|jpe?g|pdf|gif|bmp)$/i.test(output)) {
    throw new UsageError('the picture is SVG, so give it a name that ends in .svg');
  }
  const job = new Job(call);
  const usualView = job.files.setup.machine.type === 'lathe' ? 'lathe' : 'top';
  const plot = new SvgPlot({ view: view ?? usualView, title: basename(job.source.name) });
  job.check((item) => plot.push(item));
  job.requireSound();
  plot.end();
  deliver(call, { key: 'svg', produce: (write) => write(plot.toSvg()) });
}
