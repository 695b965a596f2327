import { ZERO } from '@burin/interpreter';
import { describe, expect, it } from 'vitest';
import { Flattener, type ProgramOptions, planProgram } from '../src/index.js';
import { run, tool } from './support/programs.js';
import { seeded } from './support/shapes.js';

function flatten(text: string, options: ProgramOptions = {}) {
  const [lines, found] = [[] as string[], [] as string[]];
  const flattener = new Flattener({
    machine: options.machine,
    onLine: (line) => void lines.push(line),
    onDiagnostic: ({ severity, code, line }) => void found.push(`${severity} ${code} ${line}`),
  });
  const source = run(text, { ...options, markAxes: true });
  expect(source.ok).toBe(true);
  for (const item of source.toolpath) flattener.push(item);
  flattener.end();
  const moves = lines.filter((line) => /^G(53 G)?[0-3] /.test(line));
  return { lines, moves, found, source, again: planProgram(lines.join('\n'), options) };
}

it('writes cycles and compensation as plain moves, with their switches', () => {
  const { lines } = flatten('T1 M6\nM4 S900 M8\nG0 Z1\nG82 X5 Y5 Z-2 R1 P0.5\nG80\nG41 G0 X10\nG1 X20\nM1\n');
  expect(lines.join('|')).toContain('(Tool: End mill)|T1 M6|');
  expect(lines.slice(lines.indexOf('M4 S900')).join('|')).toBe(
    'M4 S900|M8|G21|G0 Z1|G0 X5 Y5|G94|G1 Z-2 F300|G4 P0.5|G0 Z1|G0 X10 Y8|G1 X20|M1|M2',
  );
});

it("keeps the program's unit, and writes no exponent", () => {
  expect(flatten('G20 G1 X0.0000001 Y1.23456 F0.0000002\n').moves.at(-1)).toBe('G1 X0 Y1.23456 F0.0000002');
});

describe('for a control that stands elsewhere', () => {
  it.each([
    ['G0 Z0\nX0 Y0\nG1 Z-1', 'G0 Z0|G0 X0 Y0|G1 Z-1 F300'],
    ['G1 Z0\nG0 X0 Y5 A0', 'G1 Z0 F300|G0 X0 Y5 A0'],
    ['G0 Z5\nG81 X0 Y0 Z-1 R1', 'G0 Z5|G0 X0 Y0|G0 Z1|G1 Z-1 F300|G0 Z5'],
    ['G41 D1\nG0 Z0\nX0 Y0\nG1 X9\nG40\nG0 Z0\nX20', 'G0 Z0|G0 X0 Y3|G1 X9 F300|G0 X20 Y0'],
    ['G41 D1 G0 X0 Y9\nG1 Z0\nX9', 'G0 X0 Y12|G1 Z0 F300|G1 X9'],
    ['G0 X1 Y1\nG55 X1 Y1', 'G0 X1 Y1|G0 X1 Y1'],
    ['G0 X0 Y0\nG28\nG29', 'G0 X0 Y0|G53 G0 Z0|G53 G0 X0 Y0|G0 X0 Y0|G0 Z0'],
  ])('keeps each axis word of %j', (program, expected) => {
    expect(flatten(`${program}\n`).moves.join('|')).toBe(expected);
  });

  it.each([
    ['G0 Z5\nG1 Z-1\nX4', 'G0 Z5|G1 Z-1 F300|G1 X4'],
    ['G0 X1 Y1\nG55\nG1 Z-1', 'G0 X1 Y1|G1 Z-1 F300'],
    ['G0 X1 Y1\nG53 X0 Y0\nG1 Z-1', 'G0 X1 Y1|G53 G0 X0 Y0|G1 Z-1 F300'],
  ])('moves no axis that %j leaves alone', (program, expected) => {
    expect(flatten(`${program}\n`).moves.join('|')).toBe(expected);
  });

  it('comes back over the work after a change of tool', () => {
    expect(flatten('G0 X1 Y2\nT1 M6\nM3\nG1 Z-1\n').moves).toEqual(['G0 X1 Y2', 'G0 X1 Y2', 'G1 Z-1 F300']);
  });

  it.each([
    ['G91 G1 X4', 1],
    ['G2 X4 I2', 1],
    ['G98 G81 Z-5 R-1', 3],
  ])('warns that %s counts from the start', (line, count) => {
    const { moves, found } = flatten(`${line}\n`);
    expect([moves.length, found]).toEqual([count, ['warning flattened-differently 2']]);
  });

  it('passes on a G92 that says where it stands, until another zero is chosen', () => {
    const { lines, source, again } = flatten('G92 X5 Y0\nG1 X8\nG54 X1\n');
    expect(lines.join('|')).toContain('G92 X5 Y0|G94|G1 X8 F300|G92.1|G54|G1 X1');
    expect(again.feedLength).toBe(source.feedLength);
  });
});

it('keeps the time of moves that turn the fourth axis', () => {
  const { source, again, lines } = flatten('G1 X10 A90\nA180\nX20\n');
  expect(lines).toContain('G93');
  expect(again.seconds).toBeCloseTo(source.seconds, 2);
});

describe('coordinates', () => {
  const offset = { ...ZERO, x: 100, y: 20, z: -30 };
  const machine = {
    fixtureOffsets: { G55: { description: '', offset }, P7: { description: '', offset } },
    tools: { 1: { ...tool(6), offset: { ...ZERO, z: 25 } } },
  };

  it('count from the fixture offset, which is passed on', () => {
    const { lines, moves, found } = flatten('G55 G0 Z5\nX1 Y2\n', { machine });
    expect([lines.includes('G55'), moves, found]).toEqual([true, ['G0 Z5', 'G0 X1 Y2'], []]);
  });

  it('take in G52, and a G92 after the first move', () => {
    expect(flatten('G0 X10 Y1\nG92 X0\nX5\nG52 Y7\nY0\n').moves).toEqual(['G0 X10 Y1', 'G0 X15', 'G0 Y7']);
  });

  it('leave out, with a warning, the offsets that the other control must set', () => {
    const { moves, found } = flatten('G54.1 P7\nG43 H1 G0 Z8\n', { machine });
    expect([moves, found]).toEqual([['G0 Z8'], ['warning flattened-differently 2', 'warning flattened-differently 3']]);
  });

  it("stay the machine's for a retract, which is never a dive to program zero", () => {
    expect(flatten('G28 G91 Z0\nG90 G0 X1 Y1\nZ-5\nG53 Z0\n').moves).toEqual([
      'G53 G0 Z0',
      'G0 X1 Y1',
      'G0 Z-5',
      'G53 G0 Z0',
    ]);
  });
});

describe('a probing move', () => {
  it('is passed on, and what follows counts from the contact', () => {
    const { lines, found, source, again } = flatten(
      'G0 X1 Y1 Z5\nG38.2 Z-30\nG91 G0 Z2\nG38.2 Z-3 F20\nG92 Z0\nG0 Z4\n',
    );
    expect(lines.slice(lines.indexOf('G94') + 1).join('|')).toBe(
      'G38.2 Z-30 F300|G91 G0 Z2|G90|G91 G38.2 Z-3 F20|G90|G92 Z0|G0 Z4|M2',
    );
    expect([found, again.feedLength]).toEqual([[], source.feedLength]);
  });

  it('makes an error of whatever would take its offline end for the contact', () => {
    expect(flatten('G0 X0 Y0\nG38.2 X9\nG2 I1\n').found).toEqual(['error cannot-flatten 4']);
    for (const name of ['Probe', 'Program', 'Machine']) {
      expect(run(`G38.2 Z-9\nG0 Z#${name}.Z\n`, { markAxes: true }).found).toEqual(['error cannot-flatten 3']);
    }
  });
});

describe('arcs', () => {
  it('of any size and sweep keep their length, and their radii agree as Grbl demands', () => {
    const random = seeded(1);
    for (let count = 0; count < 150; count++) {
      const [radius, start] = [10 ** (4 * random() - 1.5), 7 * random()];
      const sweep = [10 ** (-5 * random()), 2 * Math.PI - 10 ** (-4 * random()), 6 * random()][count % 3];
      const end = radius + (count % 2 && radius > 1 ? 0.025 : 0);
      const [i, j] = [-radius * Math.cos(start), -radius * Math.sin(start)];
      const [x, y] = [i + end * Math.cos(start + sweep), j + end * Math.sin(start + sweep)];
      const words = Object.entries({ X: x, Y: y, I: i, J: j }).map(([letter, value]) => letter + value.toFixed(12));
      const { source, again, lines } = flatten(`G3 ${words.join(' ')}\n`);
      expect(Math.abs(again.feedLength - source.feedLength), lines.join('\n')).toBeLessThan(
        0.003 + source.feedLength / 1e4,
      );
      for (const arc of again.toolpath.filter((item) => item.kind === 'arc')) {
        const [from, to] = [arc.from, arc.to].map((at) => Math.hypot(at.x - arc.center.x, at.y - arc.center.y));
        expect(Math.abs(from - to)).toBeLessThan(0.005);
      }
    }
  });

  it('keep their plane and direction', () => {
    const { lines } = flatten('G18 G2 X4 Z-4 I4\n');
    expect(lines.join('|')).toMatch(/G18\|.*G2 X4 Z-4 I4 K0 F300/);
  });
});

it('keeps a message inside comments that no control acts on', () => {
  const { lines, again } = flatten(`M0 "Größe (2) G0 Z-99; stop! ok? 50% ~ ${'x'.repeat(200)}"\n`);
  const comments = lines.filter((line) => line.includes('('));
  expect(comments.length).toBeGreaterThan(3);
  for (const comment of comments) expect(comment).toMatch(/^\(Message: [\w .,[\]-]{1,68}\)$/);
  expect([again.ok, again.moves]).toEqual([true, 0]);
});

it('says what it cannot write, or writes differently', () => {
  const machine = { type: 'lathe', hasSpindleEncoder: true } as const;
  expect(flatten('G0 X8 Z0\nG76 X10 Z-20 K1 D0.5 F1\n', { machine }).found).toEqual(['error cannot-flatten 3']);
  const wait = flatten('M100 I3\n');
  expect([wait.found, wait.lines.includes('M0')]).toEqual([['warning flattened-differently 2'], true]);
});
