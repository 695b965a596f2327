import { expect } from 'vitest';
import { importDxf } from '../src/index.js';

/** Groups are given flat: code, value, code, value. */
export const record = (type, ...groups) => `${[0, type, ...groups.flat(9)].join('\n')}\n`;
export const xy = ([x, y], code = 10) => [code, x, code + 10, y];
export const REVERSED = [210, 0, 220, 0, 230, -1];

export const line = (from, to, ...more) => record('LINE', xy(from), xy(to, 11), more);
export const circle = (center, radius, ...more) => record('CIRCLE', xy(center), 40, radius, more);
export const arc = (center, radius, start, end, ...more) =>
  record('ARC', xy(center), 40, radius, 50, start, 51, end, more);
export const insert = (name, at, ...more) => record('INSERT', 2, name, xy(at), more);
export const block = (name, entities, base = [0, 0]) =>
  record('BLOCK', 2, name, xy(base)) + entities.join('') + record('ENDBLK');
export const layer = (name, flags = 0, colour = 7) => record('LAYER', 2, name, 70, flags, 62, colour);

/** A vertex is x, y and perhaps a bulge. */
export function polyline(vertices, closed = false, ...more) {
  const groups = vertices.map(([x, y, bulge]) => [xy([x, y]), bulge ? [42, bulge] : []]);
  return record('LWPOLYLINE', 70, Number(closed), groups, more);
}

export function spline(degree, points, knots, ...more) {
  const groups = [knots.map((knot) => [40, knot]), points.map((point) => xy(point))];
  return record('SPLINE', 71, degree, groups, more);
}

/** Points from a flat list of coordinates. */
export const points = (...values) => values.flatMap((x, at) => (at % 2 ? [] : [[x, values[at + 1]]]));
export const corners = (x, y, size) => points(x, y, x + size, y, x + size, y + size, x, y + size);
export const square = (x, y, size, ...more) => polyline(corners(x, y, size), true, ...more);
export const sides = (vertices) => vertices.map((from, at) => line(from, vertices[(at + 1) % vertices.length]));

export function drawing(entities, { header = [9, '$INSUNITS', 70, 4], layers = [], blocks = [] } = {}) {
  const section = (name, body, ...groups) => record('SECTION', 2, name, groups) + body + record('ENDSEC');
  return [
    section('HEADER', '', header),
    section('TABLES', record('TABLE', 2, 'LAYER') + layers.join('') + record('ENDTAB')),
    section('BLOCKS', blocks.join('')),
    section('ENTITIES', entities.join('')),
    record('EOF'),
  ].join('');
}

/** Imports a drawing that must be good, and reads its program back. */
export function imported(entities, options = {}, parts = {}) {
  const result = importDxf(drawing(entities, parts), options);
  expect(result.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const features = result.program.split(/^\(\d+: .*$/m).slice(1);
  const cuts = features.map(cutsOf);
  return { ...result, features, cuts, moves: cuts.flat(), warnings: result.diagnostics.map(({ code }) => code) };
}

export function refusal(input, options = {}) {
  const { ok, program, diagnostics } = importDxf(input, options);
  expect({ ok, program }).toEqual({ ok: false, program: '' });
  return diagnostics[0];
}

/** The G01 to G03 moves in XY, as a control would read them. */
function cutsOf(gcode) {
  const cuts = [];
  let from: number[] = [];
  for (const [, code, rest] of gcode.matchAll(/^G0([0-3]) (X.*)$/gm)) {
    const { X, Y, I, J } = Object.fromEntries(rest.split(' ').map((word) => [word[0], Number(word.slice(1))]));
    if (code === '1') cuts.push({ from, to: [X, Y] });
    else if (code !== '0') cuts.push({ from, to: [X, Y], center: [from[0] + I, from[1] + J], clockwise: code === '2' });
    from = [X, Y];
  }
  return cuts;
}

export const gap = ([x1, y1], [x2, y2]) => Math.sqrt((x2 - x1) ** 2 + (y2 - y1) ** 2);

/** Points along moves, on chords that are within 0.0001 of the arcs. */
export function traced(moves) {
  const along = ({ from, to, center, clockwise }) => {
    if (!center) return [[(from[0] + to[0]) / 2, (from[1] + to[1]) / 2], to];
    const angle = ([x, y]) => Math.atan2(y - center[1], x - center[0]);
    const [sign, radius] = [clockwise ? -1 : 1, gap(from, center)];
    const sweep = (sign * (angle(to) - angle(from)) + 4 * Math.PI) % (2 * Math.PI) || 2 * Math.PI;
    return sampled(Math.ceil(sweep / Math.sqrt(0.0008 / radius)), (share) => {
      const at = angle(from) + sign * sweep * share;
      return [center[0] + radius * Math.cos(at), center[1] + radius * Math.sin(at)];
    }).slice(1);
  };
  return [moves[0].from, ...moves.flatMap(along)];
}

export const sampled = (count, at) => Array.from({ length: count + 1 }, (_, index) => at(index / count));
export const lengthOf = (route) => route.slice(1).reduce((total, point, at) => total + gap(route[at], point), 0);

export function distanceToRoute(point, route, goodEnough = 0, first = { index: 0 }) {
  let nearest = Infinity;
  for (let count = 0, start = first.index; count < route.length - 1 && nearest > goodEnough; count++) {
    first.index = (start + count) % (route.length - 1);
    const [a, b] = [route[first.index], route[first.index + 1]];
    const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    const share = Math.min(
      1,
      Math.max(0, ((point[0] - a[0]) * dx + (point[1] - a[1]) * dy) / (dx * dx + dy * dy || 1)),
    );
    nearest = Math.min(nearest, gap(point, [a[0] + dx * share, a[1] + dy * share]));
  }
  return nearest;
}

/** Each route stays within the tolerance of the other. */
export function expectSameCurve(actual, expected, tolerance = 0.01) {
  const strays = (from, to) => {
    const cursor = { index: 0 };
    return from.find((point) => distanceToRoute(point, to, tolerance, cursor) > tolerance);
  };
  expect(strays(actual, expected)).toBeUndefined();
  expect(strays(expected, actual)).toBeUndefined();
}
