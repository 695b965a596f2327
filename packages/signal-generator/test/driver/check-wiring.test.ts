import { describe, expect, it } from 'vitest';
import { checkWiring } from '../../src/index.js';
import { avrDictionary } from '../virtual/raw-host.js';
import { simulate, WIRING } from './rig.js';

const withRate = (stepsPerUnit) => ({
  axes: Object.fromEntries(Object.entries(WIRING.axes).map(([name, axis]) => [name, { ...axis, stepsPerUnit }])),
});

describe('checkWiring', () => {
  it('finds nothing wrong with a sound wiring', () => {
    expect(checkWiring(WIRING)).toEqual([]);
  });

  it.each([
    [/Axis X needs 200,000 steps a second .* pulse timings allow 100,000/, withRate(2000)],
    [/pulse timings allow 5,000/, { signals: { minTimeBetweenSteps: 195 } }],
    [/9,600 baud cannot carry/, { baudRate: 9600 }],
    [/lead must lie between/, { leadSeconds: 10 }],
    [/would stop the motors too late/, { debounceSeconds: 1 }],
    [/no pin preset "uno"/, { preset: 'uno' }],
    [/used for both/, { heartbeatPin: 'step1' }],
  ])('says %s', (message, changes) => {
    expect(checkWiring({ ...WIRING, ...changes })[0]).toMatch(message);
  });
});

describe('an 8-bit board', () => {
  const avr = () => ({ dictionary: avrDictionary(), clockFrequency: 16e6, baudRate: 250_000, receiveWindow: 192 });

  it('refuses a step rate that it cannot make, before any pin is driven', () => {
    const { board, machine } = simulate({ machine: { board: avr() } });
    expect(board.poll()).toMatchObject({ connection: 'failed', failure: expect.stringMatching(/need 30,000 steps/) });
    expect(machine.board.level('step1')).toBeUndefined();
  });

  it.each([
    [71, {}],
    [240, { stepPulseWidth: 2, stepDirectionLag: 2 }],
  ])('makes the highest rate that it accepts, at %i steps a millimetre', async (stepsPerUnit, signals) => {
    const options = (steps) => ({ wiring: { ...withRate(steps), signals }, machine: { board: avr() } });
    expect(simulate(options(stepsPerUnit * 1.05)).board.poll().connection).toBe('failed');
    const { queue, rest } = simulate(options(stepsPerUnit));
    queue({ to: { x: 100, y: 99, z: 98 } });
    expect(await rest()).toMatchObject({ alarm: undefined, steps: { x: 100 * stepsPerUnit } });
  });
});

it('a pin that the firmware refuses fails the connection in its words', () => {
  const analogSpindle = { minVolts: 0, maxVolts: 10, minSpeed: 0, maxSpeed: 1000 };
  const { board } = simulate({ wiring: { analogSpindle }, machine: { board: { pwmPins: [] } } });
  expect(board.poll().failure).toContain('Not a valid PWM pin');
});
