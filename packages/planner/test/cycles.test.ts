import { describe, expect, it } from 'vitest';
import type { ProgramOptions, ThreadMove } from '../src/index.js';
import { run } from './support/programs.js';

describe('drilling', () => {
  const hole = (line: string, options?: ProgramOptions): string =>
    run(`G0 Z10\n${line}\n`, options).steps.slice(1).join(', ').replaceAll(' 0 0', '');

  it.each([
    ['G81 Z-3 R1', 'rapid 1, feed -3, rapid 10'],
    ['G99 G81 Z-3 R1', 'rapid 1, feed -3, rapid 1'],
    ['G82 Z-3 R1 P0.5', 'rapid 1, feed -3, dwell 0.5, rapid 10'],
    ['G83 Z-3 R1 Q2.5', 'rapid 1, feed -1.5, rapid 1, rapid -1.246, feed -3, rapid 10'],
    ['G73 Z-3 R1 Q2.5', 'rapid 1, feed -1.5, rapid -1.246, feed -3, rapid 10'],
    ['G84 Z-3 R1', 'rapid 1, feed -3, spindle counterclockwise, feed 1, spindle clockwise, rapid 10'],
    ['G85 Z-3 R1', 'rapid 1, feed -3, feed 1, rapid 10'],
    ['G86 Z-3 R1 P2', 'rapid 1, feed -3, dwell 2, spindle off, rapid 10, spindle clockwise'],
    ['G89 Z-3 R1 P2', 'rapid 1, feed -3, dwell 2, feed 1, rapid 10'],
  ])('%s', (line, steps) => {
    expect(hole(line)).toBe(steps);
  });

  it('rises to R before it crosses', () => {
    expect(run('G81 X5 Z-3 R2\n').steps).toEqual(['rapid 0 0 2', 'rapid 5 0 2', 'feed 5 0 -3', 'rapid 5 0 2']);
  });

  it('drills along the normal of the plane', () => {
    expect(run('G18 G81 X5 Y-3 R0\n').steps).toEqual(['rapid 5 0 0', 'feed 5 -3 0', 'rapid 5 0 0']);
  });

  it('takes no extra peck where the depth is a whole number of them, and the clearance is a setting', () => {
    expect(hole('G73 Z-0.2 R0.1 Q0.15', { peckClearance: 0.05 })).toBe(
      'rapid 0.1, feed -0.05, rapid 0, feed -0.2, rapid 10',
    );
  });

  it('rounds no corner in a hole', () => {
    expect(run('G81 X5 Z-3 R0\n').path.slice(1)).toMatchObject([{ tolerance: 0 }, { tolerance: 0 }]);
  });

  it('commits a tap from its first stroke until it is out, with no override', () => {
    const { items } = run('G84 Z-3 R0 P1\n');
    expect(items.map((item) => 'commitment' in item && item.commitment)).toEqual([
      'opens',
      ...Array(4).fill('continues'),
    ]);
    expect(items.filter(({ kind }) => kind === 'feed')).toMatchObject([{ overridable: false }, { overridable: false }]);
  });

  it('refuses too many pecks, in one hole or over its repeats', () => {
    expect(run('G83 Z-50 R1 Q0.0000001\n').found).toEqual(['error too-many-moves 2']);
    expect(run('G91 G83 X1 Z-5 R0 Q1 L9\n', { limits: { movesPerLine: 100 } }).found).toEqual([
      'error too-many-moves 2',
    ]);
  });
});

describe('threading', () => {
  const thread = (start: number, words: string, threading = {}) => {
    const settings = { minimumDepth: 0.1, finalPassDepth: 0.05, springPasses: 1, ...threading };
    const machine = { type: 'lathe', axes: ['x', 'z'], hasSpindleEncoder: true } as const;
    const result = run(`G0 X${start}\nG76 ${words}\n`, { machine, threading: settings });
    const passes = result.path.filter((move): move is ThreadMove => move.kind === 'thread');
    return { ...result, passes, radii: passes.map(({ to }) => Number(to.x.toFixed(3))) };
  };

  it('shares the depth by the square root, and eases earlier passes to keep the minimum', () => {
    const { radii } = thread(8, 'X10 Z-20 K1.25 D500 F2');
    expect(radii).toEqual([5.75, 5.543, 5.384, 5.25, 5.15, 5.05, 5, 5]);
  });

  it('cuts an internal thread outwards, in equal steps under P3', () => {
    expect(thread(3, 'X10 Z-20 K0.65 D0.2 F1 P3', { springPasses: 0 }).radii).toEqual([4.55, 4.75, 4.95, 5]);
  });

  it('plunges, cuts, retracts and returns, and may be held only before a pass or after its retract', () => {
    const { steps, path } = thread(8, 'X10 Z-20 K1 D0.5 F2');
    expect(steps.slice(1, 5)).toEqual(['rapid 5.5 0 0', 'thread 5.5 0 -20', 'rapid 8 0 -20', 'rapid 8 0 0']);
    expect(path.slice(1, 5).map(({ commitment }) => commitment)).toEqual([undefined, 'opens', 'continues', undefined]);
  });

  it('follows one flank under P3, and each in turn under P4', () => {
    const shifts = (method: number): number[] =>
      thread(8, `X10 Z-20 K0.65 D0.2 F1 A90 P${method}`).passes.map(({ indexZ }) => Number(indexZ.toFixed(3)) + 0);
    expect(shifts(3)).toEqual([-0.2, -0.4, -0.6, -0.65, -0.65]);
    expect(shifts(4)).toEqual([-0.2, 0, -0.2, -0.15, -0.15]);
  });

  it('tapers by I', () => {
    expect(thread(8, 'X10 Z-20 K1 D0.5 F2 I-0.6').passes.at(-1)).toMatchObject({ from: { x: 4.4 }, to: { x: 5 } });
  });

  it('refuses a start that does not clear the crest', () => {
    expect(thread(5.5, 'X10 Z-20 K1 D0.5 F2').found).toEqual(['error thread-start-in-material 3']);
  });

  it('refuses a spindle too fast for Z, and names a speed that works', () => {
    for (const words of ['X10 Z-200 K1 D0.5 F50', 'X10 Z-1 K1 D0.5 F8 A60']) {
      const { diagnostics } = thread(8, words);
      expect(diagnostics).toMatchObject([{ severity: 'error', code: 'spindle-too-fast', line: 3 }]);
      const speed = Number(diagnostics[0].remedy?.match(/S(\d+)/)?.[1]);
      expect([thread(8, `${words} S${speed}`).ok, thread(8, `${words} S${speed + 1}`).ok]).toEqual([true, false]);
    }
  });
});
