import { expect } from 'vitest';
import { PointToPoint, Simulation } from '../../src/index.js';

export const STEPS_PER_MM = 100;
export const INPUT = { limit: 1, door: 2, feedHold: 3, probe: 4 };
export const ZERO = { x: 0, y: 0, z: 0, a: 0 };

const axis = (line) => ({ stepsPerUnit: STEPS_PER_MM, maxSpeed: 100, motors: [{ line }] });

export const WIRING = {
  axes: { x: axis(1), y: axis(2), z: axis(3) },
  inputs: {
    [INPUT.limit]: { role: 'limit', normally: 'closed', description: 'X end' },
    [INPUT.door]: { role: 'safety', description: 'Door' },
    [INPUT.feedHold]: { role: 'feed-hold' },
    [INPUT.probe]: { role: 'plain' },
  },
  outputs: { 1: {}, 2: { activeLow: true } },
};

export const LIMITS = {
  x: { maxSpeed: 100, acceleration: 500 },
  y: { maxSpeed: 100, acceleration: 500, backlash: 0.1 },
  z: { maxSpeed: 100, acceleration: 500 },
};

export const MACHINE = {
  backlash: { y: 0.1 },
  switches: [
    { input: INPUT.limit, axis: 'x', side: 'negative', at: -5 },
    { input: INPUT.probe, axis: 'z', side: 'negative', at: -3 },
  ],
};

/** Drives any board, given a way to let time pass. */
export function operate(board, machine, wait) {
  let sent = 0;
  let tag = 0;
  const send = (...commands) => {
    for (const command of commands) board.send(command);
    sent += commands.length;
  };
  const until = async (holds, seconds = 30) => {
    for (const end = machine.seconds + seconds; machine.seconds < end; await wait(0.01)) {
      const status = board.poll();
      if (status.commandsTaken === sent && holds(status)) return status;
    }
    return expect.fail(`It never came to ${holds}: ${JSON.stringify(board.poll())}`);
  };
  /** Queues moves and other entries, and a rest after them. */
  const queue = (...items) => {
    const entries = items.map((item) => (item.kind ? item : { kind: 'move', move: item, tag: ++tag }));
    send({ kind: 'queue', entries: [...entries, { kind: 'rest' }] });
  };
  const rest = (seconds?) => until(({ motion }) => motion !== 'busy', seconds);
  return { board, machine, wait, send, queue, until, rest, alarm: () => until(({ alarm }) => alarm) };
}

export function simulate({ wiring = {}, machine = {}, source = new PointToPoint(LIMITS) } = {}) {
  const pulses = [];
  const onStep = (seconds, axis, step) => pulses.push({ seconds, axis, step });
  const simulation = new Simulation({
    wiring: { ...WIRING, ...wiring },
    source,
    machine: { ...MACHINE, onStep, ...machine },
  });
  const wait = (seconds) => simulation.advance(seconds);
  return { ...operate(simulation.board, simulation.machine, wait), simulation, pulses };
}

export const on = (line, more = {}) => ({ kind: 'outputs', changes: { [line]: true }, ...more });
export const off = (line, more = {}) => ({ kind: 'outputs', changes: { [line]: false }, ...more });

/** In millimetres a second, between the last two pulses. A ramp ends slowly, and a dead stop does not. */
export function finalSpeed(pulses) {
  return 1 / STEPS_PER_MM / (pulses.at(-1).seconds - pulses.at(-2).seconds);
}
