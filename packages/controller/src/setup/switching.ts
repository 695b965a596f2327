import type { Setup } from '@burin/config-files';
import type { Spindle } from '@burin/interpreter';
import type { OutputChanges } from '@burin/signal-generator';
import {
  changesOf,
  codeOf,
  entriesOf,
  linesOn,
  realChanges,
  SPINDLE_CODES,
  type SwitchAction,
  spindleAfter,
} from './output-rules.js';

/** One switching of lines and spindle. Its delays are skipped when it changes nothing. */
export interface Switching {
  readonly changes: OutputChanges;
  readonly spindle?: Spindle;
  readonly secondsBefore?: number | undefined;
  readonly secondsAfter?: number | undefined;
  /** An M-code with no lines at all, whose delays are its whole purpose. */
  readonly isOnlyDelay?: boolean;
}

/** How the outputs stand. */
export interface Switched {
  readonly linesOn: readonly number[];
  readonly spindle: Spindle;
}

function switchingOfCode(setup: Setup, code: string | undefined): Switching {
  const defined = code === undefined ? undefined : setup.m_codes[code];
  return { changes: changesOf(setup, code), secondsBefore: defined?.delay_before, secondsAfter: defined?.delay_after };
}

export function switchingOf(setup: Setup, action: SwitchAction, spindle: Spindle): Switching {
  const switching = switchingOfCode(setup, codeOf(action));
  const hasDelay = Boolean(switching.secondsBefore || switching.secondsAfter);
  const isOwnCode = action.kind === 'output' || (action.kind === 'coolant' && hasDelay);
  const isOnlyDelay = isOwnCode && Object.keys(switching.changes).length === 0;
  return { ...switching, spindle: spindleAfter(action, spindle), isOnlyDelay };
}

/** Whether its delays count. */
export function switchesAnything(now: Switched, { changes, spindle = now.spindle, isOnlyDelay }: Switching): boolean {
  if (isOnlyDelay || spindle.direction !== now.spindle.direction) return true;
  return Object.keys(realChanges(changes, now.linesOn)).length > 0;
}

/** Whether motion must stop for it: something at the board's pins would change, or the spindle's direction. */
export function wouldChange(setup: Setup, now: Switched, switching: Switching): boolean {
  const { spindle = now.spindle } = switching;
  return switchesAnything(now, switching) || analogSpeed(setup, spindle) !== analogSpeed(setup, now.spindle);
}

/** S reaches the machine only through the analog line. */
export function analogSpeed(setup: Setup, { direction, speed }: Spindle): number | null {
  return direction !== 'off' && setup.analog_spindle.enabled ? speed : null;
}

/** The lines have the last word on the spindle's direction, since the operator can switch them by number. */
export function spindleWith(setup: Setup, on: readonly number[], asked: Spindle): Spindle {
  const isWired = (direction: Spindle['direction']): boolean => linesOn(setup, [SPINDLE_CODES[direction]]).length > 0;
  const holds = (direction: Spindle['direction']): boolean =>
    entriesOf(changesOf(setup, SPINDLE_CODES[direction])).every(([line, state]) => on.includes(line) === state);
  if (asked.direction !== 'off' && (!isWired(asked.direction) || holds(asked.direction))) return asked;
  const turning = (['clockwise', 'counterclockwise'] as const).find((way) => isWired(way) && holds(way));
  return { direction: turning ?? 'off', speed: asked.speed };
}
