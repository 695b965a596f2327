// CPU time of DXF import on drawings of several kinds, each at a quarter, a half and the whole of its size.
// Usage: node bench/dxf.mjs [--entities 100000] [--only TEXT].
import { parseArgs } from 'node:util';
import { importDxf } from '@burin/dxf-import';

const { values } = parseArgs({
  options: { entities: { type: 'string', default: '100000' }, only: { type: 'string', default: '' } },
});

const record = (type, ...groups) => `0\n${type}\n8\n0\n${groups.flat(2).join('\n')}\n`;
const line = ([x1, y1], [x2, y2]) => record('LINE', [10, x1, 20, y1, 11, x2, 21, y2]);
const circle = ([x, y], radius) => record('CIRCLE', [10, x, 20, y, 40, radius]);
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).flat();
const polygon = (corners) => corners.map((corner, index) => line(corner, corners[(index + 1) % corners.length]));

function seeded() {
  let state = 1;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** The corner of one of `count` cells of 30 mm, in a square. */
function cell(index, count) {
  const columns = Math.ceil(Math.sqrt(count));
  return [(index % columns) * 30, Math.floor(index / columns) * 30];
}

function plates(entities) {
  return times(entities / 5, (index) => {
    const [x, y] = cell(index, entities / 5);
    const corners = times(4, (corner) => [[x + (corner === 1 || corner === 2 ? 20 : 0), y + (corner > 1 ? 20 : 0)]]);
    return [...polygon(corners), circle([x + 10, y + 10], 4)];
  });
}

function perforatedDisc(entities) {
  const half = entities / 2;
  const middle = 15 * Math.sqrt(half);
  const angle = (index) => (2 * Math.PI * index) / half;
  const rim = times(half, (index) => [[Math.cos, Math.sin].map((part) => middle * (1 + 1.5 * part(angle(index))))]);
  return [...polygon(rim), ...times(half, (index) => circle(cell(index, half), 4))];
}

function scatteredLines(entities) {
  const random = seeded();
  const point = () => [1000 * random(), 1000 * random()];
  return times(entities, () => line(point(), point()));
}

function splines(entities) {
  const random = seeded();
  return times(entities, (index) => {
    const [x, y] = cell(index, entities);
    const points = times(4, (at) => [[10, x + 3 * at, 20, y + 4 * random()]]);
    const knots = times(8, (at) => [40, at < 4 ? 0 : 1]);
    return record('SPLINE', [71, 3], knots, points);
  });
}

const DRAWINGS = [
  ['plates of four lines and a hole', plates],
  ['the same, cut outside by plasma', plates, { side: 'outside', plasma: true }],
  ['one outline of many lines, full of holes', perforatedDisc],
  ['concentric circles', (entities) => times(entities, (index) => circle([0, 0], 1 + index / 10))],
  ['scattered lines', scatteredLines],
  ['one line, many times over', (entities) => times(entities, () => line([0, 0], [10, 10]))],
  ['cubic splines', splines],
];

function shuffled(items) {
  const random = seeded();
  const keyed = items.map((item) => [random(), item]);
  return keyed.sort(([a], [b]) => a - b).map(([, item]) => item);
}

function secondsFor(records, options) {
  const text = `0\nSECTION\n2\nENTITIES\n${shuffled(records).join('')}0\nENDSEC\n0\nEOF\n`;
  const bytes = new TextEncoder().encode(text);
  const before = process.cpuUsage();
  const { ok, diagnostics } = importDxf(bytes, options);
  const { user, system } = process.cpuUsage(before);
  if (!ok) throw new Error(diagnostics[0].message);
  return ((user + system) / 1e6).toFixed(1);
}

const sizes = [0.25, 0.5, 1].map((share) => 10 * Math.round((Number(values.entities) * share) / 10));
console.log(`| Drawing | ${sizes.map((size) => size.toLocaleString('en-US')).join(' | ')} |\n|---|---|---|---|`);
for (const [name, draw, options] of DRAWINGS.filter(([name]) => name.includes(values.only))) {
  secondsFor(draw(2000), options);
  console.log(`| ${name} | ${sizes.map((size) => secondsFor(draw(size), options)).join(' | ')} |`);
}
