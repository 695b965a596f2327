import { BYTE_ORDER_MARK, decodeAll, paddingStart } from './encoding.js';
import type { ParseOptions } from './parse-line.js';
import { StreamParser } from './stream-parser.js';
import type { Line, Program } from './syntax.js';

/** Parses a whole file into a tree. It never throws: faulty lines stay in the tree, and each gives a diagnostic. */
export function parse(input: string | Uint8Array, options: ParseOptions = {}): Program {
  const text = typeof input === 'string' ? input : decodeAll(input);
  const lines: Line[] = [];
  const parser = new StreamParser((line) => lines.push(line), options);
  parser.push(text);
  parser.end();
  return {
    byteOrderMark: text.startsWith(BYTE_ORDER_MARK),
    lines,
    padding: text.slice(paddingStart(text)),
    diagnostics: lines.flatMap(({ statement }) => (statement.kind === 'invalid' ? [statement.diagnostic] : [])),
  };
}

/** The text of a tree. For one that `parse` made, it is the input to the character. */
export function print({ byteOrderMark, lines, padding }: Program): string {
  return (byteOrderMark ? BYTE_ORDER_MARK : '') + lines.map(({ text, ending }) => text + ending).join('') + padding;
}
