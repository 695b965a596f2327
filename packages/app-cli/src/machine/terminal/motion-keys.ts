import type { Session } from '@burin/controller/node';
import type { Typed } from './keyboard.js';

const OVERRIDE_STEPS: Readonly<Record<string, number>> = {
  '+': 10,
  '=': 10,
  '\x1b[1;5A': 10,
  '-': -10,
  '\x1b[1;5B': -10,
};
const [LOWEST_OVERRIDE, HIGHEST_OVERRIDE] = [2, 9999];

export const MOTION_HINT = 'Any key holds.  + and - change the override.  Ctrl-C stops.';

/** The override keys change the override, and anything else holds. */
export function steer(session: Session, { text, isPasted }: Typed): void {
  const step = isPasted || !Object.hasOwn(OVERRIDE_STEPS, text) ? undefined : OVERRIDE_STEPS[text];
  if (step === undefined) {
    session.execute({ kind: 'hold' });
    return;
  }
  const percent = Math.round(session.status.overridePercent / 10) * 10 + step;
  session.execute({ kind: 'override', percent: Math.max(LOWEST_OVERRIDE, Math.min(HIGHEST_OVERRIDE, percent)) });
}
