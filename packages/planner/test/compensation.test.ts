import type { ArcMove } from '@burin/interpreter';
import { describe, expect, it } from 'vitest';
import { run, tool } from './support/programs.js';

const SQUARE = 'X40\nY40\nX10\nY10\n';
const NOTCH = 'G41 D1 G0 X0 Y10\nG1 Z-1\nX20\nY0\nX24\nY10\nX44\n';
const arcsOf = (text: string): ArcMove[] => run(text).path.filter((move) => move.kind === 'arc');

describe('the approach', () => {
  it('ends beside the start of the next move, and a plunge follows it there', () => {
    const { steps } = run('G41 D1\nG0 Z5\nX10 Y10\nG1 Z-1\nX30\n');
    expect(steps).toEqual(['rapid 0 0 5', 'rapid 10 13 5', 'feed 10 13 -1', 'feed 30 13 -1']);
  });

  it('is made even where the tool stands on its end already', () => {
    expect(run('G42 D1 G0 X0 Y0\nG1 X30\n').steps).toEqual(['rapid 0 -3 0', 'feed 30 -3 0']);
  });

  it('joins the contour at a tangent if it is an arc', () => {
    const [approach] = arcsOf('G41 D1 G3 X20 Z-1 I10\nG3 I-20\n');
    expect(approach).toMatchObject({ from: { x: 0, y: 0 }, to: { x: 17, z: -1 }, clockwise: false });
    expect([approach.center.x, approach.center.y, approach.sweep]).toEqual(
      [8.5, 0, Math.PI].map((n) => expect.closeTo(n, 9)),
    );
  });

  it('still goes all round where it is a full circle', () => {
    const arcs = arcsOf('G41 D1 G3 I-10\nG3 I-10\n');
    expect(arcs.map(({ to }) => Math.round(to.x))).toEqual([-17, -3, -3]);
  });

  it('ends beside its own end where nothing follows', () => {
    expect(run('G41 D1 G1 X10\nG40\n').steps).toEqual(['feed 10 3 0']);
  });

  it('draws a warning where it cuts through a wall at depth', () => {
    const from = (start: string): string[] => run(`G0 ${start}\nG1 Z-1\nG42 D1 X10 Y10\n${SQUARE}`).found;
    expect(from('X0 Y20')).toEqual(['warning approach-cuts-wall 4']);
    expect(from('X0 Y0')).toEqual([]);
  });
});

describe('a closed contour', () => {
  it('that begins in an inside corner cuts into neither of its walls', () => {
    const { steps } = run(`G41 D1 G0 X10 Y10\nG1 Z-1\n${SQUARE}`);
    expect(steps).toEqual([
      'rapid 13 13 0',
      ...['13 13', '37 13', '37 37', '13 37', '13 13'].map((xy) => `feed ${xy} -1`),
    ]);
  });

  it('entered at an outside corner rolls round that one too', () => {
    const { steps, cutLength } = run(`G42 D1 G0 X10 Y10\nG1 ${SQUARE}`);
    expect([steps[0], steps.at(-1)]).toEqual(['rapid 10 7 0', 'arc 10 7 0']);
    expect(cutLength).toBeCloseTo(120 + 6 * Math.PI, 9);
  });

  it('keeps a circle as one arc, and each turn of a helix', () => {
    const arcs = arcsOf('G41 D1 G0 X10\nG3 I-10 Z-3 P3\nG3 I-10\n');
    expect(arcs.map(({ to, sweep }) => [to.x, to.y, to.z, sweep])).toEqual(
      [-1, -2, -3, -3].map((z) => [7, 0, z, 2 * Math.PI]),
    );
  });

  it('is cut at several depths under one G41', () => {
    const { steps, found } = run(`G41 D1 G0 X10 Y10\nG1 Z-1\n${SQUARE}Z-2\n${SQUARE}`);
    expect(found).toEqual([]);
    expect(steps.slice(5, 8)).toEqual(['feed 13 13 -1', 'feed 13 13 -2', 'feed 37 13 -2']);
    expect(steps.at(-1)).toBe('feed 13 13 -2');
  });

  it('ends where the tool lifts and crosses to another feature', () => {
    const second = 'G0 Z2\nX60 Y10\nG1 Z-1\nX90\nY40\nX60\nY10\n';
    const { steps, found } = run(`G0 Z25\nG41 D1 X10 Y10\nG1 Z-1\n${SQUARE}${second}`);
    expect(found).toEqual([]);
    expect(steps.slice(6, 10)).toEqual(['feed 13 13 -1', 'rapid 13 13 2', 'rapid 63 13 2', 'feed 63 13 -1']);
  });

  it('goes on over a tab at a corner', () => {
    const { steps } = run('G0 X0 Y0\nG1 Z-3\nG42 D1 X10 Y10\nX40\nZ-2\nY15\nZ-3\nY40\n');
    expect(steps.slice(2, 6)).toEqual(['feed 40 7 -3', 'feed 40 7 -2', 'arc 43 10 -2', 'feed 43 15 -2']);
  });
});

describe('what travels with the moves', () => {
  it('keeps its order, also between moves that vanish', () => {
    const { steps } = run('G41 D1 G0 X0 Y0\nM8\nG1 X20\nG4 P1\nX21 Y1\nM0\nY20\nM9\nG40\n');
    expect(steps).toEqual(['rapid 0 3 0', 'coolant', 'feed 18 3 0', 'dwell 1', 'pause', 'feed 18 20 0', 'coolant']);
  });

  it('includes the depth of a move that vanishes', () => {
    const { steps } = run('G41 D1 G0 X0 Y0\nG1 X20\nX21 Y1 Z-0.5\nY20\n');
    expect(steps.slice(1)).toEqual(['feed 18 3 0', 'feed 18 3 -0.5', 'feed 18 20 -0.5']);
  });

  it('includes the line, feed and tolerance; a corner goes with the move after it', () => {
    const { path } = run('G42 D1 G0 X0 Y0\nG1 X20\nG61 Y20 F50\n');
    expect(path.slice(2)).toMatchObject(
      ['arc', 'feed'].map((kind) => ({ kind, origin: { line: 4 }, feed: 50, tolerance: 0 })),
    );
  });
});

describe('after G40', () => {
  const CUT = 'G41 D1 G0 X0 Y0\nG1 X20\n';

  it('the offset is given up during the following move', () => {
    expect(run(`${CUT}G40 X30 Y10\n`).path.at(-1)).toMatchObject({ from: { x: 20, y: 3 }, to: { x: 30, y: 10 } });
    expect(run(`${CUT}G0 Z5\nG40 X20 Y0\n`).steps.at(-1)).toBe('rapid 20 0 5');
  });

  it('an arc stays an arc, and sets out along the wall', () => {
    const [exit] = arcsOf(`${CUT}G40 G3 Y10 J5\n`);
    expect([exit.center.x, exit.center.y]).toEqual([expect.closeTo(20, 9), expect.closeTo(6.5, 9)]);
  });

  it('a lift that slides into the wall draws a warning, and a lift to a machine place does not slide', () => {
    expect(run(`${CUT}G40\nG0 Z5\n`).found).toEqual(['warning exit-cuts-wall 5']);
    expect(run(`${CUT}G40\nG53 Z50\nG0 X0\n`).steps.slice(2)).toEqual(['rapid 20 3 50', 'rapid 0 0 50']);
  });

  it('a drilling cycle rises from where the tool really stands', () => {
    expect(run(`${CUT}G40\nG81 X50 Z-2 R1\n`).steps.slice(2, 4)).toEqual(['rapid 20 3 1', 'rapid 50 0 1']);
  });
});

describe('faults', () => {
  it("name an inside arc smaller than the tool, in the program's unit", () => {
    const { diagnostics } = run('G20\nG41 D1 G0 X1\nG1 X2\nG3 X2.1 Y0.1 J0.1\nG1 Y1\n');
    expect(diagnostics).toMatchObject([{ severity: 'error', code: 'arc-smaller-than-tool', line: 5 }]);
    expect(diagnostics[0].message).toMatch(/0\.1 in.*0\.1181 in/);
  });

  it('name both sides of a slot', () => {
    expect(run(NOTCH).diagnostics).toMatchObject([
      { severity: 'error', line: 5, message: expect.stringContaining('line 7') },
    ]);
  });

  it('become warnings where material may be left', () => {
    const { found, steps } = run(NOTCH, { compensation: { leaveMaterial: true } });
    expect(found).toEqual(['warning slot-narrower-than-tool 5']);
    expect(steps.slice(2)).toEqual(['feed 20 13 -1', 'arc 22 12.2361 -1', 'arc 24 13 -1', 'feed 44 13 -1']);
  });

  it('stay errors where there is no path', () => {
    const { found } = run('G41 D1 G0 X2\nG3 I-2\n', { compensation: { leaveMaterial: true } });
    expect(found).toContain('error contour-smaller-than-tool 3');
  });

  it('are not multiplied by a bad line in the contour', () => {
    expect(run('G41 D1 G0 X10 Y10\nG1 X40\nY40 Q7\nG3 X10 I-15\nG1 Y10\n').found).toHaveLength(1);
  });

  it('include a contour of too many moves', () => {
    const program = `G41 D1 G0 X1\nG91 G1\n${'X1\n'.repeat(20)}`;
    expect(run(program, { limits: { contourMoves: 10 } }).found).toEqual(['error contour-too-long 14']);
    expect(run(program, { limits: { contourMoves: 20 } }).found).toEqual([]);
  });
});

it('keeps to the contour where the move to its level goes up', () => {
  const { steps } = run('G41 D1 G0 X10 Y10\nG1 Z2\nX40\nY40\nX10\nY10\n');
  expect(steps.slice(0, 3)).toEqual(['rapid 13 13 0', 'feed 13 13 2', 'feed 37 13 2']);
});

it('leaves the path of a tool of diameter 0 alone', () => {
  expect(run(NOTCH.replace('D1', 'D2')).steps).toEqual(run(NOTCH.replace('G41 D1', '')).steps);
});

it('puts a tool of negative diameter on the other side', () => {
  const { steps } = run('G41 D1 G0 X0 Y0\nG1 X9\n', { machine: { tools: { 1: tool(-0.02) } } });
  expect(steps.at(-1)).toBe('feed 9 -0.01 0');
});

it('tells left from right by the normal of each plane', () => {
  expect(run('G18 G41 D1 G0 Z1\nG1 Z9\n').steps.at(-1)).toBe('feed 3 0 9');
  expect(run('G19 G41 D1 G0 Y1\nG1 Y9\n').steps.at(-1)).toBe('feed 0 9 3');
});
