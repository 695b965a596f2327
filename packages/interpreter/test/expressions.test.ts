import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { evaluate } from '../src/index.js';
import { at, diagnostics, end, errors, fixture, messages, only, tool } from './support.js';

const shown = (expression, machine, options) => messages(`M0 ${expression}`, machine, options)[0];

describe('operators', () => {
  it.each([
    ['1 - 2 * 3 + 4', '-1'],
    ['4 / 2 * 3', '6'],
    ['[1 + 2] * -3', '-9'],
    ['1 / 4', '0.25'],
    ['2.500 * 2', '5'],
    ['0 * -1', '0'],
    ['1 / 10000000', '0.0000001'],
    ['2 / 3', '0.66666666666666666667'],
    ['0.1 + 0.2 = 0.3', 'TRUE'],
    ['1 / 3 * 3 = 1', 'TRUE'],
    ['9007199254740992 + 1', '9007199254740993'],
    ['123456789012 * 123456789012', '15241578753153483936144'],
    ['7.5 MOD 2', '1.5'],
    ['-7 MOD 4', '-3'],
    ['"is " & 1 + 2 & FALSE', 'is 3FALSE'],
    ['"#CurrTool"', '#CurrTool'],
    ['"a" & "b" = "ab"', 'TRUE'],
    ['"10" = 10', 'TRUE'],
    ['"a" < "b" AND FALSE < TRUE AND 2 >= 2 AND 2 <= 2 AND 3 > 2 AND 1 != 2', 'TRUE'],
    ['NOT 1 = 2 AND FALSE', 'FALSE'],
    ['TRUE OR TRUE AND FALSE', 'TRUE'],
    ['FALSE AND 1 / 0 = 1', 'FALSE'],
  ])('%s is %s', (expression, expected) => expect(shown(expression)).toBe(expected));

  it('agree with decimal.js, on either side of the size at which it takes over', () => {
    const Wide = Decimal.clone({ precision: 80 });
    const number = fc
      .tuple(
        fc.integer({ min: 1, max: 18 }).chain((size) => fc.bigInt(-(10n ** BigInt(size)), 10n ** BigInt(size))),
        fc.nat(12),
      )
      .map(([digits, places]) => new Wide(`${digits}e-${places}`));
    const methods = { '+': 'plus', '-': 'minus', '*': 'times', '/': 'div', MOD: 'mod' };
    const property = fc.property(number, number, fc.constantFrom(...Object.keys(methods)), (a, b, operator) => {
      fc.pre(!b.isZero());
      const exact = a[methods[operator]](b);
      const [value, order] = messages(
        `M0 ${a.toFixed()} ${operator} ${b.toFixed()} | M0 ${a.toFixed()} < ${b.toFixed()}`,
      );
      expect(exact.minus(value).abs().lte(exact.abs().times(1e-19))).toBe(true);
      expect(order).toBe(a.lt(b) ? 'TRUE' : 'FALSE');
    });
    fc.assert(property, { seed: 11, numRuns: 400 });
  });

  it.each([
    ['1 / [2 - 2]', 'division-by-zero'],
    ['1 MOD 0', 'division-by-zero'],
    ['1 / [SIN[45] - COS[45]]', 'division-by-zero'],
    ['"a" + 1', 'type-mismatch'],
    ['NOT 1', 'type-mismatch'],
    ['1 < 2 < 3', 'type-mismatch'],
    ['SQRT[-1]', 'outside-domain'],
    ['ACOS[1.1]', 'outside-domain'],
    ['TAN[270]', 'outside-domain'],
    ['LOG[1]', 'unknown-function'],
    ['MAX[1]', 'argument-count'],
    [`${'9'.repeat(101)}`, 'number-too-large'],
  ])('%s is refused as %s', (expression, code) => expect(errors(`M0 ${expression}`)).toEqual([`1 ${code}`]));
});

describe('functions', () => {
  it.each([
    ['SIN[30] & " " & cos[60] & " " & TAN[45] & " " & SIN[3600180]', '0.5 0.5 1 0'],
    ['ASIN[0.5] & " " & ACOS[0.5] & " " & ATAN[1] & " " & ATAN2[1, -1]', '30 60 45 135'],
    ['SQRT[6.25] & " " & SQRT[2] & " " & SQRT[0] & " " & SQRT[10000000000000000]', '2.5 1.414213562373 0 100000000'],
    ['SQRT[2] * SQRT[2] = 2 AND FLOOR[SQRT[3] * SQRT[3]] = 3', 'TRUE'],
    ['ROUND[2.5] & ROUND[-2.5] & ROUND[2.49] & FLOOR[-1.5] & CEIL[-1.5] & CEIL[1.1]', '3-32-2-12'],
    ['ABS[-2] & MIN[3, 1, 2] & MAX[-1, -2]', '21-1'],
    ['GetRackIndex[2] & GetRackIndex[5] & GetRackIndex[0]', '300'],
  ])('%s is %s', (expression, expected) => {
    expect(shown(expression, { rack: { 1: { tool: 0 }, 3: { tool: 2 } } })).toBe(expected);
  });
});

describe('variables', () => {
  it('start as 0, FALSE or empty, and ignore case', () => {
    expect(messages('GLOBAL INTEGER #i | REAL #R{2} | BOOLEAN #B | STRING #S | M0 #I & #r{2} & #b & #s')).toEqual([
      '00FALSE',
    ]);
  });

  it('cut toward zero in an INTEGER, and turn to text in a STRING', () => {
    expect(messages('INTEGER #A #B | STRING #S | #A = 7 / 2 | #B = -7 / 2 | #S = 1.50 | M0 #A & #B & #S')).toEqual([
      '3-31.5',
    ]);
  });

  it('stand in any word', () => {
    expect(
      end('INTEGER #W #3rd_G | #W = 4 | G#3rd_G X-#W Y[#W / 2] Z#Tool{#W}.Z', { tools: { 4: tool(1, { z: 9 }) } }),
    ).toBe('X-4 Y2 Z9');
  });

  it('are arrays from 1, and an array of one is a simple variable', () => {
    expect(messages('REAL #P{3} #One{1} | #One = 3 | #P{#One{1}} = 7 | M0 #P{1} & #P{1 + 2}')).toEqual(['07']);
  });

  it('include eight of each type that need no declaration', () => {
    const text = '#SysInteger1 = 1.9 | #SysReal8 = 1.9 | M0 #sysinteger1 & #SysReal8 & #SysBoolean2 & #SysString3';
    expect([messages(text), errors('#SysReal9 = 1')]).toEqual([['11.9FALSE'], ['1 undeclared-variable']]);
  });

  it.each([
    ['REAL #X | real #x', '2 declared-twice'],
    ['REAL #Tool', '1 declared-twice'],
    ['#X = 1 | REAL #X', '1 undeclared-variable'],
    ['G21 | GLOBAL REAL #X', '2 late-declaration'],
    ['INTEGER #V{0}', '1 array-size'],
    ['BOOLEAN #V{10001}', '1 array-size'],
    ['REAL #P{3} | #P{#CurrTool} = 1', '2 index-out-of-range'],
    ['REAL #P{3} | X#P{4}', '2 index-out-of-range'],
    ['REAL #P{3} | X#P{1.5}', '2 index-out-of-range'],
    ['REAL #P{3} | X#P', '2 bad-variable-use'],
    ['X#Machine', '1 bad-variable-use'],
    ['X#Tool{1}.A', '1 bad-variable-use'],
    ['REAL #X | #X = "1"', '2 type-mismatch'],
    ['BOOLEAN #B | X#B', '2 type-mismatch'],
    ['#Machine.X = 1', '1 read-only-variable'],
    ['#CurrTool = -1', '1 bad-value'],
    ['X#Probe.X', '1 nothing-probed'],
    ['REAL #X = 1 | #X = 2', '1 bad-declaration'],
  ])('%s gives %s', (text, error) => expect(errors(text)).toEqual([error]));
});

describe('system variables', () => {
  const machine = {
    tools: { 2: tool(12.7, { x: 1, y: 2, z: 25.4 }, 'Drill') },
    fixtureOffsets: { G59: fixture({ x: 6, a: 90 }, 'Vise'), P1: fixture({ y: 7 }) },
    referencePoints: { 20: { description: 'Park', coordinates: 'machine', position: at({ z: 3 }) } },
    rack: { 3: { tool: 2, x: 1, y: 2, raised: 3, nearGrip: 4, grip: 5, nearRelease: 6, release: 7 } },
    toolChange: { feedrate: 254, checkPower: true, powerInput: 5, powerOnWhenNormal: false },
  };
  const read = (setUp, names) => messages(`${setUp} | M0 ${names.split(' ').join(' & " " & ')}`, machine)[0];

  it.each([
    ['M6 T2 | T7 F12', '#CurrTool #NextTool #CurrFeedrate', '2 7 12'],
    ['G21', '#TlChgFeedrate #TlChgCheckPower #TlChgPowerInputLine #TlChgCheckPowerInputNormal', '254 TRUE 5 FALSE'],
    ['G21', '#Tool{2}.X #Tool{2}.y #Tool{2}.Z #Tool{2}.DIAM #Tool{2}.DESC #Tool{100}.DIAM', '1 2 25.4 12.7 Drill 0'],
    ['G21', '#FixOff{6}.X #FixOff{6}.A #FixOff{6}.DESC #FixOff{7}.Y #FixOff{106}.W', '6 90 Vise 7 0'],
    ['G21', '#RefPoint{20}.Z #RefPoint{20}.DESC', '3 Park'],
    ['G21', 'X Y Z RAISED NEARGRIP GRIP NEARRELEASE RELEASE'.replace(/\w+/g, '#TlRackPos{3}.$&'), '1 2 5 3 4 5 6 7'],
    ['G59 G43 H2 X0.1', '#Machine.X #Program.X #ProgZeroOff.X #ToolOff.X', '7.1 0.1 6 1'],
    ['F127 | G20', '#Tool{2}.DIAM #TlChgFeedrate #CurrFeedrate #FixOff{6}.A', '0.5 10 5 90'],
    ['G7 X10', '#Program.X', '10'],
    ['G59 G38.2 X4 F9 | G0 X0', '#Probe.X #Probe.Z', '4 0'],
  ])('after %s, %s are %s', (setUp, names, expected) => expect(read(setUp, names)).toBe(expected));

  it('lose nothing on the way through inches', () => {
    expect(only('rapid', 'G20 | G53 Y#TlRackPos{3}.Y', machine)[0].to.y).toBeCloseTo(2, 10);
  });

  it('name a tool that is not in the rack', () => {
    expect(diagnostics('G21 T7 | X#TlRackPos{GetRackIndex[7]}.X', machine)[0].message).toBe(
      'Tool 7 is not in the rack.',
    );
  });

  it('can be set where they stand for the tools and the feedrate', () => {
    expect(only('state', '#CurrTool = 4').at(-1).work.tool).toBe(4);
    expect(only('tool-change', '#NextTool = 2 | M6')[0].tool).toBe(2);
    expect(only('feed', 'G20 | #CurrFeedrate = 10 | G1 X1')[0].feed).toBe(254);
  });

  it.each(['#Tool{0}.X', '#Tool{101}.X', '#FixOff{107}.X', '#RefPoint{21}.X', '#TlRackPos{1}.X'])(
    '%s is refused',
    (name) => {
      expect(errors(`X${name}`, machine)).toEqual(['1 index-out-of-range']);
    },
  );
});

describe('a formula', () => {
  it("sees the machine's position, in its unit", () => {
    const options = { machine: { units: 'in' }, position: at({ z: -50.8 }), work: { programZero: at({ z: -25.4 }) } };
    expect(evaluate('#Machine.Z - #Program.Z * 0.5', options)).toEqual({ value: -1.5 });
  });

  it('gives a diagnostic with a column in place of a value', () => {
    expect(evaluate('1 + #Nope').diagnostic).toMatchObject({ code: 'undeclared-variable', column: 5 });
    expect(evaluate('1 +').diagnostic.code).toBe('missing-operand');
  });
});
