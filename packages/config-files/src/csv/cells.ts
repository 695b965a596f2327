import type { Units } from '../setup/types.js';

/** What a spreadsheet would take for a formula, a number, a date or a truth value, and what looks guarded already. */
const NOT_PLAIN_TEXT = /^[\s=+\-@']|\s$|^[\d.,$€£(][\d\s.,:/%)-]*(e[-+]?\d+)?$|^(true|false)$/i;

/** Puts an apostrophe before text that a spreadsheet would not leave as it is. */
export function guardText(text: string): string {
  return NOT_PLAIN_TEXT.test(text) ? `'${text}` : text;
}

export function unguardText(cell: string): string {
  return cell.startsWith("'") && NOT_PLAIN_TEXT.test(cell.slice(1)) ? cell.slice(1) : cell.trim();
}

const UNIT_NAMES: readonly (readonly [RegExp, Units])[] = [
  [/^(mm|millimet(er|re)s?|metric)$/i, 'mm'],
  [/^(in\.?|inch(es)?|"|″|”)$/i, 'in'],
];

export function unitNamed(name: string): Units | undefined {
  return UNIT_NAMES.find(([pattern]) => pattern.test(name))?.[1];
}

/** A number as it stands in a cell. */
export interface Quantity {
  readonly value: number;
  readonly units: Units | undefined;
  /** The character before its decimals. */
  readonly mark: string | undefined;
  /** The mark could be one between thousands, as in 1,250. */
  readonly ambiguous: boolean;
}

const DECIMAL = /^([-+]?(?:\d+([.,])?\d*|([.,])\d+)(?:e[-+]?\d+)?)\s*(\D*)$/i;
const FRACTION = /^(?:(\d+)[ -])?(\d+)\/([1-9]\d*)\s*(\D*)$/;
const LONGEST_NUMBER = 40;

/** Reads `6.35`, `6,35`, `6 mm` and `1/4"`. */
export function parseQuantity(cell: string): Quantity | undefined {
  const text = cell.trim().replace(/^'/, '').replace(/^[−–]/, '-');
  const fraction = FRACTION.exec(text.slice(0, LONGEST_NUMBER));
  const match = fraction ?? DECIMAL.exec(text.slice(0, LONGEST_NUMBER));
  if (!match || text.length > LONGEST_NUMBER) return undefined;
  const units = unitNamed(match[4]);
  if (match[4] && !units) return undefined;
  if (fraction) {
    return {
      value: Number(match[1] ?? 0) + Number(match[2]) / Number(match[3]),
      units,
      mark: undefined,
      ambiguous: false,
    };
  }
  const ambiguous = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/.test(match[1]);
  return { value: Number(match[1].replace(',', '.')), units, mark: match[2] ?? match[3], ambiguous };
}
