export type TokenKind = 'comment' | 'string' | 'variable' | 'keyword' | 'g' | 'm' | 'rate' | 'label' | 'plain';

const NUMBER = String.raw`\s*[-+]?[\d.]*`;

const RULES: readonly (readonly [TokenKind, RegExp])[] = [
  ['comment', /\([^)]*\)?|;.*|%.*/y],
  ['string', /["“”][^"“”]*["“”]?/y],
  ['variable', /#[\w.]*/y],
  ['label', /N\s*\d+|^\s*O\w+/iy],
  ['keyword', /[a-z]{2,}/iy],
  ['g', new RegExp(`G${NUMBER}`, 'iy')],
  ['m', new RegExp(`[MT]${NUMBER}`, 'iy')],
  ['rate', new RegExp(`[FS]${NUMBER}`, 'iy')],
  ['plain', /[a-z]?[-+\d.\s]+/iy],
];

/** The token at a place in a line. This only colours: what a line means is the parser's business. */
export function tokenAt(line: string, start: number): { kind: TokenKind; end: number } {
  for (const [kind, pattern] of RULES) {
    pattern.lastIndex = start;
    if (pattern.test(line)) return { kind, end: pattern.lastIndex };
  }
  return { kind: 'plain', end: start + 1 };
}

export function tokensOf(line: string): { kind: TokenKind; text: string }[] {
  const tokens: { kind: TokenKind; text: string }[] = [];
  for (let start = 0; start < line.length; ) {
    const { kind, end } = tokenAt(line, start);
    const last = tokens.at(-1);
    if (last?.kind === kind) last.text += line.slice(start, end);
    else tokens.push({ kind, text: line.slice(start, end) });
    start = end;
  }
  return tokens;
}
