import type { Line, Word, WordsStatement } from '@burin/gcode-parser';
import { KEYWORDS } from '../codes/keywords.js';
import { indexOf } from '../codes/words.js';
import type { Control } from '../control.js';
import { fail } from '../fault.js';
import type { Compiler } from '../macros/compiler.js';
import { toSettledNumber } from '../macros/real.js';
import { SYSTEM_VARIABLES } from '../macros/system-variables.js';
import { asText, type Evaluate } from '../macros/values.js';

/** The start of a line. */
export interface Place {
  readonly offset: number;
  readonly line: number;
}

/** A line of IF or WHILE. The loader fills in where it leads as it meets the rest of the block. */
export interface Branch {
  readonly kind: 'if' | 'elseif' | 'else' | 'endif' | 'while' | 'endwhile';
  /** Nothing where the line has none, or a faulty one. */
  condition: Evaluate<boolean> | undefined;
  /** Where a false condition leads; for ENDWHILE, its WHILE. */
  otherwise: Place;
  /** After the whole block. */
  exit: Place;
}

/**
 * What a line that is more than plain words does. `words` fills in the words in hand, which then run as any others. An
 * `assignment` changes only a variable, while a `statement` may change the state and give commands.
 */
export type Action =
  | { readonly kind: 'words' | 'assignment' | 'statement'; readonly run: Evaluate<void> }
  | { readonly kind: 'nothing' | 'faulty' }
  | Branch;

/** A line that has been parsed and compiled, so that a loop need do neither again. */
export interface Instruction {
  readonly action: Action;
  /** The line after it. */
  readonly next: Place;
}

export const NOTHING: Action = { kind: 'nothing' };
export const FAULTY: Action = { kind: 'faulty' };

/** Compiles a line that does not shape the program; those that do are the loader's. */
export function compileLine({ statement, sequence }: Line, compiler: Compiler): Action {
  switch (statement.kind) {
    case 'words':
      checkRepeats(sequence ? [sequence, ...statement.words] : statement.words);
      return { kind: 'words', run: compileWords(statement, compiler) };
    case 'assignment': {
      const changesState = Object.hasOwn(SYSTEM_VARIABLES, statement.target.name.toUpperCase());
      return { kind: changesState ? 'statement' : 'assignment', run: compiler.assignment(statement) };
    }
    case 'savestate':
    case 'restorestate':
    case 'enablefo':
    case 'disablefo':
      return { kind: 'statement', run: KEYWORDS[statement.kind] };
    default:
      return NOTHING;
  }
}

/** The values of a line's G or M words that are written as numbers. */
export function literalCodes({ words }: WordsStatement, letter: 'G' | 'M'): number[] {
  const codes: number[] = [];
  for (const { letter: own, value } of words) {
    if (own === letter && value.kind === 'number') codes.push(Number(value.text));
  }
  return codes;
}

/** The P of an M98. */
export function subroutineWord(statement: WordsStatement): Word | undefined {
  return literalCodes(statement, 'M').includes(98) ? statement.words.find(({ letter }) => letter === 'P') : undefined;
}

/** The name in the P of an M98, unless it is computed. */
export function literalName({ value }: Word): string | undefined {
  if (value.kind === 'name') return value.name;
  return value.kind === 'number' ? value.text : undefined;
}

function compileWords(statement: WordsStatement, compiler: Compiler): Evaluate<void> {
  const called = subroutineWord(statement);
  let [letters, pointed] = [0, 0];
  const values: { index: number; value: Evaluate<number> }[] = [];
  const codes: Record<string, Evaluate<number>[]> = { G: [], M: [] };
  for (const word of statement.words.filter((each) => each !== called)) {
    const value = compileValue(word, compiler);
    if (word.letter in codes) codes[word.letter].push(value);
    else {
      const index = indexOf(word.letter);
      values.push({ index, value });
      letters |= 1 << index;
      if (!compiler.isWhole(word.value)) pointed |= 1 << index;
    }
  }
  const { G: gCodes, M: mCodes } = codes;
  const message = statement.message && asText(compiler.compile(statement.message));
  const subroutine = called && compileName(called, compiler);
  return (control: Control): void => {
    const { words } = control;
    words.letters = letters;
    words.pointed = pointed;
    words.gCount = gCodes.length;
    words.mCount = mCodes.length;
    for (let at = 0; at < gCodes.length; at++) words.gCodes[at] = gCodes[at](control);
    for (let at = 0; at < mCodes.length; at++) words.mCodes[at] = mCodes[at](control);
    for (const { index, value } of values) words.values[index] = value(control);
    control.message = message ? message(control) : '';
    control.subroutine = subroutine?.(control);
  };
}

function compileValue({ value }: Word, compiler: Compiler): Evaluate<number> {
  if (value.kind === 'name') {
    const message = 'P stands twice on this line.';
    return fail({ code: 'repeated-word', message, remedy: 'Remove one.', at: value });
  }
  if (value.kind === 'number') {
    const constant = Number(value.text);
    return () => constant;
  }
  const run = compiler.number(value);
  return (control) => toSettledNumber(run(control));
}

function compileName(word: Word, compiler: Compiler): Evaluate<string> {
  const { value } = word;
  const name = literalName(word) ?? '';
  return value.kind === 'name' || value.kind === 'number' ? () => name : asText(compiler.compile(value));
}

const MOST_CODES = 16;

function checkRepeats(words: readonly Word[]): void {
  const counts = new Map<string, number>();
  for (const word of words) {
    const { letter } = word;
    const count = (counts.get(letter) ?? 0) + 1;
    counts.set(letter, count);
    const isCode = letter === 'G' || letter === 'M';
    if (count <= (isCode ? MOST_CODES : 1)) continue;
    const message = isCode
      ? `The line has more than ${MOST_CODES} ${letter} words.`
      : `${letter} stands twice on this line.`;
    fail({ code: 'repeated-word', message, remedy: 'Remove one, or split the line.', at: word });
  }
}
