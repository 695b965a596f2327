import type { Control } from '../control.js';
import type { Motion } from '../state.js';
import { arcMove, CENTRE_LETTERS } from './arcs.js';
import { drill } from './drilling.js';
import { probe, programmedMove } from './straight.js';
import { hasAxisWords } from './target.js';
import { thread } from './threading.js';
import { maskOf } from './words.js';

const DRILLING_LETTERS = /* @__PURE__ */ maskOf('RQ');

/** G00 to G03. */
export function setMotion({ state }: Control, motion: Motion): void {
  state.motion = motion;
  state.cycle = undefined;
}

/** Makes the move of the mode in force, from the words that no code has taken. */
export function modalMove(control: Control): void {
  const { state, claims } = control;
  const { cycle, motion } = state;
  const isArc = motion === 'G2' || motion === 'G3';
  const otherLetters = cycle ? (cycle.kind === 'drilling' ? DRILLING_LETTERS : 0) : isArc ? CENTRE_LETTERS : 0;
  if (!hasAxisWords(control) && (claims.unclaimed & otherLetters) === 0) return;
  settleUnits(control);
  if (cycle?.kind === 'drilling') drill(control, cycle.code);
  else if (cycle?.kind === 'threading') thread(control);
  else if (cycle) probe(control);
  else if (isArc) arcMove(control, motion === 'G2');
  else programmedMove(control, motion === 'G0');
}

/** A move in a macro is not the program's own, so it draws no warning. */
export function settleUnits(control: Control): void {
  const { state } = control;
  if (state.unitsSettled || control.macro !== undefined) return;
  state.unitsSettled = true;
  control.warn({
    code: 'no-unit-word',
    message: `The program moves before any G20 or G21, so it is read in ${state.modes.units === 'in' ? 'inches' : 'millimetres'}, as the setup is.`,
    remedy: 'Start it with G20 for inches or G21 for millimetres.',
    once: 'no-unit-word',
  });
}
