import type { CoordinateSystem } from '@burin/controller';
import type { Axis } from '@burin/interpreter';
import type { App } from '../model/app.js';
import { confirm } from '../ui/confirm.js';

export async function zero(app: App, system: CoordinateSystem, axes?: readonly Axis[]): Promise<void> {
  const asks = system !== 'relative' && app.files.value.setup.warnings[`${system}_zero`];
  const which = axes?.map((axis) => app.measure.value.letter(axis)).join(', ') ?? 'every axis';
  const effect = system === 'machine' ? 'The envelope and the fixture offsets move' : 'The toolpath moves';
  const text = `The tool's present position becomes ${system} zero on ${which}. ${effect} with it.`;
  if (asks && !(await confirm(app.dialogs, { title: `Zero the ${system} coordinates?`, text, action: 'Zero' }))) return;
  await app.operator.command({ kind: 'zero', system, axes });
}

export async function clearMachineZero({ files, dialogs, operator }: App): Promise<void> {
  const text = 'The envelope will guard no move until the machine is homed or zeroed again.';
  const question = { title: 'Clear machine zero?', text, action: 'Clear', danger: true };
  if (files.value.setup.warnings.machine_zero && !(await confirm(dialogs, question))) return;
  await operator.command({ kind: 'clear-machine-zero' });
}
