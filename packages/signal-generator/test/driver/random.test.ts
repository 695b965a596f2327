import fc from 'fast-check';
import { expect, it } from 'vitest';
import { INPUT, on, STEPS_PER_MM, simulate } from './rig.js';

const place = fc.integer({ min: -4000, max: 4000 }).map((micrometres) => micrometres / 1000);
const command = (kind) => fc.constant({ kind }).map((value) => ({ send: value }));

const action = fc.oneof(
  { weight: 5, arbitrary: fc.record({ move: fc.record({ x: place, y: place }) }) },
  { weight: 6, arbitrary: fc.record({ wait: fc.integer({ min: 1, max: 300 }) }) },
  ...['hold', 'resume', 'resume', 'discard', 'halt', 'clear-alarm', 'clear-alarm'].map(command),
  fc.record({ send: fc.record({ kind: fc.constant('override'), factor: fc.constantFrom(0.3, 1, 2) }) }),
  fc.record({ stall: fc.constantFrom(0.02, 0.2, 1) }),
  fc.record({ door: fc.boolean() }),
);

it('no sequence of commands, trips and stalls loses a step or leaves an output on in an alarm', async () => {
  const property = fc.asyncProperty(
    fc.array(action, { minLength: 10, maxLength: 40 }),
    fc.nat(),
    async (actions, seed) => {
      const board = seed % 2 ? { baudRate: 250_000, receiveWindow: 192 } : {};
      const { simulation, machine, send, queue, wait, rest } = simulate({ machine: { board } });
      machine.faults.setNoise({ oneIn: 100, seed });
      for (const step of actions) {
        if (step.move) queue({ to: step.move }, on(1));
        if (step.wait) wait(step.wait / 1000);
        if (step.send) send(step.send);
        if (step.stall) simulation.stall(step.stall);
        if ('door' in step) machine.setInput(INPUT.door, step.door);
        if (simulation.board.poll().alarm) expect(machine.outputs).toEqual([]);
      }
      machine.faults.setNoise(undefined);
      machine.setInput(INPUT.door, false);
      send({ kind: 'discard' });
      wait(2);
      expect((await rest()).steps).toEqual(machine.steps);
      send({ kind: 'clear-alarm' });
      queue({ to: { x: 5, y: 5 } });
      expect((await rest()).alarm).toBeUndefined();
      expect(machine.steps).toMatchObject({ x: 5 * STEPS_PER_MM, y: 5 * STEPS_PER_MM });
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 50 });
});
