import { describe, expect, it } from 'vitest';
import { avrDictionary, connect } from './raw-host.js';

function withStepper({ invert = 0, pulse = 5, ...options } = {}) {
  const host = connect(options).configure(
    ['config_stepper', 0, 'step1', 'direction1', invert, pulse],
    ['config_trsync', 1],
    ['config_endstop', 2, 'input1', 1],
  );
  host.send(['reset_step_clock', 0, host.clock], ['set_next_step_dir', 0, 1]);
  return host;
}

const steps = (interval, count, add = 0) => ['queue_step', 0, interval, count, add];
const rises = (edges) => edges.filter(([, level]) => level === 1).map(([ticks]) => ticks);
const ARM = [
  ['trsync_start', 1, 0, 0, 9],
  ['stepper_stop_on_trigger', 0, 1],
];
const WATCH_FOR_LOW = ['endstop_home', 2, 0, 10, 4, 100, 0, 1, 7];

describe('a virtual stepper', () => {
  it.each([0, 2 ** 32 - 250])('steps by interval, count and add from clock %i', (startClock) => {
    const host = withStepper({ startClock });
    const edges = host.record('step1');
    host.send(steps(100, 3, -10), steps(200, 1));
    host.wait(1000);
    expect(rises(edges)).toEqual([100, 190, 270, 470]);
    expect(host.position()).toBe(4);
  });

  it('pulses low when inverted, and changes direction only when a pulse has ended', () => {
    const host = withStepper({ invert: 1 });
    const [step, direction] = [host.record('step1'), host.record('direction1')];
    host.send(steps(100, 1), ['set_next_step_dir', 0, 0], steps(100, 1));
    host.wait(1000);
    expect(step.join(' ')).toBe('100,0 105,1 200,0 205,1');
    expect(direction.join(' ')).toBe('0,1 105,0');
    expect(host.position()).toBe(0);
  });

  it('makes every edge a step when asked to', () => {
    const host = withStepper({ invert: -1 });
    const edges = host.record('step1');
    host.send(steps(100, 3));
    host.wait(1000);
    expect(edges.join(' ')).toBe('100,1 200,0 300,1');
  });

  it('delays steps that are too close, without a word', () => {
    const host = withStepper({ pulse: 20 });
    const edges = host.record('step1');
    host.send(steps(10, 3));
    host.wait(1000);
    expect(rises(edges)).toEqual([10, 50, 90]);
    expect(host.board.shutdownReason).toBeUndefined();
  });

  it('is as slow as an AVR when it stands in for one', () => {
    const host = withStepper({ dictionary: avrDictionary(), pulse: 80 });
    const edges = host.record('step1');
    host.send(steps(200, 3));
    host.wait(5000);
    expect(rises(edges)).toEqual([200, 660, 1120]);
  });

  it.each([
    [16_000, undefined],
    [500, 'Rescheduled timer in the past'],
  ])('shares the time of an AVR with an endstop that is polled every %i ticks', (restTicks, reason) => {
    const host = withStepper({ dictionary: avrDictionary(), pulse: 80 });
    host.send(['endstop_home', 2, 0, 10, 4, restTicks, 0, 1, 7], steps(600, 1000));
    host.wait(1e6);
    expect(host.board.shutdownReason).toBe(reason);
  });

  it("changes direction during the last pulse on the AVR's fast path", () => {
    const host = withStepper({ dictionary: avrDictionary(), pulse: 32 });
    host.send(steps(500, 1), ['set_next_step_dir', 0, 0], steps(500, 1));
    const stepLevels = [];
    host.board.watch('direction1', () => stepLevels.push(host.board.level('step1')));
    host.wait(5000);
    expect(stepLevels).toEqual([1]);
  });

  it('keeps its base time through a pause of more than a wrap', () => {
    const host = withStepper();
    host.send(steps(100, 1));
    host.wait(2 ** 32 + 1000);
    const edges = host.record('step1');
    host.send(steps(1500, 1));
    host.wait(1000);
    expect(rises(edges)).toEqual([600]);
  });

  it('gives a slot back when its command starts to run', () => {
    const host = withStepper({ poolSize: 2 });
    host.send(steps(100, 1), steps(100, 1), steps(100, 1));
    host.wait(105);
    host.send(steps(100, 1));
    expect(host.board.shutdownReason).toBeUndefined();
    host.send(steps(100, 1));
    expect(host.board.shutdownReason).toBe('Move queue overflow');
  });
});

describe('a trigger group', () => {
  it('stops the stepper after enough matching samples, and tells when the first was', () => {
    const host = withStepper();
    host.send(...ARM, WATCH_FOR_LOW, steps(20, 1000));
    host.wait(1050);
    host.board.drive('input1', 0);
    host.wait(1000);
    expect(host.take('trsync_state')).toMatchObject([{ can_trigger: 0, trigger_reason: 7, clock: 1130 }]);
    expect(host.ask(['endstop_query_state', 2])).toMatchObject({ homing: 1, next_clock: 1200, pin_value: 0 });
    expect(host.position()).toBe(56);
  });

  it('ignores a glitch, but not a later contact', () => {
    const host = withStepper();
    host.send(...ARM, WATCH_FOR_LOW);
    for (const [ticks, level] of [
      [95, 0],
      [20, undefined],
      [400, 0],
    ]) {
      host.wait(ticks);
      host.board.drive('input1', level);
    }
    host.wait(1000);
    expect(host.take('trsync_state')).toMatchObject([{ clock: 630 }]);
  });

  it('fires on a switch that is already closed, and keeps that first reason', () => {
    const host = withStepper();
    host.board.drive('input1', 0);
    host.send(...ARM, WATCH_FOR_LOW);
    host.wait(100);
    expect(host.ask(['trsync_trigger', 1, 3])).toMatchObject({ trigger_reason: 7, clock: 0 });
  });

  it('fires at its latest timeout', () => {
    const host = withStepper();
    host.send(...ARM, ['trsync_set_timeout', 1, 250], steps(100, 50), ['trsync_set_timeout', 1, 550]);
    host.wait(10_000);
    expect(host.take('trsync_state')).toMatchObject([{ trigger_reason: 9, clock: 550 }]);
    expect(host.position()).toBe(5);
  });

  it('leaves the stepper discarding steps until its clock is reset, and with direction 0', () => {
    const host = withStepper();
    host.send(...ARM, steps(100, 50), ['trsync_trigger', 1, 3], steps(100, 50));
    host.wait(10_000);
    expect([host.position(), host.board.level('direction1')]).toEqual([0, 0]);
    host.send(['reset_step_clock', 0, host.clock], steps(100, 2));
    host.wait(10_000);
    expect(host.position()).toBe(-2);
  });

  it('protects nothing once it has fired', () => {
    const host = withStepper();
    host.board.drive('input1', 0);
    host.send(ARM[0], ['trsync_trigger', 1, 3], ARM[1], WATCH_FOR_LOW, steps(100, 20));
    host.wait(10_000);
    expect(host.position()).toBe(20);
  });

  it('reports at its period until the host triggers it', () => {
    const host = withStepper();
    host.send(['trsync_start', 1, 100, 200, 9]);
    host.wait(400);
    host.send(['trsync_trigger', 1, 3]);
    host.wait(1000);
    expect(host.take('trsync_state').map(({ clock }) => clock)).toEqual([100, 300, 0]);
  });
});
