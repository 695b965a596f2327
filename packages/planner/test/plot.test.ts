import { ZERO } from '@burin/interpreter';
import { expect, it } from 'vitest';
import { type PlotOptions, SvgPlot } from '../src/index.js';
import { run, tool } from './support/programs.js';
import { seeded } from './support/shapes.js';

function plot(text: string, options: PlotOptions = {}, description = 'End mill'): string {
  const picture = new SvgPlot(options);
  for (const item of run(text, { machine: { tools: { 1: tool(6, description) } } }).toolpath) picture.push(item);
  return picture.toSvg();
}

const pointsOf = (svg: string, style: string): number[][] =>
  [...(svg.match(new RegExp(`${style} d="([^"]*)"`))?.[1].matchAll(/([\d.-]+) ([\d.-]+)/g) ?? [])].map(([, x, y]) => [
    +x,
    +y,
  ]);

it('draws X to the right and Y up, to one scale, and merges moves in line', () => {
  const [start, corner, end, ...rest] = pointsOf(plot('G1 X10\nX20\nY10\n'), 'stroke-width="1.2"');
  expect([corner[1], end[0], rest]).toEqual([start[1], corner[0], []]);
  expect((corner[0] - start[0]) / (corner[1] - end[1])).toBeCloseTo(2, 3);
});

it('shows holes as dots, and gives the size in the unit of the program', () => {
  const svg = plot('G20 G81 X1 Y1 Z-0.5 R0\nX2 Y3\n');
  expect(new Set(pointsOf(svg, 'stroke-width="5"').map(String)).size).toBe(2);
  expect(svg).toContain('X 1 in, Y 2 in, Z 0.5 in');
});

it('looks at an upright toolpath from the front, unless told otherwise', () => {
  expect(plot('G1 X10 Z-5\n')).toContain('X right, Z up');
  expect(plot('G1 X10 Z-5\n', { view: 'lathe' })).toContain('Z right, X up');
});

it("keeps a user's text as text", () => {
  const svg = plot('T1 M6\nG1 X1\n', { title: '</title><script>\u0000' }, '"><img src=x> & co');
  expect(svg).not.toMatch(/<script|<img|& |\0/);
  expect(svg).toContain('&#60;img src=x&#62; &#38; co');
});

it('draws an empty program', () => {
  expect(plot('')).toContain('Nothing is cut');
  expect(plot('G1 Z-1\n')).not.toMatch(/NaN|Infinity/);
});

it('stays small however many moves there are', () => {
  const [picture, random] = [new SvgPlot(), seeded(1)];
  const origin = { file: 'scribble', line: 1, block: 1 };
  for (let count = 0, from = ZERO; count < 250_000; count++) {
    const to = { ...ZERO, x: from.x + random() - 0.5, y: from.y + random() - 0.5 };
    picture.push({ kind: 'feed', origin, from, to, tolerance: 0, feed: 100, overridable: true });
    from = to;
  }
  expect(picture.toSvg().length).toBeLessThan(3_000_000);
});
