import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { interpret } from '../src/index.js';
import { diagnostics, errors, filesIn, lathe, program, tool } from './support.js';

const limited = (text, limits, options) => errors(text, {}, { limits, ...options });

describe('limits', () => {
  it.each([
    ['a line', 'G0 X1.2345678', { lineLength: 10 }, '1 line-too-long'],
    ['a string', 'STRING #S | WHILE TRUE DO | #S = #S & #S & "a" | ENDWHILE', {}, '3 string-too-long'],
    ['a number', 'REAL #N | WHILE TRUE DO | #N = #N * #N + 2 | ENDWHILE', {}, '3 number-too-large'],
    ['brackets', 'X[[[1]]]', { nesting: 2 }, '1 nesting-limit'],
    ['blocks', 'IF TRUE THEN | '.repeat(300), {}, '201 nesting-limit'],
    ['calls', 'M98 Pa | Oa | M98 Pa | M98 Pa | M99', {}, '3 nesting-limit'],
    ['saved states', 'WHILE TRUE DO | SaveState | ENDWHILE', {}, '2 nesting-limit'],
    ['all arrays', 'REAL #A{6} | REAL #B{6} | REAL #C{6}', { arrayElements: 10 }, '2 array-size'],
    ['a loop', 'WHILE TRUE DO | ENDWHILE', { repeatedLines: 100 }, '1 endless-loop'],
    ['repeats', 'M98 Pa L999999999 | Oa | M99', { repeatedLines: 100 }, '3 endless-loop'],
    ['holes in a loop', 'M98 Pa L9 | Oa | G81 Z-1 R1 F9 L50 | M99', { repeatedLines: 100 }, '4 endless-loop'],
    ['a coordinate', `X${'9'.repeat(400)}`, {}, '1 coordinate-limit'],
    ['a sum of steps', 'G91 X1000000 | X1', {}, '2 coordinate-limit'],
    ['a feedrate', `G21 | G1 X1 F${'9'.repeat(400)}`, {}, '2 bad-value'],
  ])('bound %s', (_, text, limits, error) => expect(limited(text, limits)).toEqual([error]));

  it('bound includes', () => {
    const includes = filesIn({ a: '#b', b: '#c', c: '' });
    expect(diagnostics('#a', {}, { includes, limits: { nesting: 2 } })).toMatchObject([
      { code: 'nesting-limit', file: 'b' },
    ]);
  });

  it('count only lines that run again', () => {
    const long = 'X1 | '.repeat(50);
    expect(limited(`${long}M98 Pa | Oa | ${long}M99`, { repeatedLines: 0 })).toEqual([]);
  });

  it('count a move under compensation as several', () => {
    const loop = (code) => `${code} G91 | M98 Pa L11 | Oa | X1 | M99`;
    const machine = { tools: { 1: tool(2) } };
    const refused = (code) => errors(loop(code), machine, { limits: { repeatedLines: 50 } }).length > 0;
    expect(['G40', 'G41 D1'].map(refused)).toEqual([false, true]);
  });

  it('count since the last move or wait while running', () => {
    const loop = (body) => `INTEGER #N | G21 | WHILE #N < 99 DO | #N = #N + 1 | ${body} | ENDWHILE`;
    const refused = (body) => limited(loop(body), { repeatedLines: 20 }, { whileRunning: true }).length > 0;
    expect(['X#N', 'G4 P1', 'M101 I1', 'X0', 'G90'].map(refused)).toEqual([false, false, false, true, true]);
  });

  it('keep 1,000 diagnostics, and stop reading after too many', () => {
    expect(diagnostics('G1 X Y | '.repeat(1500))).toHaveLength(1000);
    expect(limited('Y | '.repeat(9), { errors: 2 })).toEqual([
      '1 missing-value',
      '2 missing-value',
      '2 too-many-errors',
    ]);
  });
});

describe('any program', () => {
  const codes =
    `G0 G1 G2 G3 G4 G7 G18 G20 G27 G28 G29 G30 G38.2 G40 G41 G43 G52 G53 G55 G64 G76 G80 G81 G83 G84 G90.1 G91 G92
    G93 G95 G99 M0 M3 M6 M30 M70 M98 M99 M100`.split(/\s+/);
  const value = fc.constantFrom(
    '0',
    '1',
    '2',
    '-1',
    '0.5',
    '999999',
    '#A',
    '[1/#A]',
    `0.${'0'.repeat(310)}1`,
    '9'.repeat(310),
  );
  const word = fc.tuple(fc.constantFrom(...'XXYZZAFFIJKRPQLDHST'), value).map((parts) => parts.join(''));
  const words = fc
    .tuple(fc.subarray(codes, { maxLength: 2 }), fc.array(word, { maxLength: 3 }))
    .map((parts) => parts.flat().join(' '));
  const statement = fc.constantFrom(
    ...'IF #A > 1 THEN,ELSE,ENDIF,WHILE #A < 3 DO,ENDWHILE,#A = #A + 1,O1,Oa,M98 P1,SaveState,RestoreState,#lib'.split(
      ',',
    ),
    'G83 X1 Z-1 R1 Q1',
    'G76 X1 Z-9 K1 D1. F1',
  );

  it('gives diagnostics or finite, joined-up commands, and never an exception', () => {
    const shop = { tools: { 1: tool(2, { z: 1 }) }, mCodes: { M70: { macro: 'Z1' } } };
    const machines = fc.constantFrom(shop, { ...shop, rotaryFeed: 'linear', splitFourAxisMoves: true }, lathe);
    const lines = fc.array(fc.oneof({ weight: 3, arbitrary: words }, statement), { maxLength: 8 });
    const property = fc.property(lines, machines, (text, machine) => {
      const { ok, commands } = interpret(program(['REAL #A | F9 S9', ...text].join(' | ')), {
        machine,
        limits: { repeatedLines: 200 },
      });
      JSON.stringify(commands, (key, field) => {
        if (typeof field === 'number' && !(Number.isFinite(field) && (key !== 'feed' || field > 0))) {
          expect.fail(`${key} is ${field}`);
        }
        return field;
      });
      const moves = ok ? commands.filter(({ to }) => to) : [];
      expect(moves.slice(1).map(({ from }) => from)).toEqual(moves.slice(0, -1).map(({ to }) => to));
    });
    fc.assert(property, { seed: 3, numRuns: 800 });
  });
});
