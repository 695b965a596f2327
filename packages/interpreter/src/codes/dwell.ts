import type { Control } from '../control.js';
import { fail, shown } from '../fault.js';
import { hasAxisWords } from './target.js';
import { missing } from './words.js';

const LONG_DWELL_SECONDS = 30;

/** G04. */
export function dwell(control: Control): void {
  const { claims, origin, words } = control;
  // Beside P and one of G00 to G03, X can only be the end of that move.
  const moves = claims.has('P') && words.gCodes.subarray(0, words.gCount).some((code) => code <= 3);
  const byX = claims.has('X') && !moves;
  if (byX && claims.has('P')) {
    const message = 'G04 has both X and P, and either could be its time.';
    fail({ code: 'ambiguous-word', message, remedy: 'Give the dwell a line of its own.', at: 'X' });
  }
  const seconds = takeSeconds(control, byX ? 'X' : 'P') ?? missing('G4', 'a time', 'G04 P1.5');
  if (byX && hasAxisWords(control)) {
    const message = 'X is the time of G04, so the line cannot also move.';
    fail({ code: 'ambiguous-word', message, remedy: 'Give the dwell a line of its own.', at: 'X' });
  }
  control.emit({ kind: 'dwell', origin, seconds });
}

export function takeSeconds(control: Control, letter: 'X' | 'P'): number | undefined {
  const { dwellUnit, maxDwellSeconds } = control.machine;
  const value = control.claims.takeUnsigned(letter, 'a time');
  if (value === undefined) return undefined;
  const seconds = letter === 'P' && dwellUnit === 'milliseconds' ? value / 1000 : value;
  if (seconds <= LONG_DWELL_SECONDS && seconds <= maxDwellSeconds) return seconds;
  const ifMilliseconds = 'If P is meant as milliseconds, set gcode.dwell_unit = "milliseconds" in the setup.';
  if (seconds > maxDwellSeconds) {
    const message = `The dwell of ${shown(seconds)} s is longer than the ${shown(maxDwellSeconds)} s allowed.`;
    fail({ code: 'dwell-too-long', message, remedy: `${ifMilliseconds} Otherwise raise gcode.max_dwell.`, at: letter });
  }
  const reading = letter === 'P' ? `P is in ${dwellUnit}, by` : 'X is always in seconds, and P follows';
  const message = `The dwell lasts ${shown(seconds)} s. ${reading} the setting dwell_unit.`;
  control.warn({ code: 'long-dwell', message, remedy: ifMilliseconds, at: letter });
  return seconds;
}
