import { parse as openGrammar } from './generated/grammar.js';
import { separate } from './lexical.js';
import type { Expression, InvalidStatement, Line, Span, Statement } from './syntax.js';
import { SYNTAX_FAULTS } from './syntax-faults.js';

/** Past either, a line is an error. */
export interface ParseLimits {
  /** Characters in a line, with those that continue it. 65,536 by default. */
  readonly lineLength: number;
  /** Brackets within brackets. 200 by default. */
  readonly nesting: number;
}

/** How text is parsed. Everything has a default. */
export interface ParseOptions extends Partial<ParseLimits> {
  /** The file's name, for diagnostics. */
  readonly name?: string;
}

/** The same, and where a line that is parsed alone stands in its file. */
export interface LineOptions extends ParseOptions {
  /** The line's number; 1 by default. */
  readonly number?: number;
  /** The line end that followed it. */
  readonly ending?: string;
}

export const DEFAULT_LIMITS: ParseLimits = { lineLength: 65_536, nesting: 200 };
export const MOST_BYTES_A_CHARACTER = 3;
const MOST_QUOTED = 40;

const INTENDED =
  /^[\s/]*(?:N\s*\d+\s*)?(ELSE\s*IF|IF|ELSE|END\s*IF|WHILE|END\s*WHILE|GLOBAL|INTEGER|REAL|BOOLEAN|STRING)\b/i;

/** It keeps nothing from one call to the next. */
const readByGrammar: (request: { code: string; written: string; rule: 'Line' | 'Formula'; nesting: number }) => {
  tree: unknown;
  fault?: { name: keyof typeof SYNTAX_FAULTS | 'nesting-limit'; span: Span };
} = /* @__PURE__ */ openGrammar('');

class SyntaxFault {
  constructor(
    readonly span: Span,
    readonly wording: readonly [code: string, message: string, remedy: string],
  ) {}
}

/** The line and column, both counting from 1, of an offset in a line's text. */
export function locate(line: Pick<Line, 'number' | 'text'>, offset: number): { line: number; column: number } {
  const physical = line.text.slice(0, offset).split(/\r\n|\r|\n/);
  return { line: line.number + physical.length - 1, column: physical[physical.length - 1].length + 1 };
}

/** Parses one line. It never throws: a faulty line gives an `invalid` statement. */
export function parseLine(text: string, options: LineOptions = {}): Line {
  const { number = 1, ending = '', lineLength = DEFAULT_LIMITS.lineLength } = options;
  const { code, comments } = separate(text.length > lineLength ? text.slice(0, MOST_QUOTED) : text);
  const result = text.length > lineLength ? tooLong(lineLength) : tryGrammar(text, code, 'Line', options);
  if (result instanceof SyntaxFault) {
    const statement = invalid(result, { number, text }, code, options);
    return { number, text, ending, optional: /^\s*\//.test(code), sequence: undefined, statement, comments };
  }
  const { optional, sequence, statement } = result as Pick<Line, 'optional' | 'sequence'> & { statement: Statement };
  return { number, text, ending, optional, sequence, statement, comments };
}

/** Parses an expression that stands alone, such as a formula in a setup file. */
export function parseExpression(text: string, options: ParseOptions = {}): Expression | InvalidStatement {
  const { lineLength = DEFAULT_LIMITS.lineLength } = options;
  const result =
    text.length > lineLength ? tooLong(lineLength) : tryGrammar(text, separate(text).code, 'Formula', options);
  return result instanceof SyntaxFault ? invalid(result, { number: 1, text }, '', options) : (result as Expression);
}

function tryGrammar(text: string, code: string, rule: 'Line' | 'Formula', options: ParseOptions): unknown {
  const { nesting = DEFAULT_LIMITS.nesting } = options;
  const nul = text.indexOf('\0');
  if (nul >= 0) return new SyntaxFault({ start: nul, end: nul + 1 }, SYNTAX_FAULTS.nul());
  try {
    const { tree, fault } = readByGrammar({ code, written: text, rule, nesting });
    if (!fault) return tree;
    return fault.name === 'nesting-limit'
      ? tooDeep(fault.span.start - 1, nesting)
      : explain(fault.name, fault.span, code);
  } catch (thrown) {
    // A limit that was raised beyond what the call stack holds.
    if (thrown instanceof RangeError) return tooDeep(0, nesting);
    throw thrown;
  }
}

function explain(fault: keyof typeof SYNTAX_FAULTS, span: Span, code: string): SyntaxFault {
  const shorten = (text: string): string => (text.length > MOST_QUOTED ? `${text.slice(0, MOST_QUOTED)}…` : text);
  const found = code.slice(span.start, span.end);
  const before = /[a-z]?[-+]?[\d.]*$/i.exec(code.slice(Math.max(0, span.start - MOST_QUOTED), span.start))?.[0];
  return new SyntaxFault(span, SYNTAX_FAULTS[fault](shorten(found), shorten(before + found)));
}

function tooLong(limit: number): SyntaxFault {
  const message = `The line is longer than ${limit} characters.`;
  return new SyntaxFault({ start: 0, end: 1 }, ['line-too-long', message, 'Check that this is a G-code file.']);
}

function tooDeep(start: number, limit: number): SyntaxFault {
  const message = `The expression nests more than ${limit} deep.`;
  return new SyntaxFault({ start, end: start + 1 }, ['nesting-limit', message, 'Keep parts of it in variables.']);
}

function invalid(
  { span, wording: [code, message, remedy] }: SyntaxFault,
  line: Pick<Line, 'number' | 'text'>,
  blanked: string,
  { name: file = 'program' }: ParseOptions,
): InvalidStatement {
  const length = Math.max(1, span.end - span.start);
  const place = locate(line, span.start);
  const diagnostic = {
    severity: 'error',
    code,
    file,
    line: place.line,
    column: place.column,
    length,
    message,
    remedy,
  } as const;
  const keyword = INTENDED.exec(blanked)?.[1].replace(/\s/g, '').toLowerCase();
  const intended = keyword && (/if|else|while/.test(keyword) ? keyword : 'declaration');
  const end = line.text.length;
  return { kind: 'invalid', start: 0, end, diagnostic, intended: intended as InvalidStatement['intended'] };
}
