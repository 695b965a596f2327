import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fitRun } from '../../src/motion/compress.js';

function compress(times, tolerance) {
  const windows = { earliest: Float64Array.from(times, (time) => time - tolerance), latest: Float64Array.from(times) };
  const made = [];
  let commands = 0;
  for (let base = 0; made.length < times.length; commands++) {
    const { interval, count, add } = fitRun(windows, made.length, times.length, base);
    for (let step = 0; step < count; step++) {
      base += interval + add * step;
      made.push(base);
    }
  }
  return { made, commands };
}

it('puts every step in its window, whatever the gaps', () => {
  const gaps = fc.array(fc.oneof(fc.integer({ min: 500, max: 900 }), fc.integer({ min: 500, max: 2 ** 31 })));
  const property = fc.property(gaps, fc.nat(400), (gaps, tolerance) => {
    let time = 0;
    const times = gaps.map((gap) => {
      time += gap;
      return time;
    });
    const { made } = compress(times, tolerance);
    expect(times.filter((time, step) => !(made[step] <= time && made[step] >= time - tolerance))).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

it('needs one command for a steady speed, and few for a ramp', () => {
  const times = (timeOf) => Array.from({ length: 5000 }, (_, step) => Math.round(timeOf(step + 1)));
  expect(
    compress(
      times((step) => step * 777),
      400,
    ).commands,
  ).toBe(1);
  expect(
    compress(
      times((step) => 16e6 * Math.sqrt(step / 80_000)),
      400,
    ).commands,
  ).toBeLessThan(50);
});
