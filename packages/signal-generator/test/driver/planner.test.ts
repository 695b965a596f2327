import { MotionPlanner } from '@burin/planner/timing';
import { describe, expect, it } from 'vitest';
import { finalSpeed, LIMITS, off, on, simulate, ZERO } from './rig.js';

const at = (place) => ({ ...ZERO, ...place });
const FED = { kind: 'feed', feed: 3000, overridable: true, tolerance: 0.02 };
const line = (from, to, more = {}) => ({ ...FED, from: at(from), to: at(to), ...more });
const plan = (options = {}) => simulate({ source: new MotionPlanner({ ...LIMITS, a: LIMITS.x }), ...options });
const entries = (...moves) => moves.map((move, index) => ({ kind: 'move', move, tag: index + 1 }));

describe('with a look-ahead planner as its source', () => {
  it('when the planner runs dry, it brakes on a ramp, loses no step, and goes on when more comes', async () => {
    const { send, queue, rest, wait, board, pulses } = plan();
    const [first, second, third] = entries(...[0, 15, 30].map((x) => line({ x }, { x: x + 15 })));
    send({ kind: 'queue', entries: [first, second] });
    wait(3);
    expect(board.poll()).toMatchObject({ motion: 'busy', alarm: undefined, steps: { x: 3000 } });
    expect(finalSpeed(pulses)).toBeLessThan(5);
    queue(third);
    expect([(await rest()).steps.x, pulses.length]).toEqual([4500, 4500]);
  });

  it('does not stop between two batches of moves when the second comes a moment late', async () => {
    const { send, queue, rest, wait, pulses } = plan();
    const [first, second] = entries(line({}, { x: 20 }), line({ x: 20 }, { x: 40 }));
    send({ kind: 'queue', entries: [first] });
    wait(0.05);
    queue(second);
    await rest();
    expect(pulses.at(-1).seconds - pulses[0].seconds).toBeLessThan(40 / 50 + 50 / 500);
  });

  it('holds in the middle of an arc, on the arc, and ends on the same step', async () => {
    const { send, queue, rest, wait, machine } = plan();
    const arc = { kind: 'arc', center: at({ x: 10 }), plane: 'xy', clockwise: true, sweep: 2 * Math.PI };
    queue(...entries(line({}, {}, arc)));
    for (let holds = 0; holds < 3; holds++) {
      wait(0.1);
      send({ kind: 'hold' });
      const { motion, position } = await rest();
      expect([motion, Math.hypot(position.x - 10, position.y)]).toEqual(['held', expect.closeTo(10, 1)]);
      send({ kind: 'resume' });
    }
    expect([(await rest()).steps, machine.steps]).toEqual([ZERO, ZERO]);
  });

  it.each(['hold', 'discard'])('takes a tap out of its hole before a %s has effect', async (kind) => {
    const { send, queue, rest, wait } = plan();
    const [down, up, away] = entries(
      line({}, { z: -2 }, { feed: 120, tolerance: 0, commitment: 'opens' }),
      line({ z: -2 }, {}, { feed: 120, tolerance: 0, commitment: 'continues' }),
      line({}, { x: 5 }),
    );
    queue(down, on(2, { committed: true }), up, off(2, { committed: true }), away);
    wait(0.3);
    send({ kind });
    expect(await rest()).toMatchObject({ position: ZERO, tag: 2, outputs: [] });
  });

  describe('on a lathe', () => {
    const lathe = (speed, onStep?) =>
      plan({ wiring: { spindleIndex: { pulsesPerTurn: 1 } }, machine: { spindle: { outputs: [1], speed }, onStep } });
    const pass = line({}, { z: 10 }, { kind: 'thread', lead: 1.5, indexZ: 0, spindleSpeed: 600, commitment: 'opens' });

    it('lays every pass of a thread in one groove', async () => {
      const angles = [];
      const onStep = (_seconds, _axis, step) => step === 700 && angles.push(machine.spindleTurns % 1);
      const { machine, send, queue, wait, rest } = lathe(613, onStep);
      send(on(1));
      for (let turn = 0; turn < 4; turn++) {
        wait(1 + turn * 0.013);
        queue({ kind: 'move', move: pass, tag: 2 * turn + 1 });
        queue({ kind: 'move', move: line({ z: 10 }, {}), tag: 2 * turn + 2 });
        await rest();
      }
      const cutting = angles.filter((_, index) => index % 2 === 0);
      expect(cutting).toHaveLength(4);
      expect(Math.max(...cutting) - Math.min(...cutting)).toBeLessThan(1 / 360);
    });

    it('keeps the passes in phase with the commanded speed where no index is wired', async () => {
      const { queue, wait, rest, pulses } = plan();
      for (let turn = 0; turn < 4; turn++) {
        wait(turn * 0.013);
        queue({ kind: 'move', move: pass, tag: 2 * turn + 1 });
        queue({ kind: 'move', move: line({ z: 10 }, {}), tag: 2 * turn + 2 });
        await rest();
      }
      const cutting = pulses.filter(({ step }) => step === 700).filter((_, index) => index % 2 === 0);
      const angles = cutting.map(({ seconds }) => (seconds * 10) % 1);
      expect(angles).toHaveLength(4);
      expect(Math.max(...angles) - Math.min(...angles)).toBeLessThan(1 / 360);
    });

    it('refuses a thread that the spindle is too fast for, before it moves', async () => {
      const { send, queue, wait, alarm, pulses, machine } = lathe(6000);
      send(on(1));
      wait(1);
      queue(...entries(pass));
      expect((await alarm()).alarm).toMatchObject({ code: 'move-refused', position: 'exact' });
      expect([pulses, machine.outputs]).toEqual([[], []]);
    });
  });
});
