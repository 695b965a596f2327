import { describe, expect, it } from 'vitest';
import { locate, parse, parseExpression, parseLine } from '../src/index.js';

/** An expression with every operation in parentheses. */
function shape(node) {
  switch (node.kind) {
    case 'number':
      return node.text;
    case 'string':
      return JSON.stringify(node.value);
    case 'boolean':
      return String(node.value);
    case 'name':
      return node.name;
    case 'variable':
      return `#${node.name}${node.index ? `{${shape(node.index)}}` : ''}${node.property ? `.${node.property}` : ''}`;
    case 'call':
      return `${node.name}[${node.arguments.map(shape).join(',')}]`;
    case 'group':
      return `[${shape(node.inner)}]`;
    case 'unary':
      return `(${node.operator} ${shape(node.operand)})`;
    default:
      return `(${shape(node.first)}${node.rest.map(({ operator, operand }) => ` ${operator} ${shape(operand)}`).join('')})`;
  }
}

const words = (text) =>
  parseLine(text)
    .statement.words.map(({ letter, value }) => letter + shape(value))
    .join(' ');

describe('words', () => {
  it.each([
    ['g1x1Y2', 'G1 X1 Y2'],
    ['G01\tX 1.00 Y+.5 Z1.', 'G01 X1.00 Y+.5 Z1.'],
    ['X- 5', 'X-5'],
    ['\fX1\u200b Y2', 'X1 Y2'],
    ['X\u00a0–2 Y−3', 'X-2 Y-3'],
    ['X-#W Y[#W / 2] Z#Tool{2}.Z', 'X(- #W) Y[(#W / 2)] Z#Tool{2}.Z'],
    ['M98 Pmy_sub L2', 'M98 Pmy_sub L2'],
    ['M98P12L3', 'M98 P12 L3'],
    ['M98 P3rdPass', 'M98 P3rdPass'],
    ['G1 X1 &\nY2', 'G1 X1 Y2'],
  ])('reads %j', (text, expected) => expect(words(text)).toBe(expected));

  it('gives each word its span', () => {
    const line = parseLine('N5 G1 (go) X-1.5');
    expect(line.statement.words.map(({ start, end }) => line.text.slice(start, end))).toEqual(['G1', 'X-1.5']);
    expect(line.sequence.value.text).toBe('5');
  });

  it('marks an optional line, before or after its number', () => {
    expect(['/G0 X1', 'N1 /G0 X1', 'G0 X1'].map((text) => parseLine(text).optional)).toEqual([true, true, false]);
  });
});

describe('comments', () => {
  it.each([
    ['G0 (a (b) c) X5', 'G0 X5', ['a (b) c']],
    ['G0 (sad :( ) X5', 'G0 X5', ['sad :( ']],
    ['G0 X5 (never closed', 'G0 X5', ['never closed']],
    ['G0 X5 ; (rest) Y1', 'G0 X5', [' (rest) Y1']],
    ['G0 (1/4"; a) X5', 'G0 X5', ['1/4"; a']],
    ['M0 "a (b); c"', 'M0', []],
  ])('in %j', (text, expected, comments) => {
    expect(words(text)).toBe(expected);
    expect(parseLine(text).comments.map((comment) => comment.text)).toEqual(comments);
  });

  it('does not continue a line at an & within one', () => {
    expect(parse('G0 X1 (this &\nX2\n').lines).toHaveLength(2);
  });
});

describe('statements', () => {
  it.each([
    ['%', { kind: 'empty' }],
    ['N10 (only a number)', { kind: 'empty' }],
    ['O1234 (PART)', { kind: 'label', name: '1234' }],
    ['N1 :0097', { kind: 'label', name: '0097' }],
    ['OMakeA', { kind: 'label', name: 'MakeA' }],
    ['#C:\\G CODE (OLD)\\A.FGC', { kind: 'include', path: 'C:\\G CODE (OLD)\\A.FGC' }],
    ['#shapes.fgc (the library)', { kind: 'include', path: 'shapes.fgc' }],
    ['Global REal #x #P{5}', { type: 'REAL', global: true, variables: [{ name: 'x' }, { name: 'P', size: 5 }] }],
    ['#3rd{2}=1', { kind: 'assignment', target: { name: '3rd' } }],
    ['if #A then', { kind: 'if' }],
    ['ELSEIF[#A]THEN', { kind: 'elseif' }],
    ['WHILE #A < 1 DO', { kind: 'while' }],
    ['SaveState', { kind: 'savestate' }],
    ['disablefo', { kind: 'disablefo' }],
  ])('reads %j', (text, expected) => expect(parseLine(text).statement).toMatchObject(expected));

  it('joins a message over lines that end in &', () => {
    const { lines } = parse('M00 “Tool #“ & #A &\r\n“ is next” & 1 + 2\nG0 X1\n');
    expect(shape(lines[0].statement.message)).toBe('("Tool #" & #A & " is next" & (1 + 2))');
    expect(lines[1].number).toBe(3);
  });
});

describe('expressions', () => {
  it.each([
    ['1 - 2 * 3 + 4', '(1 - (2 * 3) + 4)'],
    ['-2 * 7 MOD 4', '((- 2) * 7 MOD 4)'],
    ['"a" & 1 + 2 = "a3"', '(("a" & (1 + 2)) = "a3")'],
    ['NOT 1 < 2 AND TRUE OR FALSE', '(((NOT (1 < 2)) AND true) OR false)'],
    ['MAX[#A,2]', 'MAX[#A,2]'],
    ['MAX[1,2]', 'MAX[1,2]'],
  ])('binds %s', (text, expected) => expect(shape(parseExpression(text))).toBe(expected));
});

describe('errors', () => {
  it.each([
    ['X15 10', 'stray-number', 5],
    ['X1.2.3', 'bad-number', 5],
    ['X1.5E-3', 'bad-number', 5],
    ['X1,5', 'decimal-comma', 3],
    ['X,5', 'decimal-comma', 1],
    ['X[1,5]', 'decimal-comma', 4],
    ['#A = 1,5', 'decimal-comma', 7],
    ['G1 X Y2', 'missing-value', 4],
    ['MIND THE CLAMP', 'unknown-text', 1],
    ['O12 PART', 'unknown-text', 4],
    ['X#A+1', 'unexpected-character', 4],
    ['G0 X1 )', 'unexpected-character', 7],
    ['M0 "open', 'unclosed-string', 4],
    ['X[1 + 2', 'unclosed-bracket', 8],
    ['#A = 1 +', 'missing-operand', 9],
    ['IF #A = 1', 'missing-keyword', 10],
    ['END IF', 'missing-keyword', 1],
    ['REAL #A = 1', 'bad-declaration', 8],
    ['M3 $0', 'foreign-syntax', 4],
    ['o100 while [#1 LT 5]', 'foreign-syntax', 1],
    ['o<probe> call', 'foreign-syntax', 1],
    ['#<depth> = 1', 'foreign-syntax', 1],
    ['IF [#1 EQ 2] GOTO 10', 'foreign-syntax', 8],
    ['WHILE [#1 < 2] DO1', 'foreign-syntax', 16],
  ])('refuses %j as %s', (text, code, column) => {
    expect(parseLine(text).statement.diagnostic).toMatchObject({ code, column, remedy: expect.any(String) });
  });

  it('goes on after one, so that a pass finds them all', () => {
    const { lines, diagnostics } = parse('X1,5\nG0 X1\nY\n', { name: 'part.nc' });
    expect(diagnostics.map(({ file, line }) => `${file}:${line}`)).toEqual(['part.nc:1', 'part.nc:3']);
    expect(lines[1].statement.kind).toBe('words');
  });

  it('points into the right line of a continued one', () => {
    const [line] = parse('G1 X1 &\n  Y1,5').lines;
    expect(line.statement.diagnostic).toMatchObject({ line: 2, column: 5 });
    expect(locate(line, 0)).toEqual({ line: 1, column: 1 });
  });

  it('keeps to the limits on length and nesting', () => {
    const nested = (depth) => `X${'['.repeat(depth)}1${']'.repeat(depth)}`;
    expect(parseLine(nested(200)).statement.kind).toBe('words');
    expect(parseLine(nested(201)).statement.diagnostic.code).toBe('nesting-limit');
    expect(parseLine(`#A = ${'-'.repeat(5000)}1`).statement.diagnostic.code).toBe('nesting-limit');
    expect(parseLine('X1234', { lineLength: 4 }).statement.diagnostic.code).toBe('line-too-long');
  });
});
