/** With its parentheses a comment stays within the 80 characters that Grbl takes in a line. */
const COMMENT_WIDTH = 72;

/** A number with at most so many decimals, and without an exponent, trailing zeros or the sign of zero. */
export function formatNumber(value: number, decimals: number): string {
  // From 1e21 on `toFixed` writes an exponent, and every such number is whole.
  if (Math.abs(value) >= 1e21) return BigInt(value).toString();
  const text = value.toFixed(decimals);
  let end = text.length;
  while (decimals > 0 && text[end - 1] === '0') end--;
  const short = text.slice(0, text[end - 1] === '.' ? end - 1 : end);
  return short === '-0' ? '0' : short;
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
