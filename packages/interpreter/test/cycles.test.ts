import { describe, expect, it } from 'vitest';
import { errors, fixture, kinds, lathe, only, spelt, warnings } from './support.js';

describe('drilling', () => {
  const cycles = (text, machine) => only('drill-cycle', `F100 Z10 | ${text}`, machine);
  const holes = (...run) => cycles(...run).map(({ top, bottom, to }) => `${top} to ${bottom}, then ${spelt(to)}`);

  it('returns to R under G99, and under G98 to where it was first called', () => {
    expect(holes('G99 G81 X5 Z-3 R2 | G98 X15 | G85 X20 Z-1 R1')).toEqual([
      '2 to -3, then X5 Z2',
      '2 to -3, then X15 Z10',
      '1 to -1, then X20 Z10',
    ]);
  });

  it('returns to R under G98 if that is higher', () => expect(holes('G81 Z5 R12')).toEqual(['12 to 5, then Z12']));

  it('needs only what changes on later lines', () => {
    expect(cycles('G83 X1 Z-5 R1 Q2 | Z-6 | R3 | G83 Y1 Q1 F50')).toMatchObject([
      { top: 1, bottom: -5, peck: 2, feed: 100 },
      { top: 1, bottom: -6, peck: 2 },
      { top: 3, bottom: -6, peck: 1, feed: 50 },
    ]);
  });

  it('counts R from the starting level and Z from R under G91, and repeats by L or K', () => {
    expect(holes('G91 G99 G81 X10 Z-5 R-8 L2 | Y1 R-7 K1 | X1 L0')).toEqual([
      '2 to -3, then X10 Z2',
      '2 to -3, then X20 Z2',
      '3 to -2, then X20 Y1 Z3',
    ]);
  });

  it('keeps its levels when later holes are given as steps', () => {
    expect(holes('G81 X1 Z-3 R2 | G91 X1').at(-1)).toBe('2 to -3, then X2 Z10');
  });

  it('follows a change of fixture offset', () => {
    const machine = { fixtureOffsets: { G55: fixture({ z: -30 }) } };
    expect(holes('G99 G81 Z-3 R2 | G55 X0', machine).at(-1)).toBe('-28 to -33, then Z-28');
  });

  it('runs along the normal of any plane', () =>
    expect(holes('G18 G81 X1 Y-3 R2')).toEqual(['2 to -3, then X1 Y2 Z10']));

  it('runs along Z under G18 on a lathe', () =>
    expect(only('drill-cycle', 'G18 G81 X0 Z-3 R2 F9', lathe)).toMatchObject([{ plane: 'xy', bottom: -3 }]));

  it('dwells by P, which is optional on G84 and G86', () => {
    const text = 'G82 Z0 R1 P500 | G89 Z0 R1 P250 | G84 Z0 R1 | G86 Z0 R1 P100';
    expect(cycles(text, { dwellUnit: 'milliseconds' }).map(({ dwellSeconds }) => dwellSeconds)).toEqual([
      0.5, 0.25, 0, 0.1,
    ]);
  });

  it('taps with the override off, knowing how the spindle turns', () => {
    expect(cycles('M4 S200 G84 Z0 R1')).toMatchObject([
      { overridable: false, spindle: { direction: 'counterclockwise' } },
    ]);
  });

  it('ends at G00 to G03, or at G80, after which the last of those holds', () => {
    expect(kinds('G1 F9 | G81 Z-1 R1 | G80 | X1 | G81 Z-1 R1 | G0 X2 | X3').join(' ')).toBe(
      'drill-cycle feed drill-cycle rapid rapid end',
    );
  });

  it('leaves its feedrate in force', () => expect(only('feed', 'G81 Z-1 R1 F42 | G1 X1')[0].feed).toBe(42));

  it('drills nothing on a line without axis words', () =>
    expect(cycles('G81 Z-1 R1 | M8 | F50 | G4 P1')).toHaveLength(1));

  it.each([
    ['G81 X1 R1', 'missing-word'],
    ['G81 X1 Z-1', 'missing-word'],
    ['G82 Z-1 R1', 'missing-word'],
    ['G73 Z-1 R1', 'missing-word'],
    ['G83 Z-1 R1 Q0', 'bad-value'],
    ['G81 Z-1 R1 Q1', 'unused-word'],
    ['G81 Z2 R1', 'hole-above-r'],
    ['G93 G81 Z-1 R1', 'conflicting-codes'],
    ['G81 Z-1 R1 L100001', 'too-many-moves'],
  ])('%s is refused as %s', (text, code) => expect(errors(`F9 ${text}`)).toEqual([`1 ${code}`]));

  it('needs all its words again after a switch of cycle', () => {
    expect(errors('G81 Z-1 R1 F9 | G85 X1')).toEqual(['2 missing-word']);
  });
});

describe('threading', () => {
  const threads = (text, machine = lathe) => only('thread-cycle', text, machine);

  it('reads X as a diameter, and ends where it starts', () => {
    const [cycle] = threads('S300 X12 Z2 | G76 X18 Z-30 K1 D0.3 F1.5 I0.2 A60 P3');
    expect(cycle).toMatchObject({ rootX: 9, endZ: -30, height: 1, firstDepth: 0.3, lead: 1.5, taper: 0.2 });
    expect(cycle).toMatchObject({ toolAngle: 60, method: 3, spindleSpeed: 300, to: cycle.from });
    expect(threads('G7 G76 X18 Z-30 K1 D0.3 F1.5')[0]).toMatchObject({ rootX: 9, toolAngle: 0, method: 1, taper: 0 });
  });

  it('reads a D without a point in ten-thousandths of an inch or in micrometres', () => {
    const depth = (unit, word) => threads(`${unit} G76 X9 Z-2 K1 ${word} F0.2`)[0].firstDepth;
    expect([depth('G20', 'D500'), depth('G20', 'D.05'), depth('G21', 'D300'), depth('G21', 'D[0.3]')]).toEqual(
      [1.27, 1.27, 0.3, 0.3].map((value) => expect.closeTo(value, 9)),
    );
    expect(warnings('G76 X9 Z-2 K1 D300. F1', lathe)).toEqual(['1 thread-in-one-pass']);
  });

  it('reads a whole number in a variable as a D without a point', () => {
    const depth = (word) =>
      threads(`INTEGER #N | REAL #R | #N = 300 | #R = 0.3 | G76 X9 Z-2 K1 ${word} F2`)[0].firstDepth;
    for (const word of ['D#N', 'D[#N * 2 - 300]', 'D#R', 'D[#N / 1000]']) expect(depth(word)).toBeCloseTo(0.3, 9);
  });

  it('is modal, and its F is never the feedrate', () => {
    const text = 'F100 | G76 X18 Z-30 K1 D0.3 F1.5 | X17.9 F2 | G1 X0';
    expect(threads(text)).toMatchObject([{ lead: 1.5 }, { rootX: 8.95, endZ: -30, lead: 2 }]);
    expect(only('feed', text, lathe)[0].feed).toBe(100);
  });

  it.each(['X18', 'Z-30', 'K1', 'D0.3', 'F1.5'])('needs %s', (word) => {
    expect(errors('G76 X18 Z-30 K1 D0.3 F1.5'.replace(word, ''), lathe)).toEqual(['1 missing-word']);
  });

  it('needs a lathe with an encoder', () => {
    const text = 'G76 X18 Z-30 K1 D0.3 F1.5';
    expect(errors(text)).toEqual(['1 wrong-machine-type']);
    expect(errors(text, { ...lathe, hasSpindleEncoder: false })).toEqual(['1 no-spindle-encoder']);
    expect(errors(`${text} P5 | ${text} A180`, lathe)).toEqual(['1 bad-value', '2 bad-value']);
  });
});
