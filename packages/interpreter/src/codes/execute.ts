import type { Control } from '../control.js';
import { fail } from '../fault.js';
import type { Decoder, Operation } from './decoder.js';
import { unusedWord } from './foreign.js';
import { firstOf } from './words.js';

/** A line that has stopped part way, for a macro or an answer, as plain data. */
export interface LineRest {
  /** The index of the operation that runs next. */
  readonly next: number;
  readonly unclaimed: number;
  readonly letters: number;
  readonly pointed: number;
  readonly values: readonly number[];
  readonly gCodes: readonly number[];
  readonly mCodes: readonly number[];
  readonly message: string;
  readonly subroutine: string | undefined;
}

/** Runs the words in hand, or the rest of an earlier line. Where it has to stop part way, it gives what is left. */
export function executeWords(control: Control, decoder: Decoder, rest: LineRest | undefined): LineRest | undefined {
  if (rest) takeUp(control, rest);
  else control.claims.open();
  const operations = decoder.decode(control.words);
  for (let next = rest?.next ?? 0; next < operations.length; ) {
    const { run, name } = operations[next++];
    run(control, name);
    if (control.transfer && next < operations.length) {
      const left = putAside(control, next);
      rehearse(control, operations.slice(next));
      return left;
    }
  }
  checkAllTaken(control);
  return undefined;
}

/** Runs the rest of a line and takes it back, so that a macro never starts on a line that is wrong further on. */
function rehearse(control: Control, operations: readonly Operation[]): void {
  const { state, commands, warnings, transfer } = control;
  const before = { ...state };
  [control.commands, control.warnings] = [[], []];
  for (const { run, name } of operations) run(control, name);
  checkAllTaken(control);
  Object.assign(state, before);
  [control.commands, control.warnings, control.transfer] = [commands, warnings, transfer];
}

function checkAllTaken({ claims }: Control): void {
  if (claims.unclaimed !== 0) fail(unusedWord(claims.written(firstOf(claims.unclaimed))));
}

function putAside({ words, claims, message, subroutine }: Control, next: number): LineRest {
  const { letters, pointed } = words;
  const values = Array.from(words.values, (value, index) => (letters & (1 << index) ? value : 0));
  const gCodes = Array.from(words.gCodes.subarray(0, words.gCount));
  const mCodes = Array.from(words.mCodes.subarray(0, words.mCount));
  return { next, unclaimed: claims.unclaimed, letters, pointed, values, gCodes, mCodes, message, subroutine };
}

function takeUp(control: Control, rest: LineRest): void {
  const { words } = control;
  words.letters = rest.letters;
  words.pointed = rest.pointed;
  words.values.set(rest.values);
  words.gCodes.set(rest.gCodes);
  words.gCount = rest.gCodes.length;
  words.mCodes.set(rest.mCodes);
  words.mCount = rest.mCodes.length;
  control.claims.unclaimed = rest.unclaimed;
  control.message = rest.message;
  control.subroutine = rest.subroutine;
}
