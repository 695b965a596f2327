import { toggleOutput } from '../controls/aux-panel.js';
import { type JogKey, jogKeys } from '../controls/jog-keys.js';
import { editNew, editProgram } from '../editor/actions.js';
import { chooseProgram } from '../files/programs.js';
import { start } from '../header/transport.js';
import { showKeys } from '../help/help.js';
import type { App } from '../model/app.js';
import { keysOf, PANEL_NAMES } from '../model/layout.js';

type Action = (() => unknown) | undefined;

/** Elements that have their own use for arrows, digits and Enter. */
const OWNS_KEYS = 'input, select, textarea, [contenteditable], [data-owns-keys]';

function withAlt(app: App, code: string): Action {
  const { layout } = app;
  if (code === 'KeyT' || code === 'KeyM') {
    return () => (layout.fit.value = { to: code === 'KeyT' ? 'toolpath' : 'machine' });
  }
  if (code === 'KeyN') return () => editNew(app);
  const panel = keysOf(PANEL_NAMES).find((name) => code === `Key${PANEL_NAMES[name][0]}`);
  return panel && (() => (layout.panel.value = panel));
}

function withCtrl(app: App, { key, code, shiftKey }: KeyboardEvent, free: boolean): Action {
  if (key === 'o') return () => chooseProgram(app);
  if (key === 'e') return () => editProgram(app);
  if (key === 'Enter' && free) return () => start(app);
  // Elsewhere these keys change the browser's tab, a habit that must not start a spindle.
  const digit = app.layout.panel.value === 'aux' ? digitOf(code) : undefined;
  return digit === undefined ? undefined : () => toggleOutput(app, digit + (shiftKey ? 10 : 0));
}

function plain({ layout, files, jogger, status, draft }: App, { code, shiftKey }: KeyboardEvent): Action {
  // An arrow meant for the editor must not move the machine because the focus has slipped.
  if (draft.document.value) return undefined;
  if (shiftKey) {
    const point = (digitOf(code) ?? 0) - 1;
    if (point < 0 || point > Math.min(7, status.value.points.length)) return undefined;
    return () => {
      layout.panel.value = 'point';
      layout.point.value = point;
    };
  }
  const way = layout.panel.value === 'jog' ? jogKeys(files.value.setup)[code as JogKey] : undefined;
  return way && (() => jogger.press(way));
}

function digitOf(code: string): number | undefined {
  return code.startsWith('Digit') ? Number(code.slice(-1)) : undefined;
}

/** What a key does while the machine is at rest and no part of the page has used it. */
export function shortcutFor(app: App, event: KeyboardEvent): Action {
  const { key, code, ctrlKey, altKey, metaKey, target } = event;
  if (app.dialogs.stack.value.length > 0 || metaKey || (ctrlKey && altKey)) return undefined;
  const free = !(target instanceof Element && target.closest(OWNS_KEYS));
  if (key === 'F1') return () => showKeys(app);
  if (altKey) return withAlt(app, code);
  if (ctrlKey) return withCtrl(app, event, free);
  return free ? plain(app, event) : undefined;
}
