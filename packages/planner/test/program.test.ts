import { ZERO } from '@burin/interpreter';
import { describe, expect, it } from 'vitest';
import { checkProgram, ProgramWalk, planProgram, toMoveRecord, traceProgram } from '../src/index.js';
import { run, tool } from './support/programs.js';

const codesOf = (...call: Parameters<typeof checkProgram>): string[] =>
  checkProgram(...call).diagnostics.map(({ code, line }) => `${code} ${line}`);

describe('a check', () => {
  it('counts and measures the toolpath', () => {
    const result = run('T3 M6\nM3\nG0 X10\nG3 X-10 I-10\nG1 Z-2\nG53 G0 Z-2\n');
    expect(result).toMatchObject({ ok: true, moves: 3, rapidLength: 10, tools: [3], units: 'mm' });
    expect(result.feedLength).toBeCloseTo(10 * Math.PI + 2, 9);
    expect(result.feedBounds).toMatchObject({ min: { x: -10, y: 0, z: -2 }, max: { x: 10, y: 10, z: 0 } });
  });

  it('finds faults of every stage in one pass', () => {
    const program = 'G1 X1 F100\nT9 M6\nG1 X Y\nG83 Z-9 R1 Q0.00000001\n';
    expect(codesOf(program).map((found) => found.split(' ')[1])).toEqual(['1', '1', '2', '3', '4']);
  });

  it('warns of a cut with the spindle off once each time, but not of a lift or a lit torch', () => {
    expect(codesOf('G21 G1 Z1 F99\nX1\nX2\nM3\nX3\nM5\nX4\n')).toEqual([
      'cut-with-spindle-off 2',
      'cut-with-spindle-off 7',
    ]);
    expect(codesOf('G21 M50\nG1 X1 F99\n', { machine: { mCodes: { M50: {} } }, torchCodes: ['M50'] })).toEqual([]);
    expect(codesOf('G21 G1 X1 F99\n', { automaticTorch: { on: 'M3', off: 'M5' } })).toEqual([]);
  });

  it('keeps only so many diagnostics', () => {
    const result = checkProgram('G1 X Y\n'.repeat(9), { limits: { diagnostics: 4 } });
    expect([result.ok, result.diagnostics.length, result.omittedDiagnostics]).toEqual([false, 4, 5]);
  });

  it('gives the same result in slices', () => {
    const program = `G21 M3 G91 F100\n${'G1 X1\n'.repeat(100)}`;
    const walk = new ProgramWalk(program);
    const progress: number[] = [];
    while (!walk.advance(10)) progress.push(walk.progress);
    expect(progress.length).toBeGreaterThan(5);
    expect([...progress, walk.progress]).toEqual([...progress.toSorted((a, b) => a - b), 1]);
    expect(walk.result()).toEqual(checkProgram(program));
  });
});

describe('the travel', () => {
  const travel = { x: { min: 0, max: 100 }, y: { min: 0, max: 100 }, z: { min: -50, max: 0 } };

  it('holds the position where zero is known, over arcs and with tool offsets', () => {
    expect(run('G0 X10 Y95\nG2 X30 I10\n', { travel, zeroKnown: true }).found).toEqual(['error outside-travel 3']);
    const machine = { tools: { 1: { ...tool(6), offset: { ...ZERO, z: 20 } } } };
    expect(run('G43 H1 G0 Z-10\n', { travel, zeroKnown: true, machine }).found).toEqual(['error outside-travel 2']);
  });

  it('holds it too under a stored fixture offset, and for a place on the machine', () => {
    const machine = { fixtureOffsets: { G55: { description: '', offset: { ...ZERO, x: 90 } } } };
    expect(run('G55 G0 X20\n', { travel, machine }).found).toEqual(['error outside-travel 2']);
    expect(run('G53 X120\n', { travel }).found).toEqual(['error outside-travel 2']);
  });

  it('lets go of an axis once it has been probed', () => {
    const program = 'G38.2 Z-45\nG92 Z0\nG1 Z-10\nX120\n';
    expect(run(program, { travel, zeroKnown: true }).found).toEqual(['error outside-travel 5']);
  });

  it('elsewhere holds only the size', () => {
    expect(run('G0 X500\nG1 X590\nG53 X0\n', { travel }).found).toEqual([]);
    expect(run('G0 X0\nG1 X150\n', { travel }).found).toEqual(['warning larger-than-travel 3']);
  });
});

describe('an estimate', () => {
  const axis = { maxSpeed: 100, acceleration: 10 };
  const motionLimits = { x: axis, y: axis, z: axis, a: axis };

  it('counts ramps and dwells, by tool', () => {
    const { seconds, byTool } = run('T1 M6\nM3\nG1 X100 F600\nG4 P2\nT3 M6\nM3\nX50\n', { motionLimits });
    expect(seconds).toBeCloseTo(19, 3);
    expect(byTool).toEqual([
      { tool: 1, seconds: expect.closeTo(13, 3) },
      { tool: 3, seconds: expect.closeTo(6, 3) },
    ]);
  });

  it('stops for a switch that changes something, and runs through one that does not', () => {
    const time = (code: string): number => run(`G1 X50 F600\n${code}\nX100\n`, { motionLimits }).seconds;
    expect([time('M8'), time('M3')]).toEqual([expect.closeTo(12, 3), expect.closeTo(11, 3)]);
  });

  it("counts the delays of M-codes, also of those that the machine's torch runs by itself", () => {
    const switchSeconds = () => (action) => (action.kind === 'output' && action.code === 'M50' ? 3 : undefined);
    const time = (automaticTorch?: { on: string; off: string }): number =>
      run('G61 G1 X9\nX20\nG0 Y9\nG1 X0\n', { motionLimits, switchSeconds, automaticTorch }).seconds;
    expect(time({ on: 'M50', off: 'M51' }) - time()).toBeCloseTo(6, 6);
  });

  it('agrees with a trace, which ends on the last point', () => {
    const program = 'G21 M3\nG1 X10 F600\nG2 X20 I5\nG4 P0.5\nG0 Z3\n';
    const samples: [number, unknown][] = [];
    traceProgram(program, { motionLimits, period: 0.01, onSample: (seconds, at) => void samples.push([seconds, at]) });
    const [end, position] = samples[samples.length - 1];
    expect(Math.abs(end - 0.005 - planProgram(program, { motionLimits }).seconds)).toBeLessThan(0.006);
    expect(position).toEqual({ x: 20, y: 0, z: 3, a: 0 });
  });
});

describe('planProgram', () => {
  it("runs an embedder's own code and function", () => {
    const { steps } = run('G12\nG1 X[TWICE[4]]\n', {
      extensions: {
        codes: { G12: (context) => context.rapid({ z: 7 }) },
        functions: { TWICE: { parameters: ['number'], returns: 'number', call: (value) => 2 * Number(value) } },
      },
    });
    expect(steps).toEqual(['rapid 0 0 7', 'feed 8 0 7']);
  });

  it('gives diagnostics for a faulty program, and does not throw', () => {
    expect(run('G1 X5\nG2 X50 I1\nG1 Y5\nG1 X9 Q1\nY0\n')).toMatchObject({ ok: false, seconds: expect.any(Number) });
  });
});

it('records a move of a macro at the line that ran it', () => {
  const { toolpath } = run('G0 X1\nM70\n', { machine: { mCodes: { M70: { macro: 'G0 Y1' } } } });
  expect(toolpath.filter(({ kind }) => kind === 'rapid').map((move) => toMoveRecord(move)?.line)).toEqual([2, 3]);
});

it('writes a toolpath as plain records', () => {
  const { toolpath } = run('G91 G0 X0.1\nX0.2\nG53 Z0\nG2 I5\nG4 P1.5\nM0 "Turn it"\n');
  const to = { x: 0.3, y: 0, z: 0, a: 0 };
  expect(toolpath.flatMap((item) => toMoveRecord(item) ?? []).filter(({ line }) => line > 2 && line < 7)).toEqual([
    { kind: 'rapid', line: 3, to },
    { kind: 'arc', line: 5, to, feed: 300, center: { x: 5.3, y: 0, z: 0 }, plane: 'xy', clockwise: true },
    { kind: 'dwell', line: 6, seconds: 1.5 },
  ]);
});
