import type { KeyPath } from '../diagnostic.js';
import { type Entry, type Header, layoutOf, type Pair, type Span, startsWith } from './layout.js';
import { formatKey } from './values.js';

// The smallest changes of a TOML text. Each takes and gives valid TOML whose lines, the last too, end in LF.

export function splice(text: string, { start, end }: Span, replacement: string): string {
  return text.slice(0, start) + replacement + text.slice(end);
}

function insertAt(text: string, offset: number, addition: string): string {
  return splice(text, { start: offset, end: offset }, addition);
}

function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

function nextLine(text: string, offset: number): number {
  return text.indexOf('\n', offset) + 1;
}

function isBlock(entry: Entry): boolean {
  return entry.kind === 'header' || !entry.nested;
}

/** The span of the key at `index` of an entry's path, if the entry itself writes it. */
function keyOf(entry: Entry, index: number): Span | undefined {
  const before = entry.path.slice(entry.kind === 'pair' ? entry.depth : 0, index);
  if (entry.kind === 'pair' && index < entry.depth) return undefined;
  return entry.keys[before.filter((key) => typeof key === 'string').length];
}

/** The keys of a path from `depth` on, each spelt as the text has it: to TOML, `M3` is not `M03`. */
export function dotted(text: string, layout: readonly Entry[], path: KeyPath, depth: number): string {
  const spell = (key: string, index: number): string => {
    const owner = layout.find((entry) => startsWith(entry.path, path.slice(0, index + 1)) && keyOf(entry, index));
    const span = owner && keyOf(owner, index);
    return span ? text.slice(span.start, span.end) : formatKey(key);
  };
  return path.flatMap((key, index) => (index >= depth && typeof key === 'string' ? spell(key, index) : [])).join('.');
}

/** Where the comment lines directly above a header begin; they belong to it. */
function leadStart(text: string, header: Header | undefined): number {
  if (!header) return text.length;
  let start = lineStart(text, header.value.start);
  while (start > 0 && /^\s*#/.test(text.slice(lineStart(text, start - 1), start))) start = lineStart(text, start - 1);
  return start;
}

/** Adds `line` after the last key of a table; with no header, of the top of the file. */
export function addPair(text: string, layout: readonly Entry[], header: Header | undefined, line: string): string {
  const following = layout.filter(isBlock).filter(({ value }) => value.start >= (header?.value.end ?? 0));
  const next = following.find((entry) => entry.kind === 'header');
  const last = following.slice(0, next && following.indexOf(next)).at(-1) ?? header;
  if (last) return insertAt(text, nextLine(text, last.value.end), `${line}\n`);
  return insertAt(text, leadStart(text, next), next ? `${line}\n\n` : `${line}\n`);
}

/** Adds an empty table after its nearest relatives. A path that ends in an index adds to an array of tables. */
export function addHeader(text: string, layout: readonly Entry[], path: KeyPath): string {
  const headers = layout.filter((entry) => entry.kind === 'header');
  let next: Header | undefined;
  for (let length = path.length; length > 0; length--) {
    const last = headers.findLastIndex((header) => startsWith(header.path, path.slice(0, length)));
    if (last < 0) continue;
    next = headers[last + 1];
    break;
  }
  const offset = leadStart(text, next);
  const gap = offset === 0 || text.endsWith('\n\n', offset) ? '' : '\n';
  const name = dotted(text, layout, path, 0);
  const header = typeof path.at(-1) === 'number' ? `[[${name}]]` : `[${name}]`;
  return insertAt(text, offset, `${gap}${header}\n${next ? '\n' : ''}`);
}

/** Adds a pair to an inline table, or an element to an inline array. */
export function addInline(text: string, layout: readonly Entry[], holder: Pair, item: string): string {
  const { start, end } = holder.value;
  const last = layout.findLast((entry) => entry.value.start > start && entry.value.end < end);
  if (last) return insertAt(text, last.value.end, `, ${item}`);
  return insertAt(text, start + 1, text[start] === '{' ? ` ${item} ` : item);
}

function removeInline(text: string, { keys, value }: Entry): string {
  const before = text.slice(0, keys[0].start);
  const after = text.slice(value.end);
  const [, comments, comma] = /^((?:\s|#.*\n)*)(,[ \t]*)?/.exec(after) as RegExpExecArray;
  if (comma) return before + (comments.includes('#') ? comments : '') + after.slice(comments.length + comma.length);
  return before.replace(/,[ \t]*$/, '') + after;
}

function removeLines(text: string, { keys, value }: Entry): string {
  const start = lineStart(text, keys[0].start);
  const end = nextLine(text, value.end);
  const leavesGap = text.endsWith('\n\n', start) && (text[end] === '\n' || end === text.length);
  return splice(text, { start: leavesGap ? start - 1 : start, end }, '');
}

/** Removes a key and all below it. Comments on lines of their own stay. */
export function removeKey(text: string, path: KeyPath): string {
  const doomed = layoutOf(text).filter((entry) => startsWith(entry.path, path));
  const blocks = doomed.filter(isBlock);
  if (blocks.length > 0) return blocks.reduceRight(removeLines, text);
  const outermost = doomed.filter((entry) => entry.kind === 'pair' && entry.depth < path.length);
  return outermost.reduceRight(removeInline, text);
}
