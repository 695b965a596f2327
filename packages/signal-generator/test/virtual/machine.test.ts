import { describe, expect, it } from 'vitest';
import { VirtualMachine } from '../../src/virtual/index.js';
import { RawHost, TICKS_PER_SECOND } from './raw-host.js';

const axis = (...motors) => ({ stepsPerUnit: 10, maxSpeed: 100, motors });
const WIRING = {
  axes: { x: axis({ line: 1 }), y: axis({ line: 2, reversed: true }, { line: 3 }) },
  inputs: { 1: { role: 'limit' }, 2: { role: 'plain', normally: 'closed' } },
  outputs: { 1: {}, 2: { activeLow: true } },
  spindleIndex: { pulsesPerTurn: 1 },
};

function build(options = {}, wiring = {}) {
  const machine = new VirtualMachine(
    { ...WIRING, ...wiring },
    { board: { clockFrequency: TICKS_PER_SECOND }, ...options },
  );
  const host = new RawHost(machine).configure(
    ...[1, 2, 3].map((line) => ['config_stepper', line, `step${line}`, `direction${line}`, 0, 5]),
    ...[1, 2, 3].map((line) => ['set_digital_out', `enable${line}`, 0]),
    ['config_endstop', 4, 'input1', 1],
    ['config_endstop', 5, 'input2', 1],
    ['config_counter', 6, 'index', 1],
  );
  const pulse = (line, count) => {
    host.send(['reset_step_clock', line, host.clock], ['set_next_step_dir', line, count > 0 ? 1 : 0]);
    host.send(['queue_step', line, 100, Math.abs(count), 0]);
    host.wait(100 * Math.abs(count) + 50);
  };
  const level = (input) => host.ask(['endstop_query_state', 3 + input]).pin_value;
  return { machine, host, pulse, level };
}

describe("a virtual machine's table", () => {
  it('follows the pulses from its start, and reports each', () => {
    const log = [];
    const { machine, pulse } = build({ start: { x: 5 }, onStep: (...step) => log.push(step.join(' ')) });
    pulse(1, -2);
    expect(machine.position.x).toBeCloseTo(4.8);
    expect(log).toEqual(['0.0001 x -1', '0.0002 x -2']);
  });

  it('counts each motor of an axis in its own sense', () => {
    const { machine, pulse } = build();
    pulse(2, -30);
    pulse(3, 20);
    expect(machine.motorSteps('y')).toEqual([30, 20]);
  });

  it('stands still while its drive is disabled', () => {
    const { machine, host, pulse } = build();
    host.send(['set_digital_out', 'enable1', 1]);
    pulse(1, 10);
    expect([machine.drivesEnabled, machine.steps.x, machine.position.x]).toEqual([false, 10, 0]);
  });

  it('lags by the backlash after a reversal', () => {
    const { machine, pulse } = build({ backlash: { x: 0.5 } });
    const positions = [20, -5, -10, 5, 1].map((count) => {
      pulse(1, count);
      return machine.position.x;
    });
    expect(positions).toEqual([2, 2, 1, 1, 1.1]);
  });

  it('loses the steps that run into a hard end', () => {
    const { machine, pulse } = build({ travel: { x: [-1, 3] } });
    pulse(1, 50);
    pulse(1, -10);
    expect([machine.steps.x, machine.position.x]).toEqual([40, 2]);
    expect(() => build({ travel: { x: [1, 3] } })).toThrow('outside its travel');
  });
});

describe("a virtual machine's switches", () => {
  it('trip on the very step that reaches them', () => {
    const { pulse, level } = build({ switches: [{ input: 1, axis: 'x', side: 'negative', at: -0.3 }] });
    pulse(1, -2);
    expect(level(1)).toBe(1);
    pulse(1, -1);
    expect(level(1)).toBe(0);
  });

  it('can be confined to a box, like a tool length sensor', () => {
    const { pulse, level } = build({
      switches: [{ input: 2, axis: 'x', side: 'positive', at: 1, within: { y: [2, 3] } }],
    });
    pulse(1, 10);
    expect(level(2)).toBe(0);
    pulse(2, -25);
    expect(level(2)).toBe(1);
  });

  it('can be tripped by hand, if they are wired', () => {
    const { machine, level } = build();
    machine.setInput(1, true);
    machine.setInput(2, true);
    expect([level(1), level(2)]).toEqual([0, 1]);
    expect(() => machine.setInput(9, true)).toThrow('Input 9 is not wired');
  });
});

describe("a virtual machine's outputs and spindle", () => {
  const spindle = { outputs: [1], speed: 600 };

  it('are off until their pins are driven to the active level', () => {
    const { machine, host } = build();
    expect(machine.outputs).toEqual([]);
    host.send(['set_digital_out', 'output1', 1], ['set_digital_out', 'output2', 0]);
    expect(machine.outputs).toEqual([1, 2]);
  });

  it('give an index pulse that ends at each whole turn, until the spindle stalls', () => {
    const { machine, host } = build({ spindle });
    host.send(['set_digital_out', 'output1', 1], ['query_counter', 6, 0, 50, 500_000]);
    host.wait(350_000);
    machine.faults.setSpindleStalled(true);
    host.wait(400_000);
    expect(machine.spindleTurns).toBeCloseTo(3.5);
    expect(host.take('counter_state').at(-1)).toMatchObject({ count: 6, count_clock: 300_050 });
  });

  it('turn as fast as the analog line says', () => {
    const analogSpindle = { minVolts: 1, maxVolts: 9, minSpeed: 100, maxSpeed: 900 };
    const { machine, host } = build({ spindle }, { analogSpindle });
    host.send(['set_digital_out', 'output1', 1], ['set_pwm_out', 'analog', 1000, 8192]);
    expect([machine.analogVolts, machine.spindleSpeed]).toEqual([2.5, expect.closeTo(250)]);
  });
});

describe("a virtual machine's faults", () => {
  function answeredUnder(noise) {
    const { machine, host } = build();
    machine.faults.setNoise(noise);
    const answered = Array.from({ length: 400 }, () => host.ask(['get_clock'])?.name === 'clock');
    return { answered, hit: machine.faults.blocksHit };
  }

  it.each(['loss', 'damage'])('bring %s to about the share of blocks asked for, the same for one seed', (kind) => {
    const noise = { oneIn: 10, kind, direction: 'to-host' };
    const { answered, hit } = answeredUnder(noise);
    expect(hit).toBeGreaterThan(50);
    expect(hit).toBeLessThan(110);
    expect(answered).toContain(false);
    expect(answeredUnder(noise).answered).toEqual(answered);
    expect(answeredUnder({ ...noise, seed: 2 }).answered).not.toEqual(answered);
  });

  it('silence the link while the board runs on', () => {
    const { machine, host } = build();
    host.send(['queue_step', 1, 100, 10, 0]);
    machine.faults.setSilent(true);
    expect(host.ask(['emergency_stop'])).toBeUndefined();
    host.wait(2000);
    expect(machine.steps.x).toBe(-10);
  });

  it('reset the board in the middle of a pulse', () => {
    const { machine, host, pulse } = build({
      onStep: (_seconds, _axis, step) => step === 4 && machine.faults.resetBoard(),
    });
    host.send(['set_digital_out', 'output1', 1]);
    pulse(1, 10);
    expect([machine.steps.x, machine.outputs, machine.board.level('step1')]).toEqual([4, [], undefined]);
    host.wait(20_000);
    expect(host.take('starting')).toHaveLength(1);
  });
});
