import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Estimator, Tracer } from '../../src/timing/index.js';
import { estimate, loaded } from './measure.js';
import { jobs, limitsOf, ORIGIN, Pen } from './paths.js';

const limits = limitsOf();

function trace(moves, period) {
  const samples = [];
  const tracer = new Tracer(limits, {
    period,
    onSample: (seconds, position) => samples.push({ seconds, ...position }),
  });
  for (const move of moves) tracer.push(move);
  tracer.end();
  return samples;
}

function wave(count) {
  const pen = new Pen();
  for (let index = 1; index <= count; index++) {
    pen.line({ x: index / 5, y: Math.round(3000 * Math.sin(index / 20)) / 1000 });
  }
  return pen.moves;
}

describe('an estimate', () => {
  it('counts ramps, dwells and rests, at an override', () => {
    const { moves } = new Pen().line({ x: 100 }).dwell(1.5).line({ x: 200 }).line({ x: 300 });
    const estimator = new Estimator(limits, { start: ORIGIN, override: 0.5 });
    for (const move of moves) {
      estimator.push(move);
      estimator.rest();
    }
    expect(estimator.seconds).toBeCloseTo(3 * 2.1 + 1.5, 9);
  });

  it('keeps up with a long path before it ends', () => {
    const moves = wave(20_000);
    const estimator = new Estimator(limits);
    for (const move of moves) estimator.push(move);
    expect(estimator.seconds / estimate(moves, limits)).toBeGreaterThan(0.95);
  });

  it('tells for each tag the time at which the planner ends that move', () => {
    const check = ({ moves, limits: unlike }) => {
      const ends = [];
      const estimator = new Estimator(unlike, {
        start: ORIGIN,
        onTimed: (tag, seconds) => ends.push({ tag, seconds }),
      });
      for (const [index, move] of moves.entries()) estimator.push(move, index + 1);
      estimator.rest();
      expect(ends.map(({ tag }) => tag)).toEqual(moves.map((_, index) => index + 1));
      const planner = loaded(moves, unlike);
      let now = 0;
      for (const { tag, seconds } of ends.filter((end) => end.seconds > now + 3e-5)) {
        if (seconds < now + 3e-5) continue;
        planner.advance(seconds - 1e-5 - now);
        expect(planner.sample.tag).toBeLessThanOrEqual(tag);
        planner.advance(2e-5);
        expect(planner.sample.tag + planner.sample.fraction).toBeGreaterThan(tag + 1 - 1e-6);
        now = seconds + 1e-5;
      }
    };
    fc.assert(
      fc.property(
        jobs((random) => ({ backlash: random.pick(0, 0, 0.05) })),
        check,
      ),
      { seed: 5, numRuns: 100 },
    );
  });
});

describe('a trace', () => {
  it('samples evenly, and ends with the first sample that finds the motion over', () => {
    const samples = trace(new Pen().line({ x: 5 }).moves, 0.08);
    expect(samples.map(({ seconds, x }) => [seconds, Number(x.toFixed(9))])).toEqual([
      [0, 0],
      [0.08, 1.6],
      [0.16, 4.6],
      [0.24, 5],
    ]);
  });

  it('has one sample where nothing moves', () => {
    expect(trace([], 0.001)).toEqual([{ seconds: 0, ...ORIGIN }]);
  });

  it.each([0.01, 7])('takes the estimated time over a long path at the period %d', (period) => {
    const moves = wave(8000);
    expect(trace(moves, period).length - 1).toBe(Math.ceil(estimate(moves, limits) / period));
  });
});
