import type { PlainWords } from '@burin/gcode-parser';
import { fail, shown } from '../fault.js';

/** Past this, a word is a slip of the keyboard, and sums of such words could overflow. */
export const LARGEST_WORD = 1e12;

const LETTER_A = 65;

/** The place of an upper-case letter in `PlainWords`. */
export function indexOf(letter: string): number {
  return letter.charCodeAt(0) - LETTER_A;
}

function letterAt(index: number): string {
  return String.fromCharCode(LETTER_A + index);
}

export function maskOf(letters: string): number {
  let mask = 0;
  for (let at = 0; at < letters.length; at++) mask |= 1 << (letters.charCodeAt(at) - LETTER_A);
  return mask;
}

/** The first letter in a mask. */
export function firstOf(mask: number): string {
  return letterAt(31 - Math.clz32(mask & -mask));
}

export const AXIS_LETTERS = /* @__PURE__ */ maskOf('XYZAW');
const SEQUENCE_NUMBER = /* @__PURE__ */ maskOf('N');

/** The line has at most an N number. */
export function holdsNothing({ letters, gCount, mCount }: PlainWords): boolean {
  return (letters & ~SEQUENCE_NUMBER) === 0 && gCount === 0 && mCount === 0;
}

/** Hands each word of a line to one code. A word that two codes want, or none, is an error. */
export class WordClaims {
  unclaimed = 0;

  constructor(private readonly words: PlainWords) {}

  open(): void {
    this.unclaimed = this.words.letters & ~SEQUENCE_NUMBER;
  }

  /** Whether the line has this word, and no code has taken it yet. */
  has(letter: string): boolean {
    return (this.unclaimed & (1 << indexOf(letter))) !== 0;
  }

  /** Takes every word in the mask that the line has, and gives the mask of those. */
  takeAll(mask: number): number {
    const present = this.words.letters & mask;
    if ((present & ~this.unclaimed) !== 0) {
      const letter = firstOf(present & ~this.unclaimed);
      const message = `Two codes on this line both take ${this.written(letter)}.`;
      fail({ code: 'ambiguous-word', message, remedy: 'Give each code a line of its own.', at: letter });
    }
    this.unclaimed &= ~present;
    return present;
  }

  take(letter: string): number | undefined {
    const index = indexOf(letter);
    if (this.takeAll(1 << index) === 0) return undefined;
    const value = this.words.values[index];
    if (Math.abs(value) <= LARGEST_WORD) return value;
    const message = `The value of ${letter} is too large.`;
    return fail({ code: 'bad-value', message, remedy: 'Look for a missing decimal point.', at: letter });
  }

  /** Takes a whole number within bounds. `what` completes "it must be". */
  takeWhole(letter: string, [least, most]: readonly [number, number], what: string): number | undefined {
    const value = this.take(letter);
    if (value === undefined || (Number.isInteger(value) && value >= least && value <= most)) return value;
    return this.refuse(letter, what);
  }

  takePositive(letter: string, what: string): number | undefined {
    const value = this.take(letter);
    return value === undefined || value > 0 ? value : this.refuse(letter, `${what}, above zero`);
  }

  takeUnsigned(letter: string, what: string): number | undefined {
    const value = this.take(letter);
    return value === undefined || value >= 0 ? value : this.refuse(letter, `${what}, of zero or more`);
  }

  refuse(letter: string, what: string): never {
    const message = `${this.written(letter)} is not allowed here.`;
    return fail({ code: 'bad-value', message, remedy: `${letter} must be ${what}.`, at: letter });
  }

  written(letter: string): string {
    const value = this.words.values[indexOf(letter)];
    return Number.isFinite(value) ? letter + shown(value) : letter;
  }
}

export function missing(code: string, what: string, example: string): never {
  return fail({
    code: 'missing-word',
    message: `${code} needs ${what}.`,
    remedy: `Write it like ${example}.`,
    at: code,
  });
}
