import { describeMachine } from '@burin/controller/offline';
import { type Call, UsageError } from '../command.js';
import { loadMachine } from '../machine-files.js';
import { lengthIn, table } from '../print/text.js';

export function toolingPath({ options }: Call): string {
  if (options.tooling === undefined) throw new UsageError('name the tooling file with --tooling FILE.tlg');
  return options.tooling;
}

export function run(call: Call): void {
  toolingPath(call);
  const files = loadMachine(call);
  const { units, changer } = files.tooling;
  const tools = Object.entries(describeMachine(files).tools).map(([number, { description, diameter, offset }]) => {
    const tool = Number(number);
    const rack = Object.keys(changer)
      .map(Number)
      .find((position) => changer[position] === tool);
    return { tool, description, diameter, offset: { x: offset.x, y: offset.y, z: offset.z }, rack };
  });
  const rows = tools.map(({ tool, description, diameter, offset, rack }) => [
    `T${tool}`,
    ...[diameter, offset.x, offset.y, offset.z].map((length) => lengthIn(length, units)),
    `${rack ?? ''}`,
    description,
  ]);
  const headings = ['Tool', `Diameter (${units})`, 'X offset', 'Y offset', 'Z offset', 'Rack', 'Description'];
  call.report.finish({ tools }, rows.length > 0 ? table([headings, ...rows], 'lrrrrr', '') : 'There are no tools.\n');
}
