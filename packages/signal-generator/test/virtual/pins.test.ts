import { describe, expect, it } from 'vitest';
import { resolveWiring } from '../../src/pins.js';
import { PIN_PRESETS } from '../../src/presets.js';

const axis = (...lines) => ({ stepsPerUnit: 80, maxSpeed: 50, motors: lines.map((line) => ({ line })) });
const everyLine = (list, value) => Object.fromEntries(list.map((_, index) => [index + 1, value]));
const analogSpindle = { minVolts: 0, maxVolts: 10, minSpeed: 0, maxSpeed: 1000 };

describe('resolving a wiring', () => {
  it.each(Object.entries(PIN_PRESETS))('can use every line of the preset %s at once', (preset, pins) => {
    const resolved = resolveWiring({
      preset,
      axes: { x: axis(...pins.motorLines.map((_, index) => index + 1)) },
      inputs: everyLine(pins.inputs, { role: 'plain' }),
      outputs: everyLine(pins.outputs, {}),
      analogSpindle,
      spindleIndex: { pulsesPerTurn: 1 },
    });
    const motorPins = 2 * pins.motorLines.length + resolved.enablePins.length;
    expect(resolved.pinUses.size).toBe(motorPins + pins.inputs.length + pins.outputs.length + 3);
  });

  it("takes a named pin before the preset's, and lets motors share an enable pin", () => {
    const resolved = resolveWiring({
      preset: 'pico',
      axes: { y: axis(1), x: axis(2) },
      motorLines: { 2: { stepPin: 'gpio0' } },
    });
    expect(resolved.axes.map(({ motors }) => motors[0].stepPin)).toEqual(['gpio0', 'gpio2']);
    expect(resolved.enablePins).toEqual(['gpio10']);
  });

  it.each([
    [{ preset: 'toString' }, /no pin preset "toString". Choose from virtual, ramps-1.4/],
    [{ preset: 'pico', outputs: { 9: {} } }, /no pin for output 9. Name one/],
    [
      { outputs: { 1: { pin: 'step1' } } },
      /step1 is used for both the step signal of motor line 1 \(axis X\) and output 1/,
    ],
    [{ axes: { x: axis(1), y: axis(1) } }, /used for both/],
    [{ axes: { z: axis() } }, /no motor on axis Z/],
    [{ inputs: { 17: { role: 'plain' } } }, /no line 17/],
    [{ leadSeconds: Number.NaN }, /The lead must be a number above 0/],
    [{ analogSpindle: { ...analogSpindle, maxVolts: 12 } }, /between 0 and its full scale of 10 V/],
  ])('refuses %j', (wiring, message) => {
    expect(() => resolveWiring({ axes: { x: axis(1) }, ...wiring })).toThrow(message);
  });
});
