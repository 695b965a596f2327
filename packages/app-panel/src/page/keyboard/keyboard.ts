import { nudgeOverride } from '../controls/override.js';
import { focusHold } from '../header/transport.js';
import type { App } from '../model/app.js';
import { shortcutFor } from './shortcuts.js';

const NEVER_HOLD = ['Shift', 'Control'];
/** Kept down, these would press a button again and again. */
const PRESSING_KEYS = ['Enter', ' '];

function swallow(event: KeyboardEvent): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}

/** What a key does before any part of the page sees it, whatever has the focus. */
function urgentAction(app: App, event: KeyboardEvent): (() => unknown) | undefined {
  const { key, ctrlKey, repeat } = event;
  if (NEVER_HOLD.includes(key)) return undefined;
  if (ctrlKey && key === '.') return () => app.operator.command({ kind: 'stop' });
  const nudges = ctrlKey && (key === 'ArrowUp' || key === 'ArrowDown');
  if (nudges && app.operator.inControl.peek()) return () => repeat || nudgeOverride(app, key === 'ArrowUp' ? 1 : -1);
  if (app.status.peek().state !== 'running' && !app.jogger.pressed.peek()) return undefined;
  // The key that began the motion may still be down.
  if (repeat) return () => undefined;
  return () => {
    void app.operator.command({ kind: 'hold' });
    app.jogger.release();
    focusHold();
  };
}

export function listenToKeyboard(app: App): void {
  /** Keys that have done their one thing, and do nothing more until they come up. */
  const spent = new Set<string>();
  const first = (event: KeyboardEvent): void => {
    const typing = event.target instanceof HTMLElement && event.target.matches('textarea, input, [contenteditable]');
    if (event.repeat && (spent.has(event.code) || (PRESSING_KEYS.includes(event.key) && !typing))) {
      swallow(event);
      return;
    }
    const action = urgentAction(app, event);
    if (action) spend(event, action);
  };
  const last = (event: KeyboardEvent): void => {
    const action = event.defaultPrevented || event.repeat ? undefined : shortcutFor(app, event);
    if (action) spend(event, action);
  };
  const spend = (event: KeyboardEvent, action: () => unknown): void => {
    swallow(event);
    spent.add(event.code);
    action();
  };
  const up = (event: KeyboardEvent): void => {
    if (!NEVER_HOLD.includes(event.key)) app.jogger.release();
    if (spent.delete(event.code)) swallow(event);
  };
  addEventListener('keydown', first, true);
  addEventListener('keydown', last);
  addEventListener('keyup', up, true);
  addEventListener('blur', () => spent.clear());
}
