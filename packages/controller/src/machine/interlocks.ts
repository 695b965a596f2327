import type { OutputChanges } from '@burin/signal-generator';
import { linesAfter, realChanges } from '../setup/output-rules.js';
import { Refusal } from './procedure.js';
import type { Profile } from './profile.js';

/** Refuses changes that would complete a forbidden combination. */
export function checkInterlocks(profile: Profile, changes: OutputChanges, on: readonly number[]): void {
  const real = realChanges(changes, on);
  const after = linesAfter(real, on);
  for (const { never, description } of profile.setup.interlocks) {
    const states = Object.entries(never).map(([line, state]) => ({ line: Number(line), state }));
    const completed = states.every(({ line, state }) => after.includes(line) === (state === 'on'));
    if (!completed || states.every(({ line }) => real[line] === undefined)) continue;
    const combination = states.map(({ line, state }) => `${profile.outputName(line)} ${state}`).join(' with ');
    const other = states.find(({ line }) => real[line] === undefined);
    const wayOut = other
      ? `Switch output ${other.line} ${other.state === 'on' ? 'off' : 'on'} first.`
      : 'Correct the M-code in the setup.';
    throw new Refusal(
      'interlock',
      `An interlock forbids ${combination}${description && `: ${description}`}. ${wayOut}`,
    );
  }
}
