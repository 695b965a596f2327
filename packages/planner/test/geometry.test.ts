import { expect, it } from 'vitest';
import { boundsOf, moveFrom, moveLength, pointAt, polylineOf } from '../src/index.js';
import { run } from './support/programs.js';

const near = (point: Record<string, number>) =>
  Object.fromEntries(Object.entries(point).map(([axis, value]) => [axis, expect.closeTo(value, 9)]));
const [helix] = run('G2 X10 Y-10 Z-3 A90 J-10\n').path;
const [longWay] = run('G18 G3 X10 Z10 I10\n').path;

it('measures and samples a helix with its fourth axis', () => {
  expect(moveLength(helix)).toBeCloseTo(Math.hypot(5 * Math.PI, 3), 9);
  expect(pointAt(helix, 1 / 3)).toEqual(near({ x: 5, y: 10 * Math.cos(Math.PI / 6) - 10, z: -1, a: 30 }));
  expect(pointAt(helix, 1)).toBe(helix.to);
});

it('gives the rest of a move as a move along the same path', () => {
  const rest = moveFrom(helix, 0.5);
  expect(pointAt(rest, 0.5)).toEqual(near({ ...pointAt(helix, 0.75) }));
  expect(moveLength(moveFrom(helix, 1))).toBe(0);
});

it('bounds an arc over its whole sweep', () => {
  const [circle] = run('G19 G2 K5\n').path;
  expect(boundsOf(circle)).toEqual({ min: near({ x: 0, y: -5, z: 0, a: 0 }), max: near({ x: 0, y: 5, z: 10, a: 0 }) });
});

it('keeps the chords of a polyline within the tolerance', () => {
  const points = polylineOf(longWay, 0.01);
  const sags = points
    .slice(1)
    .map((to, at) => 10 - Math.hypot((to.x + points[at].x) / 2 - 10, (to.z + points[at].z) / 2));
  expect(Math.max(...sags)).toBeLessThanOrEqual(0.01);
  expect(Math.max(...sags)).toBeGreaterThan(0.005);
  expect(() => polylineOf(longWay, 0)).toThrow(RangeError);
});
