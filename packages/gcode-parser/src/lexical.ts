import type { Comment } from './syntax.js';

/** What people paste, and its plain form. Each is one code unit, so columns stay where they were. */
const PLAIN_FORMS: readonly (readonly [RegExp, string])[] = [
  [/[“”„‟]/g, '"'],
  [/[‘’]/g, "'"],
  [/[\u2010-\u2013\u2212]/g, '-'],
  [/[\f\u00a0\u2000-\u200b\u202f\u3000\ufeff]/g, ' '],
];

function plainForm(text: string): string {
  if (!/[\f\u00a0-\uffff]/.test(text)) return text;
  return PLAIN_FORMS.reduce((plain, [pasted, form]) => plain.replace(pasted, form), text);
}

type Range = readonly [start: number, end: number];

/** The comments of one physical line. With `nested`, gives nothing if the parentheses do not balance. */
function commentRanges(line: string, nested: boolean): Range[] | undefined {
  const ranges: Range[] = [];
  let depth = 0;
  let start = 0;
  let inString = false;
  for (let at = 0; at < line.length; at++) {
    const character = line[at];
    if (depth > 0) {
      if (character === '(' && nested) depth++;
      else if (character === ')' && --depth === 0) ranges.push([start, at + 1]);
    } else if (character === '"') inString = !inString;
    else if (inString) continue;
    else if (character === ';') return [...ranges, [at, line.length]];
    else if (character === ')' && nested) return undefined;
    else if (character === '(') [start, depth] = [at, 1];
  }
  if (depth === 0) return ranges;
  return nested ? undefined : [...ranges, [start, line.length]];
}

/** Parts a line into its comments and the code that the grammar reads, in which they are blanks of the same length. */
export function separate(text: string): { code: string; comments: Comment[] } {
  const comments: Comment[] = [];
  const plain = plainForm(text);
  if (!/[(;]/.test(plain)) return { code: plain, comments };
  const code = plain.replace(/[^\r\n]+/g, (line, offset: number) => {
    let blanked = '';
    for (const [from, to] of commentRanges(line, true) ?? commentRanges(line, false) ?? []) {
      const closed = line[from] === '(' && line[to - 1] === ')';
      const [start, end] = [offset + from, offset + to];
      comments.push({ start, end, text: text.slice(start + 1, closed ? end - 1 : end) });
      blanked += line.slice(blanked.length, from) + ' '.repeat(to - from);
    }
    return blanked + line.slice(blanked.length);
  });
  return { code, comments };
}

/** Whether a physical line goes on in the next. An `&` within a comment or a `%` line does not count. */
export function continues(line: string): boolean {
  if (!line.includes('&')) return false;
  const code = separate(line).code.trim();
  return code.endsWith('&') && !code.startsWith('%') && code.split('"').length % 2 === 1;
}
