import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  distance,
  estimate,
  largest,
  loadOf,
  PERIOD,
  pathError,
  polylineOf,
  run,
  runDisturbed,
  speedsOf,
} from './measure.js';
import { AXES, jobs, ORIGIN, pointAt } from './paths.js';

const RUNS = 120;
const holds = (seed, arbitrary, check) => fc.assert(fc.property(arbitrary, check), { seed, numRuns: RUNS });

const withPlay = (random) => ({ backlash: random.pick(0, 0.05), directionChangeDelay: random.pick(0, 0, 0.01) });
const withJumps = (random) => ({ startStopSpeed: random.pick(3, 8, 8, 0), backlash: random.pick(0, 0, 0.05) });

function expectWithinLimits(samples, limits) {
  const load = loadOf(samples, limits);
  expect(load.speed).toBeLessThan(1 + 1e-6);
  expect(load.acceleration).toBeLessThan(1 + 1e-4);
}

function expectOnPath(samples, moves, limits) {
  const tolerance = Math.max(0, ...moves.map((move) => move.tolerance ?? 0));
  // The line between two samples cuts inside the curve that they lie on, and the reference is a polyline too.
  const sampling = (Math.hypot(...AXES.map((axis) => limits[axis].acceleration)) * PERIOD ** 2) / 8 + 1.2e-4;
  expect(pathError(samples, moves, tolerance)).toBeLessThanOrEqual(tolerance + sampling);
  expect(samples.at(-1).position).toEqual(moves.findLast(({ to }) => to)?.to ?? ORIGIN);
}

function expectInsideBox(samples, moves) {
  const points = polylineOf(moves, 1e-5);
  const arcs = moves.filter(({ kind }) => kind === 'arc');
  const allowed = Math.max(1e-12, ...arcs.map(({ tolerance }) => tolerance + 1e-4));
  for (const axis of AXES) {
    const beyond = (sign) => {
      const farthestOf = (values) => values.reduce((most, point) => Math.max(most, sign * point[axis]), -Infinity);
      return farthestOf(samples.map(({ position }) => position)) - farthestOf(points);
    };
    expect(Math.max(beyond(1), beyond(-1))).toBeLessThan(allowed);
  }
}

function expectNamesItsPlace(samples, moves) {
  let [excess, retreat, reached] = [0, 0, 0];
  for (const { position, tag, fraction } of samples) {
    retreat = Math.max(retreat, reached - (tag + fraction));
    reached = tag + fraction;
    const move = moves[tag - 1];
    if (move?.to) excess = Math.max(excess, distance(position, pointAt(move, fraction)) - move.tolerance);
  }
  expect(excess).toBeLessThan(5e-4);
  expect(retreat).toBeLessThan(1e-6);
  expect(samples.at(-1)).toMatchObject({ tag: moves.length, fraction: 1, speed: 0 });
}

function expectWithinFeed(samples, moves) {
  const ratios = samples.slice(1).map(({ position, tag }, index) => {
    const before = samples[index];
    const passed = moves.slice(Math.max(0, before.tag - 1), tag).filter(({ to }) => to);
    const feed = Math.max(1e-3, ...passed.map((move) => (move.kind === 'rapid' ? Infinity : move.feed / 60)));
    return distance({ ...position, a: 0 }, { ...before.position, a: 0 }) / PERIOD / feed;
  });
  expect(largest(ratios)).toBeLessThan(1 + 1e-6);
}

describe('on ugly paths and unlike axes', () => {
  it('keeps the limits, the feed and the tolerance, and takes the estimated time', () => {
    holds(1, jobs(), ({ moves, limits }) => {
      const samples = run(moves, limits);
      expectWithinLimits(samples, limits);
      expectWithinFeed(samples, moves);
      expectInsideBox(samples, moves);
      expectOnPath(samples, moves, limits);
      expectNamesItsPlace(samples, moves);
      expect(Math.abs((samples.length - 1.5) * PERIOD - estimate(moves, limits))).toBeLessThan(0.501 * PERIOD);
    });
  });

  it('keeps the limits and the tolerance through holds, overrides and running dry', () => {
    holds(2, jobs(), ({ moves, limits, seed }) => {
      const samples = runDisturbed(moves, limits, seed);
      expectWithinLimits(samples, limits);
      expectOnPath(samples, moves, limits);
      expectNamesItsPlace(samples, moves);
    });
  });

  it('moves the tool only with the backlash taken up, and waits before a motor reverses', () => {
    holds(3, jobs(withPlay), ({ moves, limits, seed }) => {
      const samples = seed % 2 ? run(moves, limits) : runDisturbed(moves, limits, seed);
      expectWithinLimits(samples, limits);
      expectOnPath(samples, moves, limits);
      for (const axis of AXES) {
        const { backlash, directionChangeDelay } = limits[axis];
        expect(playError(samples, axis, backlash)).toBeLessThan(limits[axis].acceleration * PERIOD ** 2 + 1e-5);
        expect(shortestReversal(speedsOf(samples, axis))).toBeGreaterThan(directionChangeDelay - 2.5 * PERIOD);
      }
    });
  });

  it('changes speed by no more than a ramp and one jump of the start/stop speed', () => {
    holds(4, jobs(withJumps), ({ moves, limits, seed }) => {
      const samples = seed % 2 ? run(moves, limits) : runDisturbed(moves, limits, seed);
      expect(loadOf(samples, limits).speed).toBeLessThan(1 + 1e-6);
      for (const axis of AXES) {
        const { acceleration, startStopSpeed } = limits[axis];
        const speeds = speedsOf(samples, axis);
        const window = Math.floor(startStopSpeed / acceleration / PERIOD) - 1;
        for (const periods of [1, Math.max(1, window)]) {
          const changes = speeds.slice(periods).map((speed, index) => speed - speeds[index]);
          expect(largest(changes)).toBeLessThan((startStopSpeed + acceleration * periods * PERIOD) * (1 + 1e-4));
        }
      }
    });
  });
});

/** How far the tool is from where a table with that much play would be pushed by the motor. */
function playError(samples, axis, backlash) {
  let table = 0;
  const errors = samples.map(({ motor, position }) => {
    table = Math.min(Math.max(table, motor[axis]), motor[axis] + backlash);
    return table - position[axis];
  });
  return largest(errors);
}

/** The shortest time at rest between motion one way and motion the other way. */
function shortestReversal(speeds) {
  let [shortest, sign, since] = [Infinity, 0, 0];
  for (const [index, speed] of speeds.entries()) {
    if (Math.abs(speed) < 0.002) continue;
    if (speed * sign < 0) shortest = Math.min(shortest, (index - since - 1) * PERIOD);
    [sign, since] = [Math.sign(speed), index];
  }
  return shortest;
}
