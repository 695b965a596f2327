import { expect, it } from 'vitest';
import { INPUT, off, on, STEPS_PER_MM, ZERO } from './rig.js';

/** What every board must do, whatever lies between it and its machine. `open` gives a fresh one for each test. */
export function boardContract(open) {
  it('runs its queue in order and reads the last step back', async () => {
    const { queue, rest, machine } = await open();
    queue({ to: { x: 5, y: 2 } }, { to: { x: -1.234, z: 1 } });
    const status = await rest();
    expect(status).toMatchObject({ motion: 'idle', tag: 2, fraction: 1, speed: 0, alarm: undefined });
    expect(status.position).toEqual({ x: -1.234, y: 2, z: 1, a: 0 });
    expect(status.steps).toEqual({ x: -123, y: 200, z: 100, a: 0 });
    expect(machine.steps).toEqual(status.steps);
  });

  it('holds on the path, and resumes to the same step with its backlash taken up', async () => {
    const { queue, send, until, rest, machine } = await open();
    queue({ to: { x: 15, y: -15 }, speed: 15 });
    await until(({ position }) => position.x > 0);
    send({ kind: 'hold' });
    const held = await rest();
    expect(held).toMatchObject({ motion: 'held', hold: 'command' });
    expect(held.position.x).toBeLessThan(15);
    expect(held.position.y).toBeCloseTo(-held.position.x, 9);
    send({ kind: 'resume' }, { kind: 'override', factor: 5 });
    expect((await rest()).steps).toEqual({ ...ZERO, x: 1500, y: -1510 });
    expect(machine.position.y).toBeCloseTo(-15, 9);
  });

  it('brakes for a discard, and then runs what was queued after it', async () => {
    const { queue, send, until, rest, machine } = await open();
    queue({ to: { x: 500 }, speed: 10 }, on(1));
    await until(({ position }) => position.x > 0);
    send({ kind: 'discard' });
    queue({ to: { z: 1 } });
    const { position, outputs, steps } = await rest();
    expect(position.x).toBeLessThan(50);
    expect([position.z, outputs, machine.steps]).toEqual([1, [], steps]);
  });

  it('switches outputs in the queue and at once, and off when it is closed', async () => {
    const { board, queue, send, rest, machine } = await open();
    queue(on(1), { to: { x: 1 } }, on(2));
    expect([(await rest()).outputs, machine.outputs]).toEqual([
      [1, 2],
      [1, 2],
    ]);
    send(off(1));
    expect([(await rest()).outputs, machine.outputs]).toEqual([[2], [2]]);
    await board.close();
    expect([board.poll().connection, machine.outputs]).toEqual(['closed', []]);
  });

  it('reports where a probe made contact, and empties the queue', async () => {
    const { queue, send, rest, machine } = await open();
    send({ kind: 'watch', watch: { stopOn: { input: INPUT.probe, state: 'tripped' } } });
    queue({ to: { z: -10 }, speed: 10 }, { to: { x: 1 } });
    const status = await rest();
    expect(status).toMatchObject({ motion: 'idle', alarm: undefined, inputs: [INPUT.probe] });
    expect(status.contact).toEqual({ ...ZERO, z: -3 });
    expect(status.position).toEqual(machine.position);
  });

  it('stops at a limit with the drives holding, and lets the axis leave it', async () => {
    const { queue, send, alarm, rest, machine } = await open();
    queue(on(1), { to: { x: -50 }, speed: 30 });
    const stopped = await alarm();
    expect(stopped.alarm).toMatchObject({ code: 'limit', input: INPUT.limit, position: 'may-have-slipped' });
    expect(stopped.position.x).toBe(machine.steps.x / STEPS_PER_MM);
    expect(stopped.position.x).toBeGreaterThan(-5.2);
    expect([stopped.outputs, machine.outputs, machine.drivesEnabled]).toEqual([[], [], true]);
    send({ kind: 'clear-alarm' }, { kind: 'watch', watch: { ignore: [INPUT.limit] } });
    queue({ to: { x: 0 } });
    expect(await rest()).toMatchObject({ alarm: undefined, inputs: [], steps: ZERO });
  });

  it('keeps a safety alarm, and stays still and off, until the input is restored', async () => {
    const { queue, send, alarm, until, rest, machine } = await open();
    send(on(1));
    await rest();
    machine.setInput(INPUT.door, true);
    expect((await alarm()).alarm).toMatchObject({ code: 'safety', input: INPUT.door, position: 'exact' });
    send({ kind: 'clear-alarm' }, on(2));
    queue({ to: { x: 1 } });
    expect((await rest()).alarm.message).toContain('input 2 (Door)');
    machine.setInput(INPUT.door, false);
    await until(({ inputs }) => inputs.length === 0);
    send({ kind: 'clear-alarm' });
    expect([(await rest()).alarm, machine.steps, machine.outputs]).toEqual([undefined, ZERO, []]);
  });

  it('raises an alarm when the board restarts, and moves again only when told to', async () => {
    const { queue, send, alarm, until, rest, machine } = await open();
    machine.faults.resetBoard();
    expect((await alarm()).alarm).toMatchObject({ code: 'board-reset', position: 'lost' });
    await until(({ alarm }) => !alarm || send({ kind: 'clear-alarm' }));
    queue({ to: { x: 1 } });
    expect([(await rest()).steps.x, machine.steps.x]).toEqual([100, 100]);
  });
}
