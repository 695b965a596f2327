import { importDrawing } from '../dxf/import-dialog.js';
import { editNew, editProgram } from '../editor/actions.js';
import { chooseProgram, closeProgram, openProgram } from '../files/programs.js';
import { showDocument } from '../forms/document-dialog.js';
import { askPassword, changePassword } from '../forms/password.js';
import { showAbout, showKeys } from '../help/help.js';
import type { App } from '../model/app.js';
import { keysOf, PANEL_NAMES, READOUT_NAMES, VIEWPORT_NAMES } from '../model/layout.js';
import { coordinateItems } from '../readouts/coordinate-items.js';
import { showSignals } from '../tool/signals.js';
import { confirm } from '../ui/confirm.js';
import type { MenuGroups, MenuItem } from '../ui/menu.js';

function fileMenu(app: App): MenuGroups {
  const { operator, preview, files } = app;
  const disabled = !operator.atLeisure.value;
  const noProgram = disabled || !preview.value.program;
  return [
    [
      { name: 'New program', keys: 'Alt N', disabled, run: () => editNew(app) },
      { name: 'Open program…', keys: 'Ctrl O', disabled, run: () => chooseProgram(app) },
      { name: 'Edit program', keys: 'Ctrl E', disabled: noProgram, run: () => editProgram(app) },
      { name: 'Close program', disabled: noProgram, run: () => closeProgram(app) },
    ],
    [{ name: 'Import DXF…', disabled, run: () => importDrawing(app) }],
    files.value.recent.map((path) => ({ name: path, disabled, run: () => openProgram(app, path) })),
  ];
}

function configurationMenu(app: App): MenuGroups {
  const { hasPassword, unlocked } = app.access.value;
  const disabled = !app.operator.inControl.value;
  const lock: MenuItem = unlocked
    ? { name: 'Lock now', run: () => app.operator.request({ kind: 'lock' }) }
    : { name: 'Unlock…', disabled, run: () => askPassword(app.dialogs) };
  return [
    [
      { name: 'Setup…', run: () => showDocument(app, 'setup') },
      { name: 'Tooling…', run: () => showDocument(app, 'tooling') },
    ],
    [
      { name: 'Fixture offsets…', run: () => showDocument(app, 'setup', 'fixture_offsets') },
      { name: 'Warnings…', run: () => showDocument(app, 'setup', 'warnings') },
    ],
    [{ name: 'Set password…', disabled, run: () => changePassword(app) }, ...(hasPassword ? [lock] : [])],
  ];
}

function controllerMenu(app: App): MenuGroups {
  const { operator, status, files } = app;
  const { port, setup } = files.value;
  const disabled = !operator.atLeisure.value;
  const connect = async (board: 'offline' | 'virtual' | 'port'): Promise<void> => {
    const text = 'Leaving the board switches its outputs off, and the machine must be homed again afterwards.';
    const leaves = status.value.board === 'port' && status.value.state !== 'alarm';
    if (leaves && !(await confirm(app.dialogs, { title: 'Leave the board?', text, action: 'Disconnect' }))) return;
    await operator.request({ kind: 'connect', board });
  };
  const boards = { port: port ? `Online (${port})` : 'Online', virtual: 'Virtual board', offline: 'Offline' };
  const simulates = setup.display.simulate_offline;
  const toggleSimulation = async (): Promise<void> => {
    const edits = [{ path: ['display', 'simulate_offline'], value: !simulates }];
    const done = await operator.request({ kind: 'edit-document', document: 'setup', edits });
    if (done && status.value.board === 'offline') await connect('offline');
  };
  return [
    keysOf(boards).map((board) => ({
      name: boards[board],
      checked: status.value.board === board,
      disabled,
      run: () => connect(board),
    })),
    [{ name: 'True speed when offline', checked: simulates, disabled, run: toggleSimulation }],
    [{ name: 'Inputs and spindle speed…', run: () => showSignals(app) }],
    [{ name: 'Halt without braking', run: () => operator.command({ kind: 'halt' }) }],
  ];
}

function viewMenu({ layout }: App): MenuGroups {
  const alone = !layout.allReadouts.value;
  return [
    [
      { name: 'Fit toolpath', keys: 'Alt T', run: () => (layout.fit.value = { to: 'toolpath' }) },
      { name: 'Fit machine', keys: 'Alt M', run: () => (layout.fit.value = { to: 'machine' }) },
    ],
    keysOf(VIEWPORT_NAMES).map((viewport) => ({
      name: VIEWPORT_NAMES[viewport],
      checked: layout.viewports.value.includes(viewport),
      run: () => layout.toggleViewport(viewport),
    })),
    [
      { name: 'All coordinates', checked: !alone, run: () => (layout.allReadouts.value = true) },
      ...keysOf(READOUT_NAMES).map((readout) => ({
        name: `${READOUT_NAMES[readout]} alone`,
        checked: alone && layout.largeReadout.value === readout,
        run: () => {
          layout.largeReadout.value = readout;
          layout.allReadouts.value = false;
        },
      })),
    ],
    keysOf(PANEL_NAMES).map((panel) => ({
      name: `${PANEL_NAMES[panel]} panel`,
      keys: `Alt ${PANEL_NAMES[panel][0]}`,
      checked: layout.panel.value === panel,
      run: () => (layout.panel.value = panel),
    })),
  ];
}

export const MENUS: Readonly<Record<string, (app: App) => MenuGroups>> = {
  File: fileMenu,
  Configuration: configurationMenu,
  Controller: controllerMenu,
  View: viewMenu,
  Coordinates: (app) => [
    ...(['program', 'machine', 'relative'] as const).map((system) => coordinateItems(app, system)[0]),
    coordinateItems(app, 'machine')[1],
  ],
  Help: (app) => [
    [
      { name: 'Keys and colours', keys: 'F1', run: () => showKeys(app) },
      { name: 'About Burin', run: () => showAbout(app) },
    ],
  ],
};
