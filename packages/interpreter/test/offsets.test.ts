import { describe, expect, it } from 'vitest';
import { defaultModes, defaultWork, safeOrder, toolOffsetFor, totalOffset } from '../src/index.js';
import { at, diagnostics, end, errors, fixture, kinds, lathe, only, path, spelt, tool, warnings } from './support.js';

const machine = {
  fixtureOffsets: { G55: fixture({ x: 100, z: -30 }), P100: fixture({ y: 70 }) },
  tools: { 1: tool(6, { z: 10 }), 2: tool(3, { z: 25 }) },
  referencePoints: {
    1: { coordinates: 'machine', position: at({ x: 5, y: 6, z: 50 }) },
    3: { coordinates: 'program', position: at({ x: 1 }) },
  },
};
const touchedOff = { work: { programZero: at({ x: 7 }), operatorZero: at({ x: 7 }) } };

describe('program zero', () => {
  it('adds up with G52 and the tool offset', () => {
    expect(end('G55 G43 H1 | G52 X3 Z1 | X1 Z1', machine)).toBe('X104 Z-18');
    const work = { ...defaultWork, programZero: at({ x: 1 }), toolOffset: at({ x: 2 }) };
    expect(totalOffset(work, { ...defaultModes, localOffset: at({ x: 4 }) }).x).toBe(7);
  });

  it('is replaced by a fixture offset, which moves nothing', () => {
    expect(path('G92 X50 | G55 | G54.1 P100 | X1 Y1', machine)).toEqual(['X1 Y71']);
  });

  it('is set by G92 on the axes that it names, under any other offsets', () => {
    expect(end('G55 G43 H1 | G52 Z2 | X0 Z0 | G91 G92 Z5 | G90 X1 Z6', machine)).toBe('X101 Z-17');
  });

  it('undoes G92 with G92.1, whether a fixture offset or a hand-set zero was in force', () => {
    expect(end('G55 | G92 X9 | G92.1 | X1', machine)).toBe('X101');
    expect(end('G92 X9 | G92.1 | X1', machine, touchedOff)).toBe('X8');
  });

  it("is the operator's under a G54 that was never set", () => {
    expect([end('G55 | G54 X1', machine, touchedOff), warnings('G54', machine)]).toEqual(['X8', []]);
    expect(end('G54 X1', { fixtureOffsets: { G54: fixture({ x: 20 }) } }, touchedOff)).toBe('X21');
  });

  it('is machine zero, with a warning, under any other unset offset', () => {
    expect([end('G56 X1', machine, touchedOff), warnings('G56 | G56')]).toEqual(['X1', ['1 unset-fixture-offset']]);
  });

  it('outlasts the program, while G52 does not', () => {
    const last = only('state', 'G92 X5 | G52 Y2 | M30').at(-1);
    expect([spelt(last.work.programZero), spelt(last.modes.localOffset)]).toEqual(['X-5', 'zero']);
  });

  it('is shifted by G52 only on the axes that it names', () => {
    expect(path('G52 X1 Y2 | G52 Y0 Z3 | X0 Y0 Z0')).toEqual(['X1 Z3']);
  });

  it.each(['G54.1', 'G92', 'G52'])('%s needs its words', (text) => expect(errors(text)).toEqual(['1 missing-word']));

  it('has 100 extended offsets', () => expect(errors('G54.1 P0 | G54.1 P101')).toEqual(['1 bad-value', '2 bad-value']));

  it("is not shifted by a Fanuc lathe's threading cycle", () => {
    expect(errors('G92 X9 Z-20 F1.5', lathe)).toEqual(['1 unsupported-code']);
  });
});

describe('tool offsets', () => {
  it('are added by G43, taken off by G44 and cancelled by G49', () => {
    expect(path('G43 H2 Z1 | G44 H2 Z1 | G49 Z1', machine)).toEqual(['Z26', 'Z-24', 'Z1']);
    expect(toolOffsetFor(machine, 2, 'G44')).toEqual(at({ z: -25 }));
  });

  it('are those of the current tool without H, also on the line of M06', () => {
    expect(path('M6 T1 G43 Z0 | T2 G43 Z1', machine)).toEqual(['Z10', 'Z11']);
  });

  it('move no axis until it is commanded, and never add to a step', () => {
    expect(path('G43 H2 | X1 | G91 Z-1 | G90 Z0', machine)).toEqual(['X1', 'X1 Z-1', 'X1 Z25']);
  });

  it('stay through M06, and are inherited from the machine', () => {
    expect(end('M6 T2 | Z0', machine, { work: { tool: 1, toolOffset: at({ z: 10 }) } })).toBe('Z10');
  });

  it('shift X and Z on a lathe', () => {
    expect(end('G43 H1 X0 Z0', { ...lathe, tools: { 1: tool(0, { x: 2, z: 3 }) } })).toBe('X2 Z3');
  });

  it('are zero, with one warning, for a tool with no entry', () => {
    expect([warnings('M6 T9 | G43 H9 Z1'), end('G43 H9 Z1')]).toEqual([['1 unknown-tool'], 'Z1']);
  });

  it("show what to write for a lathe's T0102", () => {
    expect(diagnostics('T0102', lathe)[0].message).toMatch(/T0102.*M06 T1.*G43 H2/);
  });
});

describe('machine coordinates', () => {
  it('hold for one line, as a rapid unless G01 stands beside G53', () => {
    const text = 'G55 G1 F100 | G53 X1 | G53.1 X2 | G53 G1 X3 | X0';
    expect(kinds(text, machine)).toEqual(['rapid', 'feed', 'feed', 'feed', 'end']);
    expect(path(text, machine)).toEqual(['X1', 'X2', 'X3', 'X100']);
  });

  it('are absolute under G91, and marked even where the move goes nowhere', () => {
    expect(only('rapid', 'Z-5 | G91 | G53 Z0 | G28 Z0').slice(1)).toMatchObject([
      { to: { z: 0 }, machineAxes: ['z'] },
      { to: { z: 0 }, machineAxes: ['z'] },
    ]);
  });
});

describe('reference points', () => {
  it('are reached, and left, in the safe order', () => {
    expect(path('X20 A9 | G28 | G29', machine).slice(1)).toEqual([
      'X20 Z50 A9',
      'X20 Z50',
      'X5 Y6 Z50',
      'X20 Z50',
      'X20 Z50 A9',
      'X20 A9',
    ]);
  });

  it('are reached by way of the axis words, on those axes alone', () => {
    expect(path('X20 | G28 Z9', machine).slice(1)).toEqual(['X20 Z9', 'X20 Z50']);
    expect(path('X20 | G0 G91 G28 Z0', machine).slice(1)).toEqual(['X20 Z50']);
  });

  it('are machine zero where unset, and may be in program coordinates', () => {
    expect([end('X9 | G30', machine), end('G55 G30 P3', machine)]).toEqual(['zero', 'X101 Z-30']);
    expect(errors('G30 P1 | G30 P21')).toEqual(['1 bad-value', '2 bad-value']);
  });

  it('are left for the axis words of G29', () => {
    expect(path('G28 | G29 X1 Z2', machine).slice(2)).toEqual(['X1 Y6 Z50', 'X1 Y6 Z2']);
    expect(errors('G29')).toEqual(['1 missing-word']);
  });

  it('are left so that a longer tool stops where the tip was', () => {
    expect(end('G43 H1 Z1 | G28 | M6 T2 | G43 | G29', machine)).toBe('Z26');
  });

  it('include machine zero for G27, offline', () => {
    expect([path('X1 Z-1 | G27').slice(1), end('X1 Z-1 | G27 Z0')]).toEqual([['X1', 'zero'], 'X1']);
  });
});

describe('the safe order', () => {
  const legs = (to, described) => safeOrder(at({}), at(to), described).map(spelt);

  it('raises Z first and lowers it last', () => {
    expect(legs({ x: 1, y: 1, z: 1, a: 1 })).toEqual(['Z1', 'X1 Y1 Z1', 'X1 Y1 Z1 A1']);
    expect(legs({ x: 1, y: 1, z: -1, a: 1 })).toEqual(['X1 Y1', 'X1 Y1 A1', 'X1 Y1 Z-1 A1']);
    expect(legs({})).toEqual([]);
  });

  it('moves the interpolated axes together', () => {
    expect(legs({ x: 1, z: 1 }, { interpolatedAxes: ['x', 'z'] })).toEqual(['X1 Z1']);
  });
});

describe('on a real board', () => {
  it.each([
    ['G55', 'no-machine-zero'],
    ['G53 X1', 'no-machine-zero'],
    ['G28', 'no-machine-zero'],
    ['G30', 'no-machine-zero'],
    ['G56', 'unset-fixture-offset'],
    ['G44 H9', 'unknown-tool'],
    ['G84 Z-1 R1 F9', 'no-spindle-reverse'],
  ])('%s is refused, where a preview only warns', (text, code) => {
    expect(warnings(text, machine, { machineZeroKnown: false })).toEqual([`1 ${code}`]);
    expect(errors(text, machine, { machineZeroKnown: false, realBoard: true })).toEqual([`1 ${code}`]);
  });

  it('G54 and G92 need no machine zero, and G27 finds it', () => {
    expect(errors('G54 | G92 X0 | G27 | G28', machine, { machineZeroKnown: false, realBoard: true })).toEqual([]);
  });
});
