import { describe, expect, it } from 'vitest';
import { interpret } from '../src/index.js';
import { commands, diagnostics, end, errors, kinds, only, path, tool, warnings } from './support.js';

describe('a line', () => {
  it('runs its words in the standard order, wherever they stand', () => {
    expect(end('G1 X1 F10 G20')).toBe('X25.4');
    expect(kinds('M0 Y1 G4 P1 M8 M3 M6 T1 S100')).toEqual(
      'spindle tool-change spindle coolant dwell rapid pause end'.split(' '),
    );
  });

  it('reads F in the unit of its own line, and otherwise keeps the physical feedrate', () => {
    expect(only('feed', 'F10 G20 G1 X1 | G21 X1 | G71 X2 F10 | G70 X1').map(({ feed }) => feed)).toEqual([
      254, 254, 10, 10,
    ]);
  });

  it.each([
    ['X1 X2', 'repeated-word'],
    ['N1 N2 X1', 'repeated-word'],
    ['G90 G90', 'repeated-word'],
    ['G0 G1 X1', 'conflicting-codes'],
    ['G20 G71', 'conflicting-codes'],
    ['M3 M5', 'conflicting-codes'],
    ['G0 X1 R2', 'unused-word'],
    ['H1', 'unused-word'],
    ['G64 P1 G4', 'ambiguous-word'],
    ['G777', 'unknown-code'],
    ['S-1', 'bad-value'],
    ['G0 X1 F-1', 'bad-value'],
    ['T1.5', 'bad-value'],
    ['G0 W1', 'no-such-axis'],
    ['M99', 'return-outside-subroutine'],
  ])('%s is refused as %s', (text, code) => expect(errors(text)).toEqual([`1 ${code}`]));

  it.each([
    ['G87 X1', /G87 is back boring/],
    ['G88 X1', /G88 is boring/],
    ['G96 S200', /G96 is constant surface speed/],
    ['G50 S2000', /G50 with S is a limit/],
    ['G50 X1 Z1', /G50 with axis words/],
    ['G68 R45', /G68 is rotation/],
    ['G51 P2', /G51 is scaling/],
    ['G16', /G16 is polar/],
    ['G10 L2 P1 X0', /G10 is the setting of offsets/],
    ['G33 Z-5 K1', /G33 is a move synchronised/],
    ['G28 U0', /U0 .* Fanuc lathe/],
    ['M3 $0', /\$0 is .* spindle number/],
    ['#1=5', /#1 .*Fanuc/],
    ['o100 while [1]', /LinuxCNC O-word/],
  ])('%s is named as a code of other controls', (text, message) => {
    expect(diagnostics(text)[0]).toMatchObject({ severity: 'error', message: expect.stringMatching(message) });
  });

  it('accepts the cancelling of modes that do not exist here', () => {
    expect(kinds('G15 G23 G40.1 G50 G69 | G97 S100 | G0 G17 G40 D0 G49 H0 G80 G53')).toEqual(['spindle-speed', 'end']);
  });

  it('gives nothing and changes no mode if any of it is wrong', () => {
    const { commands } = interpret('G21\nG20 G91 M3 M8 G4 P1 H2\nG0 X1\n');
    expect(commands.map(({ kind }) => kind)).toEqual(['state', 'rapid', 'end']);
    expect(commands[1].to.x).toBe(1);
  });

  it('is pointed at by the word at fault', () => {
    expect(diagnostics('G21 | N5 G0 X1 (a) Q7.5')).toMatchObject([{ line: 2, column: 14, length: 4 }]);
    expect(diagnostics('G21 G017 G096')).toMatchObject([{ column: 10, length: 4 }]);
  });

  it('runs if optional, unless the machine says otherwise', () => {
    expect(end('/G0 X1 | /Y[2]')).toBe('X1 Y2');
    expect(end('/G0 X1 | /Y[2] | /M30 | Z3', { runOptionalLines: false })).toBe('Z3');
  });
});

describe('a program', () => {
  it('starts with a state, in G0, G17, G40, G90, G94, G98 and the unit of the machine', () => {
    const [state, move] = commands('X1', { units: 'in' });
    expect(state.modes).toMatchObject({
      units: 'in',
      plane: 'xy',
      cutterCompensation: 'off',
      distance: 'absolute',
      feedMode: 'per-minute',
      cycleReturn: 'initial',
    });
    expect(move).toMatchObject({ kind: 'rapid', to: { x: 25.4 } });
  });

  it('gives a state only where something changed', () => {
    expect(only('state', 'G21 G90 | G90 G17 X1 | G91 | G91')).toHaveLength(2);
  });

  it('is warned once if it moves with no unit word', () => {
    expect(diagnostics('M3 | X1 | X2').map(({ code, line }) => [code, line])).toEqual([['no-unit-word', 2]]);
    expect(diagnostics('X1 G21')).toEqual([]);
  });

  it.each(['M2', 'M30', 'M05 M30', 'Osub | M99'])('ends at %s', (ending) => {
    expect(path(`X1 | ${ending} | X2`)).toEqual(['X1']);
    expect(commands(`X1 | ${ending}`).at(-1)).toMatchObject({ kind: 'end', restart: false });
  });

  it('runs once with M30.1, and asks to be restarted', () => {
    expect(only('end', 'X1 | M30.1')).toMatchObject([{ restart: true }]);
  });

  it('skips any text after its end up to the next label, with a warning', () => {
    const text = 'M98 Pa | M30 | % | (notes) | Once the part is cool, deburr it | X9 | Oa | X1 | M99';
    expect([path(text), warnings(text)]).toEqual([['X1'], ['5 skipped-text']]);
    expect(warnings('X1 | M30 | (end) | N9 | %')).toEqual([]);
  });

  it('reports every error in one pass, in order', () => {
    expect(errors('G21 | G1 X1 | X1,5 | G96 | X#No | M77')).toEqual([
      '2 no-feedrate',
      '3 decimal-comma',
      '4 unsupported-code',
      '5 undeclared-variable',
      '6 undefined-m-code',
    ]);
  });

  it('draws one error from one bad arc in a chain', () => {
    expect(errors('G2 X10 I4 F100 | X20 I5 | X30 I5')).toEqual(['1 arc-radius-mismatch']);
  });

  it('is warned of if it is empty, and refused if it is not text', () => {
    expect(warnings('(nothing)')).toEqual(['1 empty-program']);
    expect(interpret(Uint8Array.of(80, 75, 0, 4, 10, 7, 7)).diagnostics).toMatchObject([{ code: 'not-text' }]);
  });
});

describe('M-codes', () => {
  it('switch spindle and coolant without being defined', () => {
    expect(commands('S900 M4 | S1000 | M7 | M9 | M5').slice(1, -1)).toMatchObject([
      { kind: 'spindle', direction: 'counterclockwise', speed: 900 },
      { kind: 'spindle-speed', speed: 1000 },
      { kind: 'coolant', coolant: 'mist' },
      { kind: 'coolant', coolant: 'off' },
      { kind: 'spindle', direction: 'off', speed: 1000 },
    ]);
  });

  it('switch outputs where the machine defines them', () => {
    expect(only('output', 'M050 M51', { mCodes: { M50: {}, M51: {} } })).toMatchObject([
      { code: 'M50' },
      { code: 'M51' },
    ]);
  });

  it('are otherwise an error, or by a setting a warning that covers their words', () => {
    expect(errors('M64 P0')).toEqual(['1 undefined-m-code']);
    const run = ['M64 P0 | M67 E0 Q5 X1', { undefinedMCodes: 'warn' }];
    expect([warnings(...run), end(...run)]).toEqual([['1 undefined-m-code', '2 undefined-m-code'], 'X1']);
  });

  it('pause with a message, and leave the outputs alone', () => {
    expect(commands('M3 | M1 "Look" | M0').slice(2, -1)).toMatchObject([
      { kind: 'pause', optional: true, message: 'Look' },
      { kind: 'pause', optional: false, message: '' },
    ]);
  });

  it('wait for an input', () => {
    expect(only('input-wait', 'M100 I3 | M101 I4 Q2.5 "No air"')).toMatchObject([
      { input: 3, until: 'normal', timeoutSeconds: undefined },
      { input: 4, until: 'tripped', timeoutSeconds: 2.5, message: 'No air' },
    ]);
    expect(errors('M100 | M101 I17')).toEqual(['1 missing-word', '2 bad-value']);
  });

  it('change a tool by hand after stopping the spindle', () => {
    expect(commands('M3 | T2 | M6', { tools: { 2: tool(3, {}, 'Drill') } }).slice(2, -1)).toMatchObject([
      { kind: 'spindle', direction: 'off' },
      { kind: 'tool-change', tool: 2, description: 'Drill', automatic: false },
      { kind: 'state', work: { tool: 2 } },
    ]);
  });
});

describe('G04', () => {
  const seconds = (...run) => only('dwell', ...run).map((dwell) => dwell.seconds);

  it('takes X or P in seconds, in any unit, and does not move', () => {
    expect([seconds('G20 G4 X1.5 | G4 P2'), end('G4 X1.5')]).toEqual([[1.5, 2], 'zero']);
  });

  it('takes P in milliseconds by a setting', () => {
    expect(seconds('G4 P500 | G4 X2', { dwellUnit: 'milliseconds' })).toEqual([0.5, 2]);
  });

  it('warns above 30 s, naming the setting, and refuses above the maximum', () => {
    expect(diagnostics('G4 P30 | G4 P31')).toMatchObject([{ line: 2, message: expect.stringContaining('dwell_unit') }]);
    expect(errors('G4 P1000 | G4 P1001')).toEqual(['2 dwell-too-long']);
  });

  it('leaves X to a move that the line names', () => {
    expect(kinds('G0 X5 Y1 G4 P2')).toEqual(['dwell', 'rapid', 'end']);
    expect(end('G0 X5 Y1 G4 P2')).toBe('X5 Y1');
  });

  it('refuses a time that is missing or in doubt', () => {
    expect(errors('G4 | G4 X1 P1 | G4 X1 Y1')).toEqual(['1 missing-word', '2 ambiguous-word', '3 ambiguous-word']);
  });
});
