import { unitsToString } from './encoding.js';

const MOST_CODES = 16;
/** A double holds this many decimal digits exactly, so one division by a power of ten rounds as `Number` does. */
const EXACT_DIGITS = 15;
const INT32_DIGITS = 9;
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

/** An enum and not constants, because a bundler writes its values into the loops. */
enum Byte {
  Nul = 0x00,
  Tab = 0x09,
  Lf = 0x0a,
  Cr = 0x0d,
  Space = 0x20,
  Open = 0x28,
  Close = 0x29,
  Plus = 0x2b,
  Minus = 0x2d,
  Point = 0x2e,
  Slash = 0x2f,
  Zero = 0x30,
  Nine = 0x39,
  Semicolon = 0x3b,
  LowerA = 0x61,
}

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
 * Whatever it accepts, the grammar reads the same way.
 */
export function scanWords(bytes: Uint8Array, start: number, words: PlainWords): number {
  words.optional = bytes[start] === Byte.Slash;
  words.gCount = words.mCount = words.letters = words.pointed = 0;
  let at = words.optional ? start + 1 : start;
  for (;;) {
    const byte = bytes[at];
    // Setting the bit of a space makes a letter lower case.
    const letter = (byte | Byte.Space) - Byte.LowerA;
    if (letter >= 0 && letter < 26) at = scanValue(bytes, at + 1, letter, words);
    else if (byte === Byte.Space || byte === Byte.Tab) at++;
    else if (byte === Byte.Lf || byte === Byte.Cr) return at;
    else at = skipComment(bytes, at);
    if (at < 0) return -1;
  }
}

/** Reads the number after a letter into `words`, and gives the index after it, or -1. */
function scanValue(bytes: Uint8Array, start: number, letter: number, words: PlainWords): number {
  let at = start;
  let byte = bytes[at];
  while (byte === Byte.Space) byte = bytes[++at];
  const isNegative = byte === Byte.Minus;
  if (isNegative || byte === Byte.Plus) byte = bytes[++at];
  const first = at;
  let whole = 0;
  for (; byte >= Byte.Zero && byte <= Byte.Nine; byte = bytes[++at]) whole = (whole * 10 + byte - Byte.Zero) | 0;
  const digits = at - first;
  const hasPoint = byte === Byte.Point;
  if (hasPoint) byte = bytes[++at];
  const afterPoint = at;
  let part = 0;
  for (; byte >= Byte.Zero && byte <= Byte.Nine; byte = bytes[++at]) part = (part * 10 + byte - Byte.Zero) | 0;
  const places = at - afterPoint;

  const bit = 1 << letter;
  if (digits + places === 0 || ((words.letters | LEFT_TO_GRAMMAR) & bit) !== 0) return -1;
  const size =
    digits <= INT32_DIGITS && places <= INT32_DIGITS && digits + places <= EXACT_DIGITS
      ? (whole * POWERS_OF_TEN[places] + part) / POWERS_OF_TEN[places]
      : Number(unitsToString(bytes.subarray(first, at)));
  const value = isNegative ? -size : size;
  if (letter === G || letter === M) return addCode(words, letter, value) ? at : -1;
  words.values[letter] = value;
  words.letters |= bit;
  if (hasPoint) words.pointed |= bit;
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
  const inParentheses = bytes[start] === Byte.Open;
  if (!inParentheses && bytes[start] !== Byte.Semicolon) return -1;
  for (let at = start + 1; ; at++) {
    const byte = bytes[at];
    if (byte === Byte.Lf || byte === Byte.Cr) return at;
    if (byte === Byte.Nul || (inParentheses && byte === Byte.Open)) return -1;
    if (inParentheses && byte === Byte.Close) return at + 1;
  }
}
