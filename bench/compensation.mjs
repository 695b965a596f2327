// CPU time of cutter compensation on contours of several kinds, each at a quarter, a half and the whole of its size.
// Usage: node bench/compensation.mjs [--moves 100000] [--only TEXT].
import { parseArgs } from 'node:util';
import { checkProgram } from '@burin/planner';

const { values } = parseArgs({
  options: { moves: { type: 'string', default: '100000' }, only: { type: 'string', default: '' } },
});

const times = (count, make) => Array.from({ length: count + 1 }, (_, index) => make(index, index / count));
const polar = (radius, turns) => [radius * Math.cos(2 * Math.PI * turns), radius * Math.sin(2 * Math.PI * turns)];

const CONTOURS = {
  'round pocket': (moves) => times(moves, (_, share) => polar(50, share)),
  'wavy outline': (moves) => times(moves, (_, share) => polar(500 + 5 * Math.sin(80 * Math.PI * share), -share)),
  'comb of slots': (moves) => times(moves, (index) => [(index >> 1) * 8, (index + 1) & 2 ? 0 : 30]),
  'spiral of 50 turns': (moves) => times(moves, (_, share) => polar(20 + 400 * share, 50 * share)),
  'one square, many passes': (moves) => times(moves, (index) => polar(10, index / 4)),
};

const machine = { tools: { 1: { description: '', diameter: 6, offset: { x: 0, y: 0, z: 0, a: 0 } } } };

function secondsFor(points) {
  const [approach, ...contour] = points.map(([x, y]) => `X${x.toFixed(4)} Y${y.toFixed(4)}`);
  const program = `G21 M3 F600\nG41 D1 G0 ${approach}\nG1 Z-1\n${contour.join('\n')}\n`;
  const before = process.cpuUsage();
  const { diagnostics } = checkProgram(program, { machine });
  if (diagnostics.length > 0) throw new Error(diagnostics[0].message);
  const { user, system } = process.cpuUsage(before);
  return ((user + system) / 1e6).toFixed(2);
}

const sizes = [0.25, 0.5, 1].map((share) => Math.round(Number(values.moves) * share));
const rows = Object.entries(CONTOURS).filter(([name]) => name.includes(values.only));
secondsFor(CONTOURS['wavy outline'](20_000));
console.log(`| Contour | ${sizes.map((moves) => `${moves} moves`).join(' | ')} |\n|---|---|---|---|`);
for (const [name, make] of rows) {
  console.log(`| ${name} | ${sizes.map((moves) => `${secondsFor(make(moves))} s`).join(' | ')} |`);
}
