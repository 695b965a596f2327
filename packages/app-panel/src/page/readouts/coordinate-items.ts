import type { CoordinateSystem } from '@burin/controller';
import type { App } from '../model/app.js';
import type { MenuItem } from '../ui/menu.js';
import { copyPosition } from './copy-dialog.js';
import { copyTargets } from './copy-targets.js';
import { setCoordinates } from './set-dialog.js';
import { clearMachineZero, zero } from './zero.js';

/** What can be done with a coordinate system: first its zero, then where its position can be copied. */
export function coordinateItems(app: App, system: CoordinateSystem): [MenuItem[], MenuItem[]] {
  const disabled = !app.operator.atLeisure.value;
  const unset = disabled || (system === 'machine' && !app.status.value.homed);
  return [
    [
      { name: `Zero ${system}`, disabled, run: () => zero(app, system) },
      system === 'machine'
        ? { name: 'Clear machine zero', disabled: unset, run: () => clearMachineZero(app) }
        : { name: `Set ${system}…`, disabled, run: () => setCoordinates(app, system) },
    ],
    copyTargets(app, system).map((target) => ({
      name: `Copy to ${target.name}…`,
      disabled: unset,
      run: () => copyPosition(app, system, target),
    })),
  ];
}
