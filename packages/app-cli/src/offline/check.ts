import type { Setup } from '@burin/config-files';
import type { MachineFiles } from '@burin/controller/offline';
import type { Axis } from '@burin/interpreter';
import type { Bounds, CheckResult } from '@burin/planner';
import type { Call } from '../command.js';
import { fixed, grouped, lengthIn, table } from '../print/text.js';
import { Job } from './job.js';
import { toolName, verdict } from './summary.js';

function extents({ bounds, feedBounds, units }: CheckResult, setup: Setup): string {
  if (!bounds) return '';
  const rows = (['x', 'y', 'z', 'a'] as const)
    .filter((axis) => setup.axes[axis] && (axis !== 'a' || bounds.max.a > bounds.min.a))
    .map((axis: Axis) => {
      const rotary = setup.axes[axis]?.type === 'rotary';
      const show = (value: number): string => (rotary ? `${fixed(value, 3)}°` : lengthIn(value, units));
      const cells = ({ min, max }: Bounds): string[] => [min[axis], max[axis], max[axis] - min[axis]].map(show);
      const name = axis === 'a' && !rotary ? 'W' : axis.toUpperCase();
      return [name, ...(feedBounds ? cells(feedBounds) : ['', '', '']), '', ...cells(bounds).slice(0, 2)];
    });
  return `\n${table([[units, 'Cuts from', 'to', 'size', '', 'All moves from', 'to'], ...rows], 'lrrrrrr')}`;
}

function measurements(result: CheckResult, { setup, tooling }: MachineFiles): string {
  const { units } = result;
  const rows = [
    ['Moves', grouped(result.moves)],
    ['Cutting', `${lengthIn(result.feedLength, units)} ${units}`],
    ['Rapids', `${lengthIn(result.rapidLength, units)} ${units}`],
    ...result.tools.map((tool, index) => [index === 0 ? 'Tools' : '', toolName(tool, tooling)]),
  ];
  return table(rows) + extents(result, setup);
}

export async function run(call: Call): Promise<void> {
  const { report, operands } = call;
  const [path] = operands;
  if (/\.(stp|tlg)$/i.test(path)) {
    (await import('./check-machine.js')).checkMachineFile(report, path);
    return;
  }
  const job = new Job(call);
  const result = job.check();
  const { moves, feedLength, rapidLength, bounds, feedBounds, tools, units } = result;
  const text = verdict(job.source.name, report) + (report.ok ? measurements(result, job.files) : '');
  report.finish({ moves, feedLength, rapidLength, bounds, feedBounds, tools, units }, text);
}
