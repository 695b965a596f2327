import { describe, expect, it } from 'vitest';
import { PointToPoint } from '../../src/index.js';
import { finalSpeed, INPUT, LIMITS, off, on, simulate, WIRING, ZERO } from './rig.js';

describe('pulses', () => {
  it('start promptly, and each comes at most 25 µs before its true time', async () => {
    const { queue, rest, pulses, machine } = simulate();
    const askedAt = machine.seconds;
    queue({ to: { x: 60 } });
    await rest();
    expect(pulses[0].seconds - askedAt).toBeLessThan(0.07);
    const trueTime = (mm) => {
      if (mm < 10) return Math.sqrt(mm / 250);
      return mm < 50 ? 0.1 + mm / 100 : 0.8 - Math.sqrt((60 - mm) / 250);
    };
    // At the very ends of a ramp, the straight lines between samples add an error of their own.
    const errors = pulses.slice(50, -50).map(({ seconds, step }) => seconds - trueTime((step - 0.5) / 100));
    expect(Math.max(...errors) - Math.min(...errors)).toBeLessThan(28e-6);
  });

  it('go to both motors of an axis on any lines, one of them reversed', async () => {
    const x = { ...WIRING.axes.x, motors: [{ line: 7 }, { line: 4, reversed: true }] };
    const signals = { stepPolarity: 'low', enablePolarity: 'high' };
    const { queue, rest, machine } = simulate({ wiring: { axes: { x }, signals } });
    queue({ to: { x: 3 } }, { to: { x: 2 } });
    await rest();
    expect([machine.motorSteps('x'), machine.position.x]).toEqual([[200, 200], 2]);
  });

  it('come on time after a pause longer than the wrap of the clock', async () => {
    const { queue, rest, machine } = simulate({ machine: { board: { clockFrequency: 500e6 } } });
    queue({ to: { z: 1 } }, { to: { x: 12 }, speed: 1 }, { to: { z: 2 } });
    expect([(await rest()).alarm, machine.steps]).toEqual([undefined, { ...ZERO, x: 1200, z: 200 }]);
  });

  it('find the drives enabled only while they last, with dynamic enable', async () => {
    const { queue, rest, machine } = simulate({ wiring: { signals: { dynamicEnable: true } } });
    expect(machine.drivesEnabled).toBe(false);
    queue({ to: { x: 3 } });
    await rest();
    expect([machine.position.x, machine.drivesEnabled]).toEqual([3, false]);
  });

  it('leave the drives holding for a moment after a trip, with dynamic enable', async () => {
    const { board, queue, wait, alarm, machine } = simulate({ wiring: { signals: { dynamicEnable: true } } });
    queue({ to: { x: 300 } });
    wait(1);
    machine.setInput(INPUT.limit, true);
    wait(0.2);
    expect(machine.drivesEnabled).toBe(true);
    await alarm();
    expect(machine.drivesEnabled).toBe(false);
    await board.close();
    machine.advanceTo(machine.seconds + 5);
    expect(machine.drivesEnabled).toBe(false);
  });
});

describe('the status', () => {
  it('shows where the board is, and not what was sent ahead', async () => {
    const { queue, wait, board, machine } = simulate();
    queue({ to: { x: 100 } });
    expect(board.poll()).toMatchObject({ commandsTaken: 1, motion: 'busy', tag: 0 });
    wait(0.5);
    const { position, steps, fraction, speed } = board.poll();
    expect(Math.abs(steps.x - machine.steps.x)).toBeLessThanOrEqual(1);
    expect([fraction, speed]).toEqual([expect.closeTo(position.x / 100), 100]);
  });

  it('asks for no more entries behind a long queue', () => {
    const { queue, wait, board } = simulate();
    expect(board.poll().wantsMore).toBe(true);
    queue({ to: { x: 100 } }, on(1), ...Array.from({ length: 300 }, (_, x) => ({ to: { x } })));
    wait(0.1);
    expect(board.poll().wantsMore).toBe(false);
  });
});

describe('a hold', () => {
  it('begins to brake within 0.2 s', () => {
    const { queue, send, wait, pulses } = simulate();
    queue({ to: { x: 500 } });
    wait(1);
    send({ kind: 'hold' });
    wait(0.2);
    expect(finalSpeed(pulses)).toBeLessThan(90);
  });

  it('lasts with nothing to brake, and keeps moves and queued outputs waiting', async () => {
    const { queue, send, wait, rest, machine } = simulate();
    send({ kind: 'hold' });
    queue(on(1), { to: { x: 1 } });
    wait(1);
    expect([(await rest()).motion, machine.steps, machine.outputs]).toEqual(['held', ZERO, []]);
    send({ kind: 'resume' });
    expect(await rest()).toMatchObject({ motion: 'idle', outputs: [1], steps: { x: 100 } });
  });

  it.each(['hold', 'discard'])('or %s lets a committed move and its output change finish', async (kind) => {
    const { queue, send, wait, rest } = simulate();
    queue({ to: { x: 10 }, speed: 10, committed: true }, on(1, { committed: true }), off(1), { to: { x: 20 } });
    wait(0.3);
    send({ kind });
    expect(await rest()).toMatchObject({ position: { x: 10 }, outputs: [1] });
  });

  it('comes from the feed hold input only with motion queued, and outlasts it', async () => {
    const { queue, send, wait, rest, machine } = simulate();
    machine.setInput(INPUT.feedHold, true);
    wait(0.1);
    expect(await rest()).toMatchObject({ motion: 'idle', hold: undefined });
    queue({ to: { x: 1 } });
    send({ kind: 'resume' });
    machine.setInput(INPUT.feedHold, false);
    wait(1);
    expect(await rest()).toMatchObject({ motion: 'held', hold: 'input', steps: ZERO });
    send({ kind: 'resume' });
    expect((await rest()).steps.x).toBe(100);
  });

  it('comes from a short press of that input in motion', async () => {
    const { queue, wait, rest, machine, simulation } = simulate();
    queue({ to: { x: 500 } });
    wait(0.5);
    for (const tripped of [true, false]) {
      machine.setInput(INPUT.feedHold, tripped);
      simulation.stall(0.02);
    }
    expect(await rest()).toMatchObject({ motion: 'held', hold: 'input' });
  });
});

describe('an expiry', () => {
  it('ends a jog on a ramp once it is no longer renewed', async () => {
    const { queue, send, wait, rest, board, pulses } = simulate();
    queue({ to: { x: 1000 }, speed: 20 });
    for (let renewal = 0; renewal < 10; renewal++) {
      send({ kind: 'expire', seconds: 0.3 });
      wait(0.2);
    }
    expect(board.poll().speed).toBe(20);
    expect(await rest(0.4)).toMatchObject({ motion: 'idle', alarm: undefined });
    expect(finalSpeed(pulses)).toBeLessThan(5);
  });

  it('lapses when the queue has run out', async () => {
    const { queue, send, rest } = simulate();
    queue({ to: { x: 1 } });
    send({ kind: 'expire', seconds: 0.5 });
    await rest();
    queue({ to: { x: 200 } });
    expect((await rest()).position.x).toBe(200);
  });
});

describe('setting the position', () => {
  it('makes no step, and keeps the backlash and the fraction of a step', async () => {
    const { queue, send, rest, pulses } = simulate();
    for (let turn = 0; turn < 5; turn++) {
      queue({ to: { y: -0.004 } });
      await rest();
      send({ kind: 'set-position', position: ZERO });
    }
    expect(await rest()).toMatchObject({ position: ZERO, steps: { y: -12 } });
    expect(pulses.length).toBe(12);
  });
});

describe('a move that cannot be made', () => {
  class Faulty extends PointToPoint {
    constructor(private fault) {
      super(LIMITS);
    }
    advance(seconds) {
      if (this.sample.position.x > 20) this.fault(this);
      super.advance(seconds);
    }
  }
  const refuse = () => {
    throw new Error('The spindle is too fast.');
  };

  it("raises the source's error as an alarm after a ramp", async () => {
    let throws = 1;
    const { queue, alarm, pulses, machine } = simulate({ source: new Faulty(() => throws-- > 0 && refuse()) });
    queue(on(1), { to: { x: 100 } });
    const status = await alarm();
    expect(status.alarm).toEqual({ code: 'move-refused', message: 'The spindle is too fast.', position: 'exact' });
    expect([status.steps, machine.outputs]).toEqual([machine.steps, []]);
    expect(finalSpeed(pulses)).toBeLessThan(5);
  });

  it.each([
    ['cannot brake', refuse],
    ['jumps', (source) => source.reset({ ...ZERO, x: 1e9 }, ZERO)],
    ['gives no number', (source) => source.reset({ ...ZERO, x: Number.NaN }, ZERO)],
  ])('stops dead, and says so, if the source %s', async (_, fault) => {
    const { queue, alarm, machine } = simulate({ source: new Faulty(fault) });
    queue({ to: { x: 100 } });
    const status = await alarm();
    expect(status).toMatchObject({
      alarm: { code: 'move-refused', position: 'may-have-slipped' },
      steps: machine.steps,
    });
    expect(status.position.x).toBeCloseTo(20, 0);
  });

  it.each([
    [/no axis "a"/, [], { to: { a: 1 } }],
    [/Output 9 .* not wired/, [], on(9)],
    [/Input 9 .* not wired/, [{ kind: 'watch', watch: { stopOn: { input: 9, state: 'tripped' } } }], { to: { z: 1 } }],
    [/only at rest/, [{ kind: 'set-position', position: ZERO }], { to: { z: 1 } }],
    [/override cannot be NaN/, [{ kind: 'override', factor: Number.NaN }], { to: { z: 1 } }],
  ])('is refused before anything moves: %s', async (message, commands, entry) => {
    const { queue, send, alarm, pulses } = simulate();
    queue({ to: { x: 1 } }, entry);
    send(...commands);
    expect((await alarm()).alarm).toMatchObject({ code: 'move-refused', message: expect.stringMatching(message) });
    expect(pulses).toEqual([]);
  });
});

it('a halt stops the pulses at once, and the next move starts from the counted step', async () => {
  const { queue, send, wait, alarm, rest, machine } = simulate();
  queue({ to: { x: 100, y: -100 } });
  wait(0.5);
  const { steps } = machine;
  send({ kind: 'halt' });
  expect(await alarm()).toMatchObject({ alarm: { code: 'halted', position: 'may-have-slipped' }, steps });
  send({ kind: 'clear-alarm' });
  queue({ to: { x: 0, y: 0 } });
  await rest();
  expect(machine.position).toEqual(ZERO);
});
