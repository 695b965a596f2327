import { describe, expect, it } from 'vitest';
import { PointToPoint, Sender } from '../../src/index.js';
import { finalSpeed, INPUT, LIMITS, on, STEPS_PER_MM, simulate, WIRING, ZERO } from './rig.js';

/** With output 1 on, half a second into a long move at 50 mm/s. */
async function inMotion(options?) {
  const rig = simulate(options);
  rig.queue(on(1), { to: { x: 1 } }, { to: { x: 1000 }, speed: 50 }, { to: { y: 1 } });
  await rig.until(({ position }) => position.x > 25);
  expect(rig.machine.outputs).toEqual([1]);
  return rig;
}

describe('when the main thread hangs', () => {
  it('it begins to brake within a second, then switches off, and loses no step', async () => {
    const { simulation, machine, board, pulses } = await inMotion();
    simulation.hang(1);
    expect(finalSpeed(pulses)).toBeLessThan(45);
    simulation.hang(0.15);
    expect(machine.outputs).toEqual([]);
    expect(finalSpeed(pulses)).toBeLessThan(5);
    simulation.hang(1);
    expect(board.poll()).toMatchObject({ alarm: { code: 'lease-ended', position: 'exact' }, steps: machine.steps });
  });

  it('an output that is on at rest goes off within a second', async () => {
    const { simulation, machine, send, rest } = simulate();
    send(on(1));
    await rest();
    simulation.hang(1);
    expect(machine.outputs).toEqual([]);
  });

  it('there is no alarm if nothing moves and nothing is on', () => {
    const { simulation, board } = simulate();
    simulation.hang(10);
    expect(board.poll().alarm).toBeUndefined();
  });
});

describe('when a safety input trips just before an output is due', () => {
  const slowLine = { board: { baudRate: 250_000, receiveWindow: 192 } };

  it.each([200, 190, 100, 1])('it never goes on, for a trip at step %i of 200', async (tripAt) => {
    const onStep = (_seconds, _axis, step) => step === tripAt && machine.setInput(INPUT.door, true);
    const { machine, queue, alarm } = simulate({ machine: { ...slowLine, onStep } });
    const levels = [];
    machine.board.watch('output1', (level) => levels.push(level));
    queue({ to: { x: 2 } }, on(1));
    expect((await alarm()).alarm.code).toBe('safety');
    expect(levels).not.toContain(1);
  });

  it('nor does the analog line, at rest and before the trip is debounced', async () => {
    const analogSpindle = { minVolts: 0, maxVolts: 10, minSpeed: 0, maxSpeed: 1000 };
    const { machine, send, alarm } = simulate({ wiring: { analogSpindle, debounceSeconds: 0.1 } });
    const levels = [];
    for (const pin of ['output1', 'analog']) machine.board.watch(pin, (level) => levels.push(level));
    machine.setInput(INPUT.door, true);
    send(on(1), { kind: 'spindle-speed', speed: 500 });
    await alarm();
    expect(levels.filter((level) => level > 0)).toEqual([]);
  });
});

describe('when the sender stalls', () => {
  it('for less than its lead, nothing is disturbed', async () => {
    const { simulation, board, wait } = await inMotion();
    simulation.stall(0.13);
    wait(1);
    expect(board.poll()).toMatchObject({ alarm: undefined, speed: 50 });
  });

  it.each([0.3, 5])('for %d s, the board stops and the position is read back as possibly slipped', async (seconds) => {
    const { simulation, machine, alarm, wait } = await inMotion();
    simulation.stall(seconds);
    const { steps } = machine;
    const status = await alarm();
    expect(status).toMatchObject({ alarm: { code: 'sender-stalled', position: 'may-have-slipped' }, steps, tag: 2 });
    expect(status.position.x).toBe(steps.x / STEPS_PER_MM);
    wait(2);
    expect([machine.steps, machine.outputs]).toEqual([steps, []]);
  });
});

it('a sender that stalls again while it recovers still comes back, with the first cause', async () => {
  const { simulation, machine, wait, alarm } = await inMotion();
  machine.setInput(INPUT.door, true);
  wait(0.02);
  simulation.stall(2);
  expect(await alarm()).toMatchObject({ alarm: { code: 'safety' }, steps: machine.steps });
});

describe('when the host is killed', () => {
  it("the board's watchdog switches every output off within a second, with the drives holding", async () => {
    const { simulation, machine } = await inMotion();
    simulation.stall(1);
    expect([machine.outputs, machine.drivesEnabled]).toEqual([[], true]);
  });
});

describe('when the link goes silent', () => {
  it('there is an alarm within a second, at a place that the board had reached', async () => {
    const { machine, board, wait } = await inMotion();
    const reached = machine.position.x;
    machine.faults.setSilent(true);
    wait(1);
    const status = board.poll();
    expect(status).toMatchObject({ alarm: { code: 'link-lost', position: 'lost' }, tag: 2, outputs: [] });
    expect(status.position.x).toBeLessThanOrEqual(reached);
    expect(status.position.x).toBeGreaterThan(reached - 3);
    expect(machine.outputs).toEqual([]);
  });

  it('the alarm cannot be cleared until the link is back, and nothing restarts then', async () => {
    const { machine, board, send, wait } = await inMotion();
    machine.faults.setSilent(true);
    wait(3);
    const { steps } = machine;
    send({ kind: 'clear-alarm' });
    machine.faults.setSilent(false);
    wait(3);
    expect(board.poll()).toMatchObject({ alarm: { code: 'link-lost' }, steps });
    send({ kind: 'clear-alarm' }, { kind: 'resume' });
    wait(3);
    expect([board.poll().alarm, machine.steps, machine.outputs]).toEqual([undefined, steps, []]);
  });

  it.each([1, 2, 3])('one way, %i blocks into a move, it claims no step that the board did not make', (blocks) => {
    const { machine, queue, board, wait } = simulate();
    const receive = machine.receive.bind(machine);
    let left = blocks;
    machine.receive = (bytes) => left-- > 0 && receive(bytes);
    queue({ to: { x: 100 } });
    wait(1.1);
    expect(board.poll().alarm.code).toBe('link-lost');
    expect(board.poll().steps.x).toBeLessThanOrEqual(machine.steps.x);
  });

  it('closing does not wait for it', async () => {
    const { machine, board } = await inMotion();
    machine.faults.setSilent(true);
    await board.close();
    expect(board.poll().connection).toBe('closed');
  });
});

describe('when the board resets', () => {
  it.each([false, true])('there is an alarm within a second and no restart (its greeting lost: %s)', async (isLost) => {
    const { machine, board, wait } = await inMotion();
    machine.faults.resetBoard();
    if (isLost) machine.takeOutput();
    const { steps } = machine;
    wait(1);
    expect(board.poll()).toMatchObject({ alarm: { position: 'lost' }, tag: 2, motion: 'idle' });
    wait(3);
    expect([board.poll().alarm.code, machine.steps, machine.outputs]).toEqual(['board-reset', steps, []]);
  });
});

describe('when blocks are damaged or lost, either way', () => {
  async function runThroughNoise(oneIn, seed) {
    const { machine, queue, rest } = simulate({ machine: { board: { baudRate: 250_000, receiveWindow: 192 } } });
    machine.faults.setNoise({ oneIn, seed });
    for (let turn = 0; turn < 4; turn++) queue({ to: { x: 20, y: turn } }, on(1), { to: { x: 0, y: -3 } });
    const status = await rest();
    expect(machine.faults.blocksHit).toBeGreaterThan(0);
    if (status.alarm?.position !== 'lost') expect(status.steps).toEqual(machine.steps);
    if (!status.alarm) expect(status.steps).toEqual({ ...ZERO, y: -310 });
    return status.alarm;
  }

  it.each([1, 2, 3, 4, 5])('at 1 in 200 the job ends on the right step (seed %i)', async (seed) => {
    expect(await runThroughNoise(200, seed)).toBeUndefined();
  });

  it.each([30, 10, 5, 3])('at 1 in %i it does so or raises an alarm, and no position is wrong', async (oneIn) => {
    for (const seed of [1, 2, 3]) await runThroughNoise(oneIn, seed);
  });
});

describe('when the device is no board', () => {
  it.each([
    ['', /Nothing answers/],
    ['Grbl 1.1h\r\n', /does not speak Klipper/],
  ])('one that says %j gets advice', (greeting, advice) => {
    let now = 0;
    const transport = { write: () => {}, now: () => now };
    const sender = new Sender({ wiring: WIRING, source: new PointToPoint(LIMITS), transport });
    sender.receive(new TextEncoder().encode(greeting));
    for (; now < 10; now += 0.01) sender.update();
    expect(sender.poll()).toMatchObject({ connection: 'failed', failure: expect.stringMatching(advice) });
    expect(sender.poll().failure).toContain('baud rate');
  });
});
