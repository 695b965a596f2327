/** With its parentheses a comment stays within the 80 characters that Grbl takes in a line. */
const COMMENT_WIDTH = 72;

/** A number with at most so many decimals, and without an exponent, trailing zeros or the sign of zero. */
export function formatNumber(value: number, decimals: number): string {
  const scale = 10 ** decimals;
  const count = Math.round(Math.abs(value) * scale);
  const whole = Math.floor(count / scale);
  let fraction = count - whole * scale;
  let digits = decimals;
  for (; digits > 0 && fraction % 10 === 0; digits--) fraction /= 10;
  const sign = value < 0 && count > 0 ? '-' : '';
  if (whole > Number.MAX_SAFE_INTEGER / scale) return sign + BigInt(whole).toString();
  return digits > 0 ? `${sign}${whole}.${String(fraction).padStart(digits, '0')}` : sign + whole;
}

/** A feedrate to five digits or more, so that rounding never makes it 0. */
export function formatRate(rate: number): string {
  return formatNumber(rate, Math.min(20, Math.max(2, 4 - Math.floor(Math.log10(rate)))));
}

/**
 * Any text as whole comment lines. Grbl acts on `!`, `~`, `?` and every byte above 127 even inside a comment, senders
 * cut a line at `;` or `%`, and LinuxCNC acts on a comment's first word; so each line starts with a label of ours.
 */
export function commentLines(label: string, text: string): string[] {
  const plain = text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/\s+/g, ' ')
    .replace(/[()!?~;%]|[^ -~]/gu, (character) => HARMLESS[character] ?? '_')
    .trim();
  const room = COMMENT_WIDTH - label.length;
  const pieces = plain.match(new RegExp(`\\S.{0,${room - 1}}(?= |$)|\\S{${room}}`, 'g')) ?? [];
  return pieces.map((piece) => `(${label}: ${piece})`);
}

const HARMLESS: Readonly<Record<string, string>> = {
  '(': '[',
  ')': ']',
  '!': '.',
  '?': '.',
  '~': '-',
  ';': ',',
  '%': ' percent',
};
