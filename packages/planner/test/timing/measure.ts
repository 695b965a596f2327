// Runs a planner, and measures its samples with no knowledge of how it works.
import { Estimator, MotionPlanner } from '../../src/timing/index.js';
import { AXES, ORIGIN, pointAt, randomFrom } from './paths.js';

export const PERIOD = 0.001;

export const distance = (p, q) => Math.sqrt((p.x - q.x) ** 2 + (p.y - q.y) ** 2 + (p.z - q.z) ** 2 + (p.a - q.a) ** 2);

export function copyOf({ position: p, slack: s, tag, fraction, speed, state }) {
  const motor = { x: p.x + s.x, y: p.y + s.y, z: p.z + s.z, a: p.a + s.a };
  return { position: { x: p.x, y: p.y, z: p.z, a: p.a }, motor, tag, fraction, speed, state };
}

/** A planner that holds all the moves, tagged from 1. */
export function loaded(moves, limits) {
  const planner = new MotionPlanner(limits);
  for (const [index, move] of moves.entries()) planner.push(move, index + 1);
  planner.finish();
  return planner;
}

/** Samples until the planner is in that state, or for that many seconds. */
export function runUntil(planner, end, samples = [copyOf(planner.sample)]) {
  for (let count = 1; count < 1e6; count++) {
    planner.advance(PERIOD);
    samples.push(copyOf(planner.sample));
    if (typeof end === 'number' ? count >= Math.round(end / PERIOD) : planner.sample.state === end) return samples;
  }
  throw new Error(`The planner never became ${end}.`);
}

export const run = (moves, limits) => runUntil(loaded(moves, limits), 'done');

export function estimate(moves, limits) {
  const estimator = new Estimator(limits);
  for (const move of moves) estimator.push(move);
  estimator.rest();
  return estimator.seconds;
}

/** Feeds the moves in fits and starts, with holds and overrides at random. Each sample notes the override. */
export function runDisturbed(moves, limits, seed) {
  const random = randomFrom(seed + 1);
  const planner = new MotionPlanner(limits);
  const samples = [copyOf(planner.sample)];
  const [supply, unrest] = [random.pick(1, 0.3, 0.02), random.pick(0.3, 0.03, 0.01)];
  let pushed = 0;
  while (pushed < moves.length || planner.sample.state !== 'done') {
    while (pushed < moves.length && random() < supply) {
      planner.push(moves[pushed], ++pushed);
      if (pushed === moves.length) planner.finish();
    }
    if (random() < unrest) {
      const override = () => planner.setOverride(random.pick(1, 0.02, 99.99, random.scale(0.2, 5)));
      const resume = () => planner.resume();
      random.pick(() => planner.brake(), resume, resume, resume, override, override)();
    }
    const part = random.pick(1, random());
    planner.advance(PERIOD * part);
    planner.advance(PERIOD * (1 - part));
    samples.push(copyOf(planner.sample));
    if (samples.length > 1e6) throw new Error('The planner never finished.');
  }
  return samples;
}

/** A motor's mean speed over each period, from rest to rest. */
export function speedsOf(samples, axis) {
  return [0, ...samples.slice(1).map(({ motor }, index) => (motor[axis] - samples[index].motor[axis]) / PERIOD), 0];
}

export const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** The peak speed and acceleration of any motor, each as a part of its limit. */
export function loadOf(samples, limits) {
  let [speed, acceleration] = [0, 0];
  for (const axis of AXES) {
    const speeds = speedsOf(samples, axis);
    const changes = speeds.slice(1).map((value, index) => (value - speeds[index]) / PERIOD);
    speed = Math.max(speed, largest(speeds) / limits[axis].maxSpeed);
    acceleration = Math.max(acceleration, largest(changes) / limits[axis].acceleration);
  }
  return { speed, acceleration };
}

/** Points that follow the moves to within `within`. */
export function polylineOf(moves, within = 1e-4) {
  const points = [ORIGIN];
  for (const move of moves.filter(({ to }) => to)) {
    const radius = move.kind === 'arc' ? distance(move.from, move.center) + 0.1 / move.sweep : 0;
    const count = radius ? Math.ceil(move.sweep / Math.sqrt((8 * within) / radius)) : 1;
    for (let index = 1; index <= count; index++) points.push(pointAt(move, index / count));
  }
  return points;
}

function distanceToSegment(p, a, b) {
  const dot =
    (p.x - a.x) * (b.x - a.x) + (p.y - a.y) * (b.y - a.y) + (p.z - a.z) * (b.z - a.z) + (p.a - a.a) * (b.a - a.a);
  const t = Math.min(1, Math.max(0, dot / (distance(a, b) ** 2 || 1)));
  return distance(p, {
    x: a.x + t * (b.x - a.x),
    y: a.y + t * (b.y - a.y),
    z: a.z + t * (b.z - a.z),
    a: a.a + t * (b.a - a.a),
  });
}

/** How far the points stray from the polyline at worst. Below `floor` it does not look closer. */
export function farthest(points, polyline, floor = 0) {
  const count = polyline.length - 1;
  let [worst, last] = [floor, 0];
  for (const point of points) {
    let nearest = Infinity;
    const start = last;
    for (let tried = 0; tried < count && nearest > worst; tried++) {
      const index = (start + tried) % count;
      const gap = distanceToSegment(point, polyline[index], polyline[index + 1]);
      if (gap < nearest) [nearest, last] = [gap, index];
    }
    worst = Math.max(worst, nearest);
  }
  return worst;
}

/** How far the samples and the program are from each other, in the worse direction. */
export function pathError(samples, moves, floor = 0) {
  const [positions, polyline] = [samples.map(({ position }) => position), [ORIGIN, ...polylineOf(moves)]];
  return Math.max(farthest(positions, polyline, floor), farthest(polyline, positions, floor));
}
