import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Interpreter, interpret } from '../src/index.js';
import { at, commands, end, errors, kinds, lathe, only, path, spelt, tool } from './support.js';

const feeds = (...run) => commands(...run).flatMap(({ feed }) => (feed ? Number(feed.toFixed(6)) : []));

describe('straight moves', () => {
  it('keep their mode, and the axes that they leave out', () => {
    expect(kinds('G1 F100 | X1 | G0 | Y2')).toEqual(['feed', 'rapid', 'end']);
    expect(path('G1 X3 Y4 F100 | Z-2')).toEqual(['X3 Y4', 'X3 Y4 Z-2']);
  });

  it('need a feedrate above zero', () => {
    expect([errors('G1 X1'), errors('F0 | G1 X1')]).toEqual([['1 no-feedrate'], ['2 no-feedrate']]);
  });

  it('do not drift under G91', () => {
    const interpreter = new Interpreter(`G21 X300\nG91\n${'X.001 Y-0.1\n'.repeat(50_000)}`);
    interpreter.run();
    expect(interpreter.position).toEqual(at({ x: 350, y: -5000 }));
  });

  it('move four axes together, or Z apart by a setting', () => {
    const text = 'X1 Y1 Z1 A1 | X2 Y2 Z0 A2 | X3 Y3 Z1';
    expect(path(text)).toHaveLength(3);
    expect(path(text, { splitFourAxisMoves: true })).toEqual([
      'Z1',
      'X1 Y1 Z1 A1',
      'X2 Y2 Z1 A2',
      'X2 Y2 A2',
      'X3 Y3 Z1 A2',
    ]);
  });

  it('scale W with the unit, but not A', () => {
    expect([end('G20 A1'), end('G20 W1', { fourthAxis: 'linear' })]).toEqual(['A1', 'A25.4']);
    expect(errors('A1', { fourthAxis: 'linear' })).toEqual(['1 no-such-axis']);
  });

  it('read X as a diameter under G7', () => {
    expect(path('G7 X10 | G91 X4 | G8 X1', lathe)).toEqual(['X5', 'X7', 'X8']);
  });

  it('carry the tolerance of G61, G64 P or the machine', () => {
    const moves = only('rapid', 'X1 | G61 X2 | G20 G64 P0.01 Q0.02 X3 | G61.1 X4 | G64 X5', { pathTolerance: 0.05 });
    expect(moves.map(({ tolerance }) => tolerance)).toEqual([0.05, 0, 0.254, 0, 0.05]);
  });

  it('are the same whether or not the short way takes them', () => {
    const value = fc.integer({ min: -99_999, max: 99_999 }).map((n) => n / 1000);
    const words = fc.record({ G: fc.constantFrom(0, 1), X: value, Y: value, A: value, F: value }, { requiredKeys: [] });
    const line = fc.oneof(
      { weight: 5, arbitrary: words },
      fc.constantFrom(20, 21, 90, 91, 7, 8).map((G) => ({ G })),
    );
    const property = fc.property(fc.array(line, { maxLength: 12 }), (lines) => {
      // G15 does nothing, but only the tables know it.
      const [short, long] = ['', ' G15'].map((extra) => {
        const spell = (each) =>
          Object.entries(each)
            .map(([letter, number]) => letter + number)
            .join('');
        return interpret(
          [
            'G21',
            ...lines
              .map(spell)
              .filter(Boolean)
              .map((text) => text + extra),
          ].join('\n'),
        );
      });
      expect(short.commands).toEqual(long.commands);
      expect(short.ok).toBe(long.ok);
    });
    fc.assert(property, { seed: 7, numRuns: 300 });
  });
});

describe('feedrates', () => {
  it('are degrees a minute on a move that turns A, whatever the unit', () => {
    expect(feeds('G20 G1 X1 A90 F360 | A180 | X2')).toEqual([25.4 * 4, 360, 360 * 25.4]);
  });

  it('are the speed over the work by a setting', () => {
    const machine = { rotaryFeed: 'linear', rotaryAxis: { along: 'x', through: at({ z: -10 }) } };
    const [turning, both] = feeds('G1 A360 F100 | X30 A720', machine);
    expect(360 / turning).toBeCloseTo((20 * Math.PI) / 100);
    expect(30 / both).toBeCloseTo(Math.hypot(30, 20 * Math.PI) / 100);
  });

  it('count W as part of the path', () => {
    expect(feeds('G1 X3 W4 F100 | W8', { fourthAxis: 'linear' })).toEqual([60, 100]);
  });

  it('give the time of each move under G93', () => {
    expect(feeds('G93 G1 X10 F2 | A90 F4 | G2 I1 F1')).toEqual([20, 360, Number((2 * Math.PI).toFixed(6))]);
    expect(errors('G93 G1 X10 F2 | X20')).toEqual(['2 no-feedrate']);
  });

  it('follow the commanded S under G95', () => {
    expect(feeds('G95 S500 G1 X1 F0.1 | S1000 X2')).toEqual([50, 100]);
    expect(errors('G95 G1 X1 F0.1')).toEqual(['1 no-spindle-speed']);
  });

  it('are forgotten when their mode changes, and only then', () => {
    expect([errors('S9 F100 | G95 G1 X1'), errors('F100 | G94 G1 X1')]).toEqual([['2 no-feedrate'], []]);
  });
});

describe('arcs', () => {
  const arcs = (text, ...rest) =>
    only('arc', `F100 | ${text}`, ...rest).map(
      ({ center, sweep }) => `${spelt(center)}, ${Math.round((sweep * 180) / Math.PI)}°`,
    );
  const refusal = (text, machine) => errors(`F100 ${text}`, machine).join();

  it.each([
    ['G2 X5 Y5 I5', 'X5, 90°'],
    ['G3 X5 Y5 I5', 'X5, 270°'],
    ['G18 G2 X4 Z-4 I4', 'X4, 90°'],
    ['G19 G2 Y5 Z5 J5', 'Y5, 90°'],
    ['G3 J4', 'Y4, 360°'],
    ['G2 X0.0000009 J4', 'Y4, 360°'],
    ['G3 X0.002 I0.001 J10', 'X0.001 Y10, 0°'],
    ['G2 X10 I5 K0', 'X5, 180°'],
    ['X2 | G90.1 G2 X12 I7 J0', 'X7, 180°'],
    ['X2 | G90.1 | G91.1 G2 X12 I5', 'X7, 180°'],
    ['G2 X5 Y5 R5', 'X5, 90°'],
    ['G2 X5 Y5 R-5', 'Y5, 270°'],
    ['G3 X5 Y5 R5', 'Y5, 90°'],
    ['G2 X10 R4.97', 'X5, 180°'],
    ['G20 G2 X1 I0.5', 'X12.7, 180°'],
    ['G7 G18 G2 X20 I5', 'X5, 180°'],
  ])('%s goes round %s', (text, expected) => expect(arcs(text)).toEqual([expected]));

  it('are modal, and may be helices that turn A', () => {
    expect(path('G2 X8 Z-1 A90 I4 F100 | X0 Z-2 I-4')).toEqual(['X8 Z-1 A90', 'Z-2 A90']);
  });

  it('give one command for each turn of P', () => {
    expect(arcs('G2 X10 Z-5 I5 P3')).toEqual(['X5, 360°', 'X5 Z-2, 360°', 'X5 Z-4, 180°']);
  });

  it('end on the programmed point if the radii differ within the tolerance', () => {
    expect(end('G2 X10.03 I5 F1')).toBe('X10.03');
    expect([refusal('G20 G2 X1.003 I0.5'), refusal('G2 X2001 I1000')]).toEqual(['', '']);
    expect(refusal('G2 X10.1 I5', { arcTolerance: { mm: 0.2, in: 0, fraction: 0 } })).toBe('');
  });

  it('are never a full circle where the ends differ only in radius', () => {
    expect(kinds('G2 X0.01 I5 F100')).toEqual(['feed', 'end']);
  });

  it.each([
    ['G2 X10.031 I5', 'arc-radius-mismatch'],
    ['G20 G2 X1.0031 I0.5', 'arc-radius-mismatch'],
    ['G2 X10 R4.96', 'arc-radius-too-small'],
    ['G2 X10', 'arc-without-centre'],
    ['G2 R5', 'arc-without-centre'],
    ['G2 I0 J0', 'arc-without-centre'],
    ['G90.1 G2 X10 I5', 'arc-without-centre'],
    ['G2 X10 I5 K1', 'arc-outside-plane'],
    ['G2 X10 I5 R5', 'ambiguous-word'],
    ['G2 I5 P0', 'bad-value'],
    ['G2 I5 P100001', 'too-many-moves'],
  ])('%s is refused as %s', (text, code) => expect(refusal(text)).toBe(`1 ${code}`));

  it('need both axes of their plane', () => expect(refusal('G2 X10 I5', lathe)).toBe('1 no-such-axis'));
});

describe('cutter compensation', () => {
  const machine = { tools: { 1: tool(6), 2: tool(10), 3: tool(0) } };
  const radii = (text) => only('compensation', text, machine).map(({ side, radius }) => `${side} ${radius}`);

  it('takes the tool from D, from H where there is no G43, or else the current one', () => {
    expect(
      radii('M6 T1 | G41 D2 | G40 | G42 H2 | G40 | G43 H2 G41 | G40 | G41 D3 | G40').filter((_, n) => n % 2 === 0),
    ).toEqual(['left 5', 'right 5', 'left 3', 'left 0']);
  });

  it('stands before the move of its line, and ends with the program', () => {
    expect(kinds('G41 D1 X1 | G40 X2 | G42 D1', machine)).toEqual(
      'compensation rapid compensation rapid compensation compensation end'.split(' '),
    );
  });

  it('keeps an approach or a departure that goes nowhere', () => {
    const ends = only('rapid', 'G41 D1 | Z0 | X0 Z5 | X9 | G40 | X9 | X9 Z6', machine).map(({ to }) => spelt(to));
    expect(ends).toEqual(['zero', 'Z5', 'X9 Z5', 'X9 Z5', 'X9 Z6']);
  });

  it('may be restated, and allows a lift to the machine', () => {
    expect(radii('G41 D1 | X1 | G17 G41 D1 X2 | G53 Z0 | G91 G28 Z0')).toEqual(['left 3', 'off 0']);
  });

  it.each(['G42 D1', 'G41 D2', 'G18', 'M6 T2', 'G38.2 Z-1 F9', 'G81 Z-1 R1 F9', 'G28', 'G53 X0', 'G27'])(
    'refuses %s while it is on',
    (text) => expect(errors(`G41 D1 | ${text}`, machine)).toEqual(['2 under-compensation']),
  );

  it('needs a mill, and a tool with an entry', () => {
    expect(errors('G41 D1', { ...machine, ...lathe })).toEqual(['1 wrong-machine-type']);
    expect(errors('G42 D9 | M6 T9 | G41', machine)).toEqual(['1 unknown-tool', '3 unknown-tool']);
  });

  it('offsets by nothing for D0, and with no tool at all except on a real board', () => {
    expect([radii('G41 D0')[0], radii('G41')[0]]).toEqual(['left 0', 'left 0']);
    expect(errors('G41', machine, { realBoard: true })).toEqual(['1 unknown-tool']);
  });
});
