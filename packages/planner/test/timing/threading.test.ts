import { describe, expect, it } from 'vitest';
import { copyOf, estimate, largest, loaded, loadOf, PERIOD, run } from './measure.js';
import { limitsOf, Pen } from './paths.js';

const limits = limitsOf();
const LEAD = 2;
const thread = { kind: 'thread', lead: LEAD, indexZ: 0, spindleSpeed: 600, tolerance: 0, commitment: 'opens' };

/** Tapered passes, each deeper and each starting at another Z. */
function passes(style = {}) {
  const pen = new Pen({ tolerance: 0 });
  for (const depth of [0.2, 0.35, 0.45]) {
    pen.rapid({ x: -depth, z: -depth }).line({ x: 1 - depth, z: -40 }, { ...thread, ...style });
    pen.rapid({ x: 3 }, { commitment: 'continues' }).rapid({ z: 0 });
  }
  return pen.moves;
}

/** Runs beside a spindle, and notes in each sample how far Z is from the groove through Z0 at the index. */
function cut(planner, turnsPerSecondAt, each = () => {}) {
  const samples = [copyOf(planner.sample)];
  let turns = 0.37;
  while (planner.sample.state === 'moving') {
    const turnsPerSecond = turnsPerSecondAt(samples.length * PERIOD);
    planner.advance(PERIOD, { turnsPerSecond, secondsToIndex: (Math.ceil(turns) - turns) / turnsPerSecond });
    turns += turnsPerSecond * PERIOD;
    const phase = planner.sample.position.z / LEAD + turns;
    samples.push({ ...copyOf(planner.sample), miss: (phase - Math.round(phase)) * LEAD });
    each(planner.sample);
  }
  return samples;
}

const inGroove = (samples) => samples.filter(({ tag, position: { z } }) => tag % 4 === 2 && z < -6 && z > -34);

describe('a thread', () => {
  it.each([4, 10, 23.7])('lands every pass in one groove at %d turns a second, whatever the override', (speed) => {
    const planner = loaded(passes(), limitsOf({ backlash: 0.05, startStopSpeed: 0 }));
    planner.setOverride(0.5);
    const samples = cut(planner, () => speed);
    expect(new Set(inGroove(samples).map(({ tag }) => tag)).size).toBe(3);
    expect(largest(inGroove(samples).map(({ miss }) => miss))).toBeLessThan(1e-6);
    expect(loadOf(samples, limits).acceleration).toBeLessThan(1.0001);
  });

  it('follows a spindle whose speed wanders', () => {
    const samples = cut(loaded(passes(), limits), (seconds) => 10 + Math.sin(5 * seconds));
    expect(largest(inGroove(samples).map(({ miss }) => miss))).toBeLessThan(0.002);
    expect(loadOf(samples, limits).acceleration).toBeLessThan(1.0001);
  });

  it('keeps the limits when the spindle races within a pass', () => {
    const samples = cut(loaded(passes().slice(0, 3), limits), (seconds) => (seconds < 0.5 ? 10 : 80));
    const load = loadOf(samples, limits);
    expect(Math.max(load.speed, load.acceleration)).toBeLessThan(1.0001);
    expect(samples.at(-1).position.z).toBe(-40);
  });

  it('goes by the commanded speed where there is no measurement, in the estimated time', () => {
    const samples = run(passes(), limits);
    const phases = samples.map((sample, index) => ({
      ...sample,
      phase: sample.position.z / LEAD + 10 * index * PERIOD,
    }));
    expect(largest(inGroove(phases).map(({ phase }) => phase - Math.round(phase)))).toBeLessThan(1e-6);
    expect((samples.length - 1) * PERIOD).toBeCloseTo(estimate(passes(), limits), 2);
  });

  it('finishes the pass and the retreat before it holds', () => {
    const planner = loaded(passes(), limits);
    const samples = cut(
      planner,
      () => 10,
      ({ position }) => position.z < -10 && planner.brake(),
    );
    expect(samples.at(-1)).toMatchObject({ state: 'held', tag: 3, fraction: 1 });
    expect(largest(inGroove(samples).map(({ miss }) => miss))).toBeLessThan(1e-6);
  });

  it('can be held while it waits for the index', () => {
    const planner = loaded(new Pen().line({ z: -40 }, thread).moves, limits);
    planner.advance(0.01, { turnsPerSecond: 1, secondsToIndex: 0.5 });
    planner.brake();
    planner.advance(2, { turnsPerSecond: 1, secondsToIndex: 0.49 });
    expect(planner.sample).toMatchObject({ state: 'held', position: { z: 0 } });
  });

  it.each([
    [-40, 51, /At 3060 rpm .* Z cannot keep up with it. Run it at 3000 rpm or less/],
    [-5, 30, /the pass ends before Z is up to speed. Run it at 1500 rpm or less/],
    [-40, 0, /not turning/],
  ])('to Z%d is refused before it starts at %d turns a second', (z, turnsPerSecond, message) => {
    const planner = loaded(new Pen().line({ z }, thread).moves, limits);
    expect(() => planner.advance(1, { turnsPerSecond, secondsToIndex: 0 })).toThrow(message);
    expect(planner.sample.position.z).toBe(0);
  });
});
