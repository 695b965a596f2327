import { describe, expect, it } from 'vitest';
import { defaultLimits, MotionPlanner } from '../../src/timing/index.js';
import { loaded, loadOf, runUntil } from './measure.js';
import { limitsOf, ORIGIN, Pen } from './paths.js';

const limits = limitsOf();
const longLine = (style = {}) => new Pen({ feed: 3000 }).line({ x: 1000 }, style).moves;

describe('a hold', () => {
  it('brakes at once as hard as it may, and resumes to the very same end', () => {
    const planner = loaded(longLine(), limits);
    planner.advance(1);
    planner.brake();
    expect(planner.sample.state).toBe('moving');
    planner.advance(5);
    expect(planner.sample).toMatchObject({ state: 'held', speed: 0, tag: 1, fraction: expect.closeTo(0.05, 9) });
    planner.resume();
    planner.advance(100);
    expect(planner.sample).toMatchObject({ state: 'done', position: { ...ORIGIN, x: 1000 }, fraction: 1 });
  });

  it('stays on an arc', () => {
    const planner = loaded(new Pen().arc({ radius: 10, start: 0, turn: 6 }).moves, limits);
    const samples = runUntil(planner, 0.4);
    planner.brake();
    const { position, fraction } = runUntil(planner, 'held', samples).at(-1);
    expect(
      Math.hypot(position.x + 10 - 10 * Math.cos(6 * fraction), position.y - 10 * Math.sin(6 * fraction)),
    ).toBeLessThan(1e-3);
    expect(loadOf(samples, limits).acceleration).toBeLessThan(1.0001);
  });

  it('keeps what is left of a dwell', () => {
    const planner = loaded(new Pen().dwell(2).moves, limits);
    planner.advance(0.5);
    planner.brake();
    planner.advance(10);
    expect(planner.sample).toMatchObject({ state: 'held', tag: 1, fraction: 0.25 });
    planner.resume();
    planner.advance(1.4);
    expect(planner.sample.state).toBe('moving');
    planner.advance(0.2);
    expect(planner.sample.state).toBe('done');
  });
});

describe('a committed move', () => {
  const tap = new Pen({ feed: 600, overridable: false })
    .line({ z: -10 }, { commitment: 'opens' })
    .dwell(0.1, { commitment: 'continues' })
    .line({ z: 0 }, { commitment: 'continues' })
    .rapid({ x: 10 }).moves;

  it('does not start under a hold', () => {
    const planner = loaded(tap, limits);
    planner.brake();
    planner.advance(1);
    expect(planner.sample).toMatchObject({ state: 'held', position: ORIGIN, tag: 0 });
  });

  it('runs to the end of its commitment once it has started', () => {
    const planner = loaded(tap, limits);
    planner.advance(0.01);
    planner.brake();
    planner.advance(10);
    expect(planner.sample).toMatchObject({
      state: 'held',
      tag: 3,
      fraction: 1,
      position: { x: 0, z: expect.closeTo(0, 9) },
    });
  });

  it('waits until all of its commitment has been pushed', () => {
    const planner = new MotionPlanner(limits);
    for (const [index, move] of tap.slice(0, 3).entries()) planner.push(move, index + 1);
    planner.advance(1);
    expect([planner.sample.state, planner.sample.position.z, planner.wantsMore]).toEqual(['starved', 0, true]);
    planner.push(tap[3], 4);
    planner.advance(0.5);
    expect(planner.sample.speed).toBe(10);
  });
});

describe('an override', () => {
  it.each([
    [0.02, 1],
    [1.5, 75],
    [99.99, 100],
  ])('of %d takes effect within a move', (factor, speed) => {
    const planner = loaded(longLine(), limits);
    planner.advance(1);
    planner.setOverride(factor);
    planner.advance(Math.abs(speed - 50) / 500);
    expect(planner.sample.speed).toBeCloseTo(speed, 6);
  });

  it.each([
    [{ kind: 'rapid' }, 100],
    [{ overridable: false }, 50],
  ])('leaves %o alone', (style, speed) => {
    const planner = loaded(longLine(style), limits);
    planner.setOverride(0.1);
    planner.advance(1);
    expect(planner.sample.speed).toBe(speed);
  });

  it('outlasts a reset, which forgets the moves and the brake', () => {
    const planner = loaded(longLine(), limitsOf({ backlash: 0.1 }));
    planner.setOverride(0.5);
    planner.advance(1);
    planner.brake();
    planner.reset({ ...ORIGIN, x: 2000 }, { ...ORIGIN, x: -0.1 });
    expect(planner.sample).toMatchObject({ state: 'done', tag: 0, position: { x: 2000 }, slack: { x: -0.1 } });
    planner.push({ ...longLine()[0], from: { ...ORIGIN, x: 2000 } }, 7);
    planner.finish();
    planner.advance(0.05);
    expect(planner.sample).toMatchObject({ tag: 7, speed: expect.closeTo(25, 9), slack: { x: -0.1 } });
  });
});

describe('the supply of moves', () => {
  it('ends on a ramp when it runs dry, and goes on when more come', () => {
    const { moves } = new Pen().line({ x: 30 }).line({ x: 60 });
    const planner = new MotionPlanner(limits);
    planner.push(moves[0], 1);
    const samples = runUntil(planner, 1);
    expect(planner.sample).toMatchObject({ state: 'starved', position: moves[0].to, tag: 1, fraction: 1 });
    planner.push(moves[1], 2);
    planner.finish();
    expect(runUntil(planner, 'done', samples).at(-1).position).toEqual(moves[1].to);
    expect(loadOf(samples, limits).acceleration).toBeLessThan(1.0001);
  });

  it('is wanted for some seconds ahead and no more, and is then enough for full speed', () => {
    const planner = new MotionPlanner(limits);
    const pen = new Pen();
    let [lead, slowest] = [0, Infinity];
    for (let tick = 0; tick < 500; tick++) {
      while (planner.wantsMore) planner.push(pen.line({ x: pen.at.x + 0.1 }).moves.at(-1), pen.moves.length);
      planner.advance(0.02);
      lead = Math.max(lead, pen.at.x - planner.sample.position.x);
      if (tick > 10) slowest = Math.min(slowest, planner.sample.speed);
    }
    expect(slowest).toBeCloseTo(100, 6);
    expect(lead).toBeLessThan(600);
  });
});

describe('bad input', () => {
  const [line] = longLine();
  const [arc] = new Pen().arc({ radius: 1, start: 0, turn: 1 }).moves;

  it.each([
    [{ ...line, from: { ...ORIGIN, y: 0.001 } }, /starts at X0 Y0.001 Z0 A0, but the path so far ends at X0 Y0 Z0 A0/],
    [{ ...line, to: { ...ORIGIN, z: Number.NaN } }, /finite number for each axis/],
    [{ ...line, feed: 0 }, /feed/],
    [{ ...line, tolerance: -1 }, /tolerance/],
    [{ ...line, kind: 'probe' }, /not probe/],
    [{ ...arc, sweep: 7 }, /sweep/],
    [{ ...arc, plane: 'xz' }, /plane/],
    [{ ...arc, sweep: 2 }, /does not lead to its end/],
    [{ ...arc, clockwise: true }, /does not lead to its end/],
    [{ kind: 'dwell', seconds: Infinity }, /seconds/],
  ])('is refused, and changes nothing: %#', (move, message) => {
    const planner = new MotionPlanner(defaultLimits);
    expect(() => planner.push(move, 1)).toThrow(message);
    planner.push(line, 1);
    planner.finish();
    planner.advance(100);
    expect(planner.sample).toMatchObject({ state: 'done', position: line.to });
  });

  it('is refused in limits, overrides and times', () => {
    expect(() => new MotionPlanner(limitsOf({}, { z: { acceleration: 0 } }))).toThrow(/z.acceleration must be/);
    expect(() => new MotionPlanner(limitsOf({ backlash: -1 }))).toThrow(/x.backlash must be/);
    expect(() => new MotionPlanner(limits).setOverride(0)).toThrow(/override/);
    expect(() => new MotionPlanner(limits).advance(Number.NaN)).toThrow(/NaN/);
  });
});
