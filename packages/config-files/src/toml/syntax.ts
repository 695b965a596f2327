import { parse, TomlError } from 'smol-toml';
import type { FileDiagnostic } from '../diagnostic.js';
import type { RawTable } from './values.js';

/** Deeper than any file of ours. */
const MAX_DEPTH = 16;

/** What people get wrong in a line of TOML, the likeliest first. */
const SLIPS: readonly (readonly [RegExp, string])[] = [
  [/^[^#"']*[“”‘’„]/, 'Use straight quotes.'],
  [/^[^#"']*[–—−]/, 'Use a plain minus sign.'],
  [/^[^#"']*[\u00a0\u202f\u200b]/, 'The line has a no-break or invisible space. Type it again.'],
  [/^[^#"'[]*=\s*[-+]?\d+,\d/, 'Write numbers with a decimal point, and no comma.'],
  [/^[^#"']*=\s*[-+]?(\.\d|\d+\.(?!\d))/, 'A number needs a digit on both sides of its point, as in 0.5.'],
  [/^[^#"']*=\s*[-+]?0\d/, 'Leave out the leading zero.'],
  [/^[^#"']*=\s*[-+]?[\d.]+\s*[a-zµ°"]/i, "Write the number alone; its unit is set by the file's units."],
  [/^[^#']*"[^"]*\\/, "A backslash needs single quotes, as in 'C:\\parts'."],
  [/^[^#"']*=\s*(True|False|TRUE|FALSE|yes|no)\s*(#|$)/, 'Write true or false, in small letters.'],
  [/^[^#"']*=\s*(?!true|false)[A-Za-z/]/, 'Text goes in quotes.'],
  [/^\s*(;|\/\/|\()/, 'A comment begins with #.'],
];

const LONGEST_SLIP = 400;

function syntaxError(error: TomlError, text: string, file: string): FileDiagnostic {
  const reason = error.message.split('\n')[0].replace('Invalid TOML document: ', '');
  const source = (text.split('\n')[error.line - 1] ?? '').slice(0, LONGEST_SLIP);
  const place = { severity: 'error', file, line: error.line, column: error.column } as const;
  if (reason.includes('redefine')) {
    return { ...place, code: 'duplicate-key', message: 'This key or table is given twice.', remedy: 'Keep one.' };
  }
  const remedy = SLIPS.find(([slip]) => slip.test(source))?.[1] ?? 'A line is [table], key = value or a # comment.';
  return { ...place, code: 'toml-syntax', message: `This is not valid TOML: ${reason}.`, remedy };
}

export function parseToml(text: string, file: string): { table: RawTable } | { error: FileDiagnostic } {
  try {
    return { table: parse(text, { maxDepth: MAX_DEPTH, unsafeKeyBehaviour: 'throw' }) };
  } catch (error) {
    if (error instanceof TomlError) return { error: syntaxError(error, text, file) };
    throw error;
  }
}
