import { CR, LF, NUL, unitsToString } from './encoding.js';

const MOST_CODES = 16;
/** A double holds this many decimal digits exactly, so one division by a power of ten rounds as `Number` does. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

const TAB = 0x09;
const SPACE = 0x20;
const OPEN = 0x28;
const CLOSE = 0x29;
const PLUS = 0x2b;
const MINUS = 0x2d;
const POINT = 0x2e;
const SLASH = 0x2f;
const DIGIT_0 = 0x30;
const DIGIT_9 = 0x39;
const SEMICOLON = 0x3b;
const LOWER_A = 0x61;
const LOWER_CASE_BIT = 0x20;

const G = 6;
const M = 12;
/** E may begin an exponent and O a label; the grammar tells. */
const LEFT_TO_GRAMMAR = (1 << 4) | (1 << 14);

/** The words of a line whose values are all plain numbers. It is filled again for each line, and allocates nothing. */
export class PlainWords {
  /** Bit 0 is set if the line has an A word, and so on to bit 25 for Z. G and M stand apart. */
  letters = 0;
  /** The same bits, for the words that were written with a decimal point. */
  pointed = 0;
  /** By the same numbering. Only the entries in `letters` mean anything. */
  readonly values: Float64Array = new Float64Array(26);
  readonly gCodes: Float64Array = new Float64Array(MOST_CODES);
  gCount = 0;
  readonly mCodes: Float64Array = new Float64Array(MOST_CODES);
  mCount = 0;
  /** The line starts with `/`. */
  optional = false;
}

/**
 * Reads the line that starts at `start`, and gives the index of its line end, or -1 for a line that needs the grammar.
 * Whatever it accepts, the grammar reads the same way. Numbers are read in place, since a call would box each of them.
 */
export function scanWords(bytes: Uint8Array, start: number, words: PlainWords): number {
  words.optional = bytes[start] === SLASH;
  words.gCount = words.mCount = 0;
  let letters = 0;
  let pointed = 0;
  let at = words.optional ? start + 1 : start;
  let byte = bytes[at];
  for (;;) {
    while (byte === SPACE || byte === TAB) byte = bytes[++at];
    const letter = (byte | LOWER_CASE_BIT) - LOWER_A;
    if (letter < 0 || letter > 25) {
      if (byte === LF || byte === CR) break;
      at = skipComment(bytes, at);
      if (at < 0) return -1;
      byte = bytes[at];
      continue;
    }
    do byte = bytes[++at];
    while (byte === SPACE);
    const sign = byte === MINUS ? -1 : 1;
    if (byte === MINUS || byte === PLUS) byte = bytes[++at];
    const first = at;
    let value = 0;
    let point = -1;
    for (; ; byte = bytes[++at]) {
      if (byte >= DIGIT_0 && byte <= DIGIT_9) value = value * 10 + (byte - DIGIT_0);
      else if (byte === POINT && point < 0) point = at;
      else break;
    }
    const digits = point < 0 ? at - first : at - first - 1;
    const bit = 1 << letter;
    if (digits === 0 || ((letters | LEFT_TO_GRAMMAR) & bit) !== 0) return -1;
    if (digits > EXACT_DIGITS) value = Number(unitsToString(bytes.subarray(first, at)));
    else if (point >= 0) value /= POWERS_OF_TEN[at - point - 1];
    if (letter === G || letter === M) {
      if (!addCode(words, letter, sign * value)) return -1;
    } else {
      words.values[letter] = sign * value;
      letters |= bit;
      if (point >= 0) pointed |= bit;
    }
  }
  words.letters = letters;
  words.pointed = pointed;
  return at;
}

function addCode(words: PlainWords, letter: number, code: number): boolean {
  if (words.gCount === MOST_CODES || words.mCount === MOST_CODES) return false;
  if (letter === G) words.gCodes[words.gCount++] = code;
  else words.mCodes[words.mCount++] = code;
  // After M98, P takes a name.
  return letter === G || code !== 98;
}

/** Gives the index after the comment at `start`, or -1 if there is none or it might nest. */
function skipComment(bytes: Uint8Array, start: number): number {
  const inParentheses = bytes[start] === OPEN;
  if (!inParentheses && bytes[start] !== SEMICOLON) return -1;
  for (let at = start + 1; ; at++) {
    const byte = bytes[at];
    if (byte === LF || byte === CR) return at;
    if (byte === NUL || (inParentheses && byte === OPEN)) return -1;
    if (inParentheses && byte === CLOSE) return at + 1;
  }
}
