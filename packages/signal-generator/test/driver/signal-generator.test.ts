import { describe, expect, it } from 'vitest';
import { AlarmError, SignalGenerator } from '../../src/index.js';
import { INPUT, LIMITS, MACHINE, WIRING, ZERO } from './rig.js';

const axes = Object.fromEntries(
  Object.entries(WIRING.axes).map(([name, axis]) => [name, { ...axis, ...LIMITS[name] }]),
);
const open = (changes = {}) => SignalGenerator.virtual({ ...WIRING, axes, ...changes }, MACHINE);

describe('SignalGenerator', () => {
  it('moves, switches and reads, in the order of the calls', async () => {
    const generator = open();
    await Promise.all([generator.moveTo({ x: 10 }), generator.setOutput(1, true), generator.moveBy({ x: -4, y: 2 })]);
    expect([generator.position, generator.machine.position]).toEqual(Array(2).fill({ ...ZERO, x: 6, y: 2 }));
    generator.machine.setInput(INPUT.probe, true);
    await generator.wait(0.1);
    expect([generator.isTripped(INPUT.probe), generator.machine.outputs]).toEqual([true, [1]]);
    await generator.close();
    expect(generator.machine.outputs).toEqual([]);
    await expect(generator.moveTo({ x: 0 })).rejects.toThrow('closed');
  });

  it('homes on a limit switch, which guards the axis again afterwards', async () => {
    const generator = open();
    expect((await generator.seek({ x: -100 }, { input: INPUT.limit, speed: 10 })).x).toBe(-5);
    await generator.seek({ x: 0 }, { input: INPUT.limit, state: 'normal', speed: 1 });
    await generator.setPosition({ x: 0 });
    await generator.moveTo({ x: 1 });
    expect(generator.machine.position.x).toBeCloseTo(-3.99, 9);
    await expect(generator.moveTo({ x: -1 })).rejects.toThrow(AlarmError);
    await generator.clearAlarm();
    await generator.moveTo({ x: 1 }, { ignore: [INPUT.limit] });
    expect(generator.machine.position.x).toBeCloseTo(-3.99, 9);
  });

  it('fails the calls that wait behind one that failed, and takes new ones', async () => {
    const generator = open();
    const calls = [generator.seek({ z: -1 }, { input: INPUT.probe }), generator.setOutput(1, true)];
    const results = await Promise.allSettled(calls);
    expect(results.map(({ reason }) => reason.message)).toEqual(
      Array(2).fill(expect.stringContaining('before input 4')),
    );
    await generator.moveTo({ z: 0 });
    expect([generator.position, generator.machine.outputs]).toEqual([ZERO, []]);
  });

  it('stops a move on a ramp, and that move fails', async () => {
    const generator = open();
    const move = expect(generator.moveTo({ x: 1000 })).rejects.toThrow('stopped');
    while (generator.position.x < 20) await null;
    await generator.stop();
    await move;
    expect(generator.status).toMatchObject({ motion: 'idle', alarm: undefined, steps: generator.machine.steps });
    expect(generator.position.x).toBeLessThan(50);
  });

  it.each([
    [/no axis "a". Use x, y, z/, (generator) => generator.moveBy({ a: 1 })],
    [/cannot move to NaN/, (generator) => generator.moveTo({ x: Number.NaN })],
    [/speed of a move must be above 0/, (generator) => generator.moveTo({ x: 1 }, { speed: 0 })],
    [/no line 7 among the outputs/, (generator) => generator.setOutput(7, true)],
    [/no line 7 among the inputs/, (generator) => generator.seek({ x: 1 }, { input: 7 })],
    [/no analog line/, (generator) => generator.setSpindleSpeed(100)],
  ])('says %s, with no alarm', async (message, call) => {
    const generator = open();
    await expect(call(generator)).rejects.toThrow(message);
    expect([generator.status.alarm, generator.machine.steps]).toEqual([undefined, ZERO]);
  });

  it('refuses a wiring that cannot work', () => {
    expect(() => open({ axes: WIRING.axes })).toThrow('Axis X needs a top speed and an acceleration');
    expect(() => open({ signals: { stepPulseWidth: 500 } })).toThrow('pulse timings allow 1,000');
  });
});
