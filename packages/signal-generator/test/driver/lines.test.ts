import { describe, expect, it } from 'vitest';
import { PointToPoint } from '../../src/index.js';
import { INPUT, LIMITS, off, on, simulate, ZERO } from './rig.js';

const stopOn = (input, state) => ({ kind: 'watch', watch: { stopOn: { input, state } } });
const sixteen = (make) => Object.fromEntries(Array.from({ length: 16 }, (_, index) => [index + 1, make(index + 1)]));

describe('inputs', () => {
  it('are all read, normally open or closed', () => {
    const inputs = sixteen((line) => ({ role: 'plain', normally: line % 2 ? 'open' : 'closed' }));
    const { machine, wait, board } = simulate({ wiring: { inputs } });
    expect(board.poll().inputs).toEqual([]);
    for (const line of [16, 1, 8, 9]) machine.setInput(line, true);
    wait(0.02);
    expect(board.poll().inputs).toEqual([1, 8, 9, 16]);
  });

  it('end in the right state after more bounces than the board can report', () => {
    const { machine, simulation, wait, board } = simulate();
    for (let edge = 1; edge <= 13; edge++) {
      machine.setInput(INPUT.probe, edge % 2 === 1);
      simulation.stall(0.01);
    }
    wait(0.1);
    expect(board.poll().inputs).toEqual([INPUT.probe]);
  });

  it('ignore a spike that is shorter than the debounce time', async () => {
    const { machine, queue, wait, rest } = simulate({ wiring: { debounceSeconds: 0.01 } });
    queue({ to: { x: 100 } });
    for (let spike = 0; spike < 20; spike++) {
      wait(0.037);
      machine.setInput(INPUT.door, true);
      wait(0.008);
      machine.setInput(INPUT.door, false);
    }
    expect(await rest()).toMatchObject({ alarm: undefined, position: { x: 100 } });
  });
});

describe('a limit', () => {
  it('stops the motors on the board itself, while the host does nothing', () => {
    const { machine, simulation, queue, wait } = simulate();
    queue({ to: { x: 100 }, speed: 10 });
    wait(1);
    const before = machine.position.x;
    machine.setInput(INPUT.limit, true);
    simulation.stall(0.1);
    expect(machine.position.x - before).toBeLessThan(0.07);
  });

  it('that trips at rest raises the alarm and switches off, with the position exact', async () => {
    const { machine, send, rest, alarm } = simulate();
    send(on(1));
    await rest();
    machine.setInput(INPUT.limit, true);
    expect([(await alarm()).alarm, machine.outputs]).toMatchObject([{ code: 'limit', position: 'exact' }, []]);
  });

  it('that is tripped from the start allows no step unless it is ignored', async () => {
    const { board, queue, alarm, pulses } = simulate({ machine: { start: { x: -6 } } });
    expect(board.poll()).toMatchObject({ alarm: undefined, inputs: [INPUT.limit] });
    queue({ to: { x: -1 } });
    expect([(await alarm()).alarm.code, pulses]).toEqual(['limit', []]);
  });

  it('serves as a home switch while it is watched, going on and coming off', async () => {
    const { send, queue, rest, wait } = simulate();
    send(stopOn(INPUT.limit, 'tripped'));
    queue({ to: { x: -50 }, speed: 20 });
    expect((await rest()).contact.x).toBe(-5);
    send({ kind: 'watch', watch: {} });
    wait(0.1);
    expect(await rest()).toMatchObject({ contact: undefined, alarm: undefined });
    send(stopOn(INPUT.limit, 'normal'));
    queue({ to: { x: 0 }, speed: 1 });
    expect(await rest()).toMatchObject({ contact: { x: -4.99 }, inputs: [], alarm: undefined });
  });
});

describe('a watch', () => {
  it('gives a contact with no motion if the input is in that state already', async () => {
    const { send, queue, rest, pulses } = simulate();
    send(stopOn(INPUT.probe, 'normal'));
    queue({ to: { z: 5 } });
    expect([await rest(), pulses]).toMatchObject([{ contact: ZERO, motion: 'idle' }, []]);
  });

  it('gives no contact for a move that touches nothing', async () => {
    const { send, queue, rest } = simulate();
    send(stopOn(INPUT.probe, 'tripped'));
    queue({ to: { z: -2 } });
    expect(await rest()).toMatchObject({ contact: undefined, position: { z: -2 } });
  });

  it('cannot ignore a safety input', async () => {
    const { send, queue, wait, alarm, machine } = simulate();
    send({ kind: 'watch', watch: { ignore: [INPUT.door], stopOn: { input: INPUT.door, state: 'tripped' } } });
    queue({ to: { x: 100 } });
    wait(0.5);
    machine.setInput(INPUT.door, true);
    expect((await alarm()).alarm.code).toBe('safety');
  });
});

describe('outputs', () => {
  it('all switch, also in motion', async () => {
    const { send, queue, wait, machine, board } = simulate({ wiring: { outputs: sixteen(() => ({})) } });
    queue({ to: { x: 100 } });
    wait(0.3);
    send({ kind: 'outputs', changes: sixteen(() => true) });
    wait(0.02);
    expect([machine.outputs.length, board.poll().outputs.length, board.poll().speed]).toEqual([16, 16, 100]);
  });

  it('go off before others go on', async () => {
    const { send, rest, machine } = simulate();
    send(on(2));
    await rest();
    const seen = [];
    for (const pin of ['output1', 'output2']) machine.board.watch(pin, () => seen.push(machine.outputs));
    send({ kind: 'outputs', changes: { 1: true, 2: false } });
    await rest();
    expect(seen).toEqual([[], [1]]);
  });

  it('in the queue switch between the last step before them and the first after', async () => {
    const { queue, rest, machine } = simulate();
    const steps = [];
    machine.board.watch('output1', () => steps.push(machine.steps.x));
    queue({ to: { x: 1 } }, on(1), { to: { x: 2 } }, off(1), on(1), { to: { x: 3 } });
    await rest();
    expect(steps).toEqual([100, 200, 200]);
  });
});

describe('the spindle', () => {
  it.each([
    [3000, 5],
    [100, 1],
    [9000, 9],
    [null, 0],
  ])('gets for %s turns a minute %d V', async (speed, volts) => {
    const analogSpindle = { minVolts: 1, maxVolts: 9, minSpeed: 1000, maxSpeed: 5000 };
    const { send, rest, machine } = simulate({ wiring: { analogSpindle } });
    send({ kind: 'spindle-speed', speed: 2000 }, { kind: 'spindle-speed', speed });
    await rest();
    expect(machine.analogVolts).toBeCloseTo(volts, 2);
  });

  it.each([1, 4])('is measured by %i index pulses a turn, until it stands still', (pulsesPerTurn) => {
    const options = { wiring: { spindleIndex: { pulsesPerTurn } }, machine: { spindle: { outputs: [1], speed: 613 } } };
    const { send, wait, board } = simulate(options);
    send(on(1));
    wait(1);
    expect(board.poll().spindleSpeed).toBeCloseTo(613, 0);
    send(off(1));
    wait(1);
    expect(board.poll().spindleSpeed).toBe(0);
  });

  it('gives the source its phase, so that every pass starts at one angle', async () => {
    class WaitsForIndex extends PointToPoint {
      advance(seconds, spindle) {
        const wait = this.sample.speed > 0 ? 0 : spindle.secondsToIndex;
        if (wait < seconds) super.advance(seconds - wait);
        else this.sample = { ...this.sample, state: 'moving' };
      }
    }
    const angles = [];
    const onStep = (_seconds, _axis, step) => step % 500 === 250 && angles.push(machine.spindleTurns % 1);
    const { machine, send, queue, wait, rest } = simulate({
      source: new WaitsForIndex(LIMITS),
      wiring: { spindleIndex: { pulsesPerTurn: 1 } },
      machine: { spindle: { outputs: [1], speed: 613 }, onStep },
    });
    send(on(1));
    for (let pass = 1; pass <= 5; pass++) {
      wait(1 + pass * 0.013);
      queue({ to: { x: 5 * pass } });
      await rest();
    }
    expect(angles).toHaveLength(5);
    expect(Math.max(...angles) - Math.min(...angles)).toBeLessThan(1 / 360);
  });
});
