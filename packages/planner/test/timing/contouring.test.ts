import { describe, expect, it } from 'vitest';
import { distance, estimate, farthest, largest, loadOf, PERIOD, pathError, run, speedsOf } from './measure.js';
import { limitsOf, ORIGIN, Pen } from './paths.js';

const limits = limitsOf();
const positionsOf = (samples) => samples.map(({ position }) => position);
/** How near the sampled path comes to a point. */
const missOf = (samples, point) => farthest([{ ...ORIGIN, ...point }], positionsOf(samples));
const slowestOf = (samples, from, to) => Math.min(...samples.slice(from, to).map(({ speed }) => speed));

function circleOfLines(radius, count, style = {}) {
  const pen = new Pen(style);
  const round = (value) => Math.round(value * 1000) / 1000;
  for (let index = 1; index <= count; index++) {
    const angle = (2 * Math.PI * index) / count;
    pen.line({ x: round(radius * Math.sin(angle)), y: round(radius * (1 - Math.cos(angle))) });
  }
  return pen.moves;
}

function squareSpiral(style = {}) {
  const pen = new Pen(style);
  for (let ring = 1; ring <= 4; ring++) {
    pen
      .line({ x: 2 * ring })
      .line({ y: 2 * ring })
      .line({ x: -2 * ring })
      .line({ y: -2 * ring });
  }
  return pen.moves;
}

describe('a single move', () => {
  it('takes the time of a trapezoid, or of a triangle where it is short', () => {
    expect(estimate(new Pen().line({ x: 100 }, { feed: 3000 }).moves, limits)).toBeCloseTo(2.1, 9);
    expect(estimate(new Pen().line({ x: 5 }).moves, limits)).toBeCloseTo(0.2, 9);
  });

  it('runs a rapid as fast as its slowest axis allows', () => {
    const { moves } = new Pen().rapid({ x: 100, y: 100 });
    expect(estimate(moves, limits)).toBeCloseTo(1.2, 9);
    expect(estimate(moves, limitsOf({}, { y: { maxSpeed: 10, acceleration: 100 } }))).toBeCloseTo(10.1, 9);
  });

  it('measures the feed through X, Y and Z, or on the fourth axis where that moves alone', () => {
    const quick = limitsOf({ maxSpeed: 1000, acceleration: 1e9 });
    expect(estimate(new Pen().line({ x: 10, a: 360 }, { feed: 600 }).moves, quick)).toBeCloseTo(1, 5);
    expect(estimate(new Pen().line({ a: 360 }, { feed: 600 }).moves, quick)).toBeCloseTo(36, 5);
  });

  it.each([0, 0.02])('follows an arc to within 0.0001 mm at the tolerance %d', (tolerance) => {
    const samples = run(new Pen({ tolerance }).arc({ radius: 8, start: 0, turn: 2 * Math.PI }).moves, limits);
    const errors = samples.map(({ position }) => Math.hypot(position.x + 8, position.y) - 8);
    expect(largest(errors)).toBeLessThan(tolerance === 0 ? 2e-6 : 1e-4);
  });
});

describe('look-ahead', () => {
  it('reaches full speed on micrometre moves', () => {
    const pen = new Pen();
    for (let index = 1; index <= 30_000; index++) pen.line({ x: index / 1000 });
    expect(estimate(pen.moves, limits)).toBeCloseTo(0.5, 6);
  });

  it('looks past thousands of moves that cannot merge', () => {
    const pen = new Pen();
    for (let index = 1; index <= 6000; index++) pen.line({ x: index / 200 }, { feed: index % 2 ? 6000 : 9000 });
    expect(estimate(pen.moves, limits)).toBeCloseTo(0.5, 6);
  });

  it('slows down before a move with a lower feed', () => {
    const samples = run(new Pen().line({ x: 30 }).line({ x: 31 }, { feed: 600 }).moves, limits);
    expect(largest(samples.filter(({ position }) => position.x >= 30).map(({ speed }) => speed))).toBeCloseTo(10, 6);
  });

  it.each([200, 1000, 5000])('runs a circle of %d rounded lines about as fast as the arc', (count) => {
    const arc = estimate(new Pen().arc({ radius: 10, start: -Math.PI / 2, turn: 2 * Math.PI }).moves, limits);
    expect(estimate(circleOfLines(10, count), limits) / arc).toBeLessThan(1.02);
  });

  it('keeps its speed from a line into a tangent helix and out again', () => {
    const pen = new Pen({ feed: 1800 }).line({ x: 10, z: -1, a: 2 });
    pen.arc({ radius: 10, start: -Math.PI / 2, turn: 1, rise: { z: -1, a: 2 } });
    pen.line({ x: pen.at.x + 10 * Math.cos(1), y: pen.at.y + 10 * Math.sin(1), z: -3, a: 6 });
    expect(slowestOf(run(pen.moves, limits), 100, -100)).toBeGreaterThan(29.9);
  });

  it('does not tilt a long wall to take in the curve that follows it', () => {
    const pen = new Pen().line({ x: 50 });
    for (let step = 1; step <= 20; step++) {
      pen.line({ x: 50 + 10 * Math.sin(step / 50), y: 10 - 10 * Math.cos(step / 50) });
    }
    const wall = run(pen.moves, limits).filter(({ position }) => position.x < 48);
    expect(largest(wall.map(({ position }) => position.y))).toBeLessThan(0.0021);
  });
});

describe('a corner', () => {
  it('is rounded by the whole tolerance, without a stop', () => {
    const samples = run(new Pen({ tolerance: 0.1 }).line({ x: 10 }).line({ y: 10 }).moves, limits);
    expect(missOf(samples, { x: 10 })).toBeCloseTo(0.1, 3);
    expect(slowestOf(samples, 100, -100)).toBeGreaterThan(10);
  });

  it.each([
    ['a rapid and a cut', new Pen().rapid({ x: 10 }).line({ y: 10 })],
    ['a cut and a rapid', new Pen().line({ x: 10 }).rapid({ y: 10 })],
    ['the way into a hole and the way out', new Pen().line({ x: 10 }).line({ x: 0 })],
    ['an exact move and the next', new Pen().line({ x: 10 }, { tolerance: 0 }).line({ y: 10 })],
    ['a move and an exact one', new Pen().line({ x: 10 }).line({ y: 10 }, { tolerance: 0 })],
  ])('stays sharp between %s', (_, { moves }) => {
    expect(missOf(run(moves, limits), { x: 10 })).toBeLessThan(1e-4);
  });

  it('is passed at the feed where a rapid runs straight into a cut', () => {
    const samples = run(new Pen().rapid({ z: -10 }).line({ z: -20 }, { feed: 1200 }).moves, limits);
    expect(slowestOf(samples, 50, -50)).toBeCloseTo(20, 6);
  });

  it('stops under exact stop even where the path goes straight on', () => {
    expect(estimate(new Pen({ tolerance: 0 }).line({ x: 5 }).line({ x: 10 }).moves, limits)).toBeCloseTo(0.4, 9);
  });
});

describe('a wide turn', () => {
  it('saves a third more than a plain blend could', () => {
    const moves = squareSpiral();
    const saved = estimate(squareSpiral({ tolerance: 0 }), limits) - estimate(moves, limits);
    expect(saved / (moves.length - 1)).toBeGreaterThan(0.02);
    const samples = run(moves, limits);
    expect(loadOf(samples, limits).acceleration).toBeLessThan(1.0001);
    expect(pathError(samples, moves, 0.02)).toBeLessThan(0.0201);
  });

  it('never passes the outermost walls', () => {
    const positions = positionsOf(run(squareSpiral(), limits));
    expect(largest(positions.flatMap(({ x, y }) => [x, y]))).toBeLessThan(8 + 1e-12);
  });

  it('never dips below a floor', () => {
    const { moves } = new Pen().line({ z: -9 }).line({ z: 0 }).line({ x: 5 }).line({ z: -3 }).line({ x: 9 });
    const floor = positionsOf(run(moves, limits)).filter(({ x }) => x > 4);
    expect(Math.min(...floor.map(({ z }) => z))).toBeGreaterThan(-3 - 1e-12);
  });

  it('is not taken at a finishing feed, or by an axis with backlash', () => {
    for (const samples of [
      run(squareSpiral({ feed: 480 }), limits),
      run(squareSpiral(), limitsOf({ backlash: 0.01 })),
    ]) {
      const firstRing = samples.filter(({ tag }) => tag <= 3).map(({ position }) => position.y);
      expect(largest(firstRing)).toBeLessThan(2 + 1e-12);
    }
  });
});

describe('the start/stop speed', () => {
  const jumpy = limitsOf({ startStopSpeed: 10 });

  it('needs no ramp at or below it, also round a square corner', () => {
    expect(estimate(new Pen({ feed: 600 }).line({ x: 20 }).line({ y: 20 }).moves, jumpy)).toBeCloseTo(4, 9);
  });

  it('shortens the ramps above it', () => {
    expect(estimate(new Pen({ feed: 3000 }).line({ x: 100 }).moves, jumpy)).toBeCloseTo(2 + 40 ** 2 / (500 * 50), 9);
  });

  it('is of as much use far above the feed as at it', () => {
    const stairs = new Pen({ feed: 600 });
    for (let step = 1; step <= 10; step++) stairs.line({ x: step / 2 }).line({ y: step / 2 });
    expect(estimate(stairs.moves, limitsOf({ startStopSpeed: 25 }))).toBeCloseTo(estimate(stairs.moves, jumpy), 9);
  });

  it('does not stop at a corner that a blend takes sooner', () => {
    const polygon = new Pen({ feed: 6000 });
    for (let side = 1; side <= 36; side++) {
      polygon.line({ x: 5 * Math.cos((side * Math.PI) / 6) - 5, y: 5 * Math.sin((side * Math.PI) / 6) });
    }
    const plainSeconds = estimate(polygon.moves, limitsOf());
    expect(estimate(polygon.moves, limitsOf({ startStopSpeed: 25 }))).toBeLessThan(plainSeconds);
  });

  it('is not used again before a ramp would have covered it', () => {
    const pen = new Pen({ tolerance: 0 });
    for (let index = 1; index <= 40; index++) pen.line({ x: (index % 2) * (index % 5 ? 0.01 : 0.5) });
    const speeds = speedsOf(run(pen.moves, jumpy), 'x');
    const jumps = speeds.flatMap((speed, index) => (Math.abs(speed - speeds[index - 2]) > 1.001 ? [index] : []));
    const gaps = jumps.slice(1).map((index, at) => index - jumps[at]);
    expect(Math.min(...gaps.filter((gap) => gap > 2)) * PERIOD).toBeGreaterThan(0.017);
  });
});

describe('a reversal', () => {
  const thereAndBack = new Pen().line({ x: 5 }).line({ x: 0 }).moves;

  it('waits for the direction change delay', () => {
    expect(estimate(thereAndBack, limitsOf({ directionChangeDelay: 0.05 }))).toBeCloseTo(0.45, 9);
  });

  it('does not wait where the axis has stood still for long enough', () => {
    const { moves } = new Pen().line({ x: 20 }).line({ y: 20 }).line({ x: 0 });
    expect(estimate(moves, limitsOf({ directionChangeDelay: 0.05 }))).toBeCloseTo(estimate(moves, limits), 9);
  });

  it('takes up backlash with the tool at rest, and counts the time', () => {
    const loose = limitsOf({ backlash: 0.05 });
    const samples = run(thereAndBack, loose);
    expect(estimate(thereAndBack, loose)).toBeCloseTo(0.42, 9);
    expect(samples[210]).toMatchObject({ position: { x: 5 }, motor: { x: expect.closeTo(4.975, 9) } });
    expect(samples.at(-1).motor.x).toBeCloseTo(-0.05, 12);
  });

  it('takes up backlash where an axis turns back within an arc', () => {
    const samples = run(new Pen().arc({ radius: 5, start: -1, turn: 2 }).moves, limitsOf({ backlash: 0.05 }));
    const takingUp = samples.filter(({ motor, position }) => Math.abs(motor.x - position.x + 0.025) < 0.02);
    expect(takingUp.length).toBeGreaterThan(5);
    expect(distance(takingUp[0].position, { ...ORIGIN, x: 5 - 5 * Math.cos(1), y: 5 * Math.sin(1) })).toBeLessThan(
      1e-3,
    );
  });
});
