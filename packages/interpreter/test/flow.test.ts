import { toSource } from '@burin/gcode-parser';
import { describe, expect, it } from 'vitest';
import { interpret } from '../src/index.js';
import {
  commands,
  diagnostics,
  end,
  errors,
  filesIn,
  fixture,
  kinds,
  messages,
  only,
  path,
  program,
  tool,
  warnings,
} from './support.js';

describe('blocks', () => {
  it('take the first branch that holds', () => {
    const text = `INTEGER #N | WHILE #N < 4 DO | IF #N = 0 THEN | M0 "a" | ELSEIF #N < 2 THEN | M0 "b" | ELSEIF #N < 3 THEN
      IF FALSE THEN | M0 "no" | ENDIF | M0 "c" | ELSE | M0 "d" | ENDIF | #N = #N + 1 | ENDWHILE | M0 "e"`;
    expect(messages(text).join('')).toBe('abcde');
  });

  it('loop ten times in tenths, within other loops, or not at all', () => {
    const text = `REAL #T #U | G91 | WHILE #U < 2 DO | #T = 0 | WHILE #T < 1 DO | X1 | #T = #T + 0.1 | ENDWHILE
      #U = #U + 1 | ENDWHILE | WHILE FALSE DO | Y1 | ENDWHILE`;
    expect(end(text)).toBe('X20');
  });

  it('may end the program from within', () => {
    expect(path('IF FALSE THEN | M30 | ENDIF | X1 | IF TRUE THEN | M30 | ENDIF | X2')).toEqual(['X1']);
  });

  it.each([
    ['X1 | IF TRUE THEN | X2', '2 unclosed-block'],
    ['WHILE FALSE DO | IF TRUE THEN | ENDWHILE', '2 unclosed-block'],
    ['IF TRUE THEN | Oa | M99', '1 unclosed-block'],
    ['X1 | ENDIF', '2 unmatched-keyword'],
    ['IF TRUE THEN | ELSE | ELSE | ENDIF', '3 unmatched-keyword'],
    ['IF 1 THEN | ENDIF', '1 type-mismatch'],
    ['IF TRUE | X1 | ENDIF', '1 missing-keyword'],
    ['WHILE 1 / 0 = 1 DO | ENDWHILE', '1 division-by-zero'],
  ])('%s gives %s', (text, error) => expect(errors(text)).toEqual([error]));

  it.each([
    ['X#Nope', 'undeclared-variable'],
    ['X1 Y', 'missing-value'],
    ['X1 X2', 'repeated-word'],
    ['G96', 'unsupported-code'],
    ['G0 G1 X[1]', 'conflicting-codes'],
    ['U1', 'unsupported-word'],
    ['M77', 'undefined-m-code'],
    ['M98 Pnone', 'unknown-subroutine'],
    ['X["a"]', 'type-mismatch'],
  ])('find %s where it never runs', (line, code) => {
    expect(errors(`G21 | IF FALSE THEN | ${line} | ENDIF`)).toEqual([`3 ${code}`]);
    expect(errors(`G21 | /M30 | ${line}`)).toEqual([`3 ${code}`]);
    expect(errors(`Ounused | G21 | ${line} | M99 | X1`)).toEqual([`3 ${code}`]);
    expect(errors(`G21 | Ounused | ${line} | M99`)).toEqual([`3 ${code}`]);
  });

  it('tell of an error in a loop once, and check what follows', () => {
    expect(errors('REAL #N | WHILE #N < 1 DO | #N = 1 / #N | ENDWHILE | H1')).toEqual([
      '3 division-by-zero',
      '5 unused-word',
    ]);
  });
});

describe('subroutines', () => {
  it('are called by name or number, with repeats, and share the modes', () => {
    expect(path('M98 PStep L2 | M98 P007 | M98 P7 L0 | Y1 | M2 | Ostep | G91 X1 | M99 | O7 | Z1 | M99')).toEqual([
      'X1',
      'X2',
      'X2 Z1',
      'X2 Y1 Z1',
    ]);
  });

  it('may call themselves, and return from within a block', () => {
    const text = 'INTEGER #N | M98 Pa | Oa | IF #N = 3 THEN | M99 | ENDIF | #N = #N + 1 | M98 Pa | M0 #N | M99';
    expect(messages(text)).toEqual(['3', '3', '3']);
  });

  it('may be chosen by an expression', () => {
    expect(path('M98 P[4 + 1] | M98 P["a" & "b"] | O5 | X5 | M99 | Oab | X6 | M99')).toEqual(['X5', 'X6']);
  });

  it('give each command its line, its turn and its callers', () => {
    const [first, second] = only('rapid', 'G91 | M98 Pa L2 | Oa | M98 Pb | M99 | Ob | X1 | M99');
    expect(first.origin).toMatchObject({ line: 7, block: 4, caller: { line: 4, caller: { line: 2 } } });
    expect(second.origin).toMatchObject({ line: 7, block: 8 });
  });

  it.each(['O1234', '% | (part) | :0012', 'N1 O55 (name)'])('are not what %s before the first command is', (name) => {
    expect([path(`${name} | X1 | M30`), warnings(`${name} | X1 | M30`)]).toEqual([['X1'], []]);
  });

  it('may stand first, where the number is called', () => {
    expect(path('O1 | G91 X1 | M99 | O2 | M98 P1 L2 | M30')).toEqual(['X1', 'X2']);
  });

  it('draw a warning where they look like a program that will not run', () => {
    expect(warnings('G21 | O1234 | X1 | M30')).toEqual(['2 skipped-text']);
  });

  it.each([
    ['M98 Pa | Oa | X1', '2 missing-return'],
    ['M98 Pa | Oa | IF FALSE THEN | M99 | ENDIF', '5 missing-return'],
    ['X1 | Oa | M99 | OA | M99', '4 duplicate-subroutine'],
    ['M98 P[1]', '1 unknown-subroutine'],
    ['M98', '1 missing-word'],
  ])('%s gives %s', (text, error) => expect(errors(text)).toEqual([error]));
});

describe('includes', () => {
  const run = (text, files, folders, asked) =>
    interpret(toSource(program(`${text} | G21 M98 Pa`), '/jobs/part.nc'), { includes: filesIn(files, folders, asked) });
  const found = (...given) => run(...given).commands.find(({ kind }) => kind === 'rapid')?.origin.file;
  const library = 'Oa | X1 | M99';

  it.each([
    ['#lib.fgc', '/jobs/lib.fgc'],
    ['#Sub\\LIB.FGC', '/jobs/sub/Lib.fgc'],
    ['#C:\\GCODE\\LIB.FGC', '/jobs/lib.fgc'],
    ['#\\\\server\\share\\lib.fgc', '/shop/lib.fgc'],
    ['#../shop/lib.fgc', '/shop/lib.fgc'],
    ['#/shop/deep/lib.fgc', '/shop/deep/lib.fgc'],
  ])('finds %s at %s', (line, file) => expect(found(line, { [file]: library }, ['/shop'])).toBe(file));

  it('look beside the including file before the folders', () => {
    const files = { '/shop/x/outer.fgc': '#lib.fgc', '/shop/x/lib.fgc': library, '/shop/lib.fgc': library };
    expect(found('#x/outer.fgc', files, ['/shop'])).toBe('/shop/x/lib.fgc');
  });

  it.each(['#../private/lib.fgc', '#/private/lib.fgc', '#sub/../../private/lib.fgc'])('never look at %s', (line) => {
    const asked = [];
    expect(run(line, { '/private/lib.fgc': library }, [], asked).diagnostics[0].code).toBe('include-not-found');
    expect(asked.filter((name) => name !== '/jobs')).toEqual([]);
  });

  it('share variables both ways, and are read once', () => {
    const files = { '/jobs/a.fgc': 'REAL #Own | Oa | X[#Own + #Main] | M99', '/jobs/b.fgc': '#A.FGC' };
    const { commands, diagnostics } = run('#a.fgc | #b.fgc | REAL #Main | #Own = 1 | #Main = 2', files);
    expect([diagnostics, commands[1].to.x]).toEqual([[], 3]);
  });

  it.each([
    ['#a.fgc', '#part.nc | Oa | M99', { code: 'include-cycle', file: '/jobs/a.fgc' }],
    ['#a.fgc', 'Oa | X#No | M99', { code: 'undeclared-variable', file: '/jobs/a.fgc', line: 2 }],
    ['#a.fgc', 'X1 | Oa | M99', { code: 'skipped-text', file: '/jobs/a.fgc' }],
    ['G21 | #a.fgc', 'Oa | M99', { code: 'late-include', line: 2 }],
  ])('%s of %s is reported', (text, included, expected) => {
    expect(run(text, { '/jobs/a.fgc': included, '/jobs/part.nc': '' }).diagnostics[0]).toMatchObject(expected);
  });
});

describe('saved states', () => {
  const machine = { fixtureOffsets: { G55: fixture({ x: 100 }) }, tools: { 1: tool(6, { z: 5 }) } };

  it('nest', () =>
    expect(end('G91 | SaveState | G90 G20 | SaveState | G91 | RestoreState | X1 | RestoreState | X1')).toBe('X26.4'));

  it('bring back each mode, the offsets, F and S', () => {
    const text = `G1 F100 S500 | SaveState | G55 G91 G20 G99 G18 G0 G95 G61 F1 S9 | G52 X1 | DisableFO | G41 D1 | RestoreState | X1`;
    const all = commands(text, machine);
    expect(all.findLast(({ kind }) => kind === 'state')).toMatchObject({ modes: all[0].modes, work: all[0].work });
    expect(all.slice(-3, -1)).toMatchObject([
      { kind: 'spindle-speed', speed: 500 },
      { kind: 'feed', to: { x: 1 }, feed: 100, overridable: true, tolerance: 0.02 },
    ]);
  });

  it('bring back a cycle and cutter compensation, but not the tool offset', () => {
    expect(kinds('G81 Z-1 R1 F9 | SaveState | G80 | RestoreState | X1')).toEqual(['drill-cycle', 'drill-cycle', 'end']);
    const sides = only('compensation', 'G42 D1 | SaveState | G40 | RestoreState', machine).map(({ side }) => side);
    expect(sides).toEqual(['right', 'off', 'right', 'off']);
    expect(end('SaveState | G43 H1 | RestoreState | Z0', machine)).toBe('Z5');
  });

  it('must have been saved', () => expect(errors('RestoreState')).toEqual(['1 nothing-to-restore']));

  it('go with DisableFO and EnableFO', () => {
    const moves = only('feed', 'DisableFO | G1 X1 F9 | X2 | EnableFO | X3');
    expect(moves.map(({ overridable }) => overridable)).toEqual([false, false, true]);
  });
});

describe('M-code macros', () => {
  const withMacros = (macros) => ({
    tools: { 2: tool(3, { z: 25 }) },
    mCodes: Object.fromEntries(Object.entries(macros).map(([code, text]) => [code, { macro: program(text) }])),
  });

  it('run before the move of their line, and name themselves and their caller', () => {
    const [inner, outer] = only('rapid', 'G21 | M70 X5', withMacros({ M70: '(lift) | Z1' }));
    expect(inner.origin).toMatchObject({ file: 'M70 macro', line: 2, caller: { file: 'program', line: 2 } });
    expect(outer).toMatchObject({ to: { x: 5, z: 1 }, origin: { line: 2, block: inner.origin.block + 1 } });
  });

  it('do not start on a line that is wrong further on', () => {
    const { commands, ok } = interpret('M70 X5 Q1', { machine: withMacros({ M70: 'Z1' }) });
    expect([ok, commands.some(({ to }) => to)]).toEqual([false, false]);
  });

  it('have variables and subroutines of their own', () => {
    const machine = withMacros({ M70: 'REAL #N | #N = #N + 1 | M98 Pa | Oa | M0 #N | M99' });
    expect(messages('REAL #N | M70 | M[70] | M98 Pa | Oa | M0 "main " & #N | M99', machine)).toEqual([
      '1',
      '2',
      'main 0',
    ]);
  });

  it('may wrap the plain meaning of their code', () => {
    expect(kinds('M6 T2', withMacros({ M6: 'G53 Z5 | M6' }))).toEqual([
      'tool-change',
      'rapid',
      'spindle',
      'tool-change',
      'end',
    ]);
  });

  it('change tools, and the rest of the line then has the new one', () => {
    for (const macro of ['G53 X9', 'G53 X9 | #CurrTool = #NextTool']) {
      const machine = withMacros({ M6: macro });
      expect(only('tool-change', 'T2 M6', machine)).toMatchObject([{ tool: 2, automatic: true }]);
      expect(path('T2 M6 G43 Z0', machine)).toEqual(['X9', 'X9 Z25']);
    }
  });

  it('show a fault at the calling line', () => {
    expect(diagnostics('G21 | G0 M70', withMacros({ M70: 'Z1 | G1 Z2' }))).toMatchObject([
      { file: 'program', line: 2, column: 4, message: expect.stringContaining('line 2 of the M70 macro') },
    ]);
  });

  it('are checked at load if the program names them', () => {
    const machine = withMacros({ M70: 'X#No' });
    expect(diagnostics('IF FALSE THEN | M70 | ENDIF', machine)).toMatchObject([{ file: 'M70 macro', line: 1 }]);
    expect(diagnostics('G21', machine)).toEqual([]);
  });
});
