import { defaultTooling, PRESETS, parseSetup, parseTooling } from '@burin/config-files';
import { planProgram } from '@burin/planner';
import { checkWiring } from '@burin/signal-generator';
import { describe, expect, it } from 'vitest';
import { describeMachine, dxfDefaults, motionLimits, programOptions, travelOf, wiringOf } from '../src/offline.js';

function filesOf(setupText, toolingText = '') {
  const setup = parseSetup(setupText);
  expect(setup.diagnostics).toEqual([]);
  return { setup: setup.value, tooling: parseTooling(toolingText).value };
}

const INCH = `units = "in"
axes.x = { screw_thread = 5, max_feedrate = 120, acceleration = 10, backlash = 0.002, length = 10 }
axes.z = { length = 4, motor_direction = "negative", second_motor_line = 5 }
axes.a = { gear_ratio = 90, max_feedrate = 1800 }
fixture_offsets.G55 = { x = 1, a = 90 }
`;

describe('an inch setup', () => {
  it('is described in millimetres, with degrees and a metric tooling file left alone', () => {
    const machine = describeMachine(filesOf(INCH, '[tools.1]\ndiameter = 6'));
    expect(machine).toMatchObject({ units: 'in', axes: ['x', 'z', 'a'], tools: { 1: { diameter: 6 } } });
    expect(machine.fixtureOffsets.G55.offset).toEqual({ x: 25.4, y: 0, z: 0, a: 90 });
  });

  it('gives limits in millimetres and seconds', () => {
    const { x, a } = motionLimits(filesOf(INCH).setup);
    expect(x).toMatchObject({ maxSpeed: 50.8, acceleration: 254, backlash: 0.0508 });
    expect(a.maxSpeed).toBe(30);
    expect(motionLimits(filesOf(`${INCH}machine.backlash_compensation = false`).setup).x.backlash).toBe(0);
  });

  it('has an envelope that runs away from each home end, unless soft limits are off', () => {
    expect(travelOf(filesOf(INCH).setup)).toEqual({ x: { min: 0, max: 254 }, z: { min: -101.6, max: 0 } });
    expect(travelOf(filesOf(`${INCH}machine.soft_limits = false`).setup)).toEqual({});
  });

  it('is wired in steps a millimetre', () => {
    const { x, z, a } = wiringOf(filesOf(INCH).setup, 'port').axes;
    expect([x.stepsPerUnit, a.stepsPerUnit]).toEqual([8000 / 25.4, 400]);
    expect(z.motors).toEqual([
      { line: 3, reversed: true },
      { line: 5, reversed: false },
    ]);
  });

  it('keeps the defaults of DXF import in inches', () => {
    const { setup } = filesOf(`${INCH}dxf_import = { circles = "drill", mode = "plasma" }`);
    expect(dxfDefaults(setup)).toMatchObject({ units: 'in', toolUp: 0.1, drill: { max: 0.25 }, plasma: true });
  });
});

describe('wiring', () => {
  const { setup } = filesOf(`board.preset = "pico"
inputs.1 = { function = "home-limit", location = "x-", pin = "gpio28" }
inputs.2.function = "unused"
m_codes.M3.outputs.2 = "on"`);

  it("has the setup's pins on a port, and the virtual board's on that", () => {
    const lines = (pin) => ({ inputs: { 1: expect.objectContaining({ pin, role: 'limit' }) }, outputs: { 2: {} } });
    expect(wiringOf(setup, 'port')).toEqual(expect.objectContaining({ preset: 'pico', ...lines('gpio28') }));
    expect(wiringOf(setup, 'virtual')).toEqual(expect.objectContaining({ preset: 'virtual', ...lines(undefined) }));
  });

  it.each(PRESETS)('of the $name preset fits each board', ({ text }) => {
    for (const preset of ['virtual', 'pico', 'ramps-1.4', 'octopus-1.1']) {
      expect(checkWiring({ ...wiringOf(filesOf(text).setup, 'port'), preset })).toEqual([]);
    }
  });
});

describe('the time of a program', () => {
  const { setup } = filesOf(`[m_codes]
M3 = { outputs.1 = "on", delay_before = 1, delay_after = 2 }
M5 = { outputs.1 = "off", delay_after = 0.5 }
M70.delay_after = 4`);
  const seconds = (program) => planProgram(program, programOptions({ setup, tooling: defaultTooling() })).seconds;

  it('has the delays of its M-codes, and of those at its end', () => {
    expect(seconds('M3\nM70\n')).toBeCloseTo(7.5);
  });

  it('has a pierce delay for each cut where the torch is automatic', () => {
    const plasma = PRESETS.find(({ name }) => name === 'plasma').text;
    const plan = (text) => planProgram('G21 G1 X10 F600\nX20\nG0 X30\nG1 X40\n', programOptions(filesOf(text)));
    expect(plan(plasma).diagnostics).toEqual([]);
    expect(plan(plasma.replace('delay_after = 0.5', 'delay_after = 1.5')).seconds - plan(plasma).seconds).toBeCloseTo(
      2,
    );
  });

  it("knows the torch by the setup's own codes", () => {
    const torch = `automatic_m_codes = { mode = "full", feed_move = "M70", other_times = "M71" }
m_codes = { M70.outputs.2 = "on", M71.outputs.2 = "off", M72.outputs.2 = "on", M73.outputs.3 = "on" }`;
    expect(programOptions(filesOf(torch)).torchCodes).toEqual(['M70', 'M72']);
  });

  it('has no delay and no stop where nothing changes', () => {
    expect(seconds('M5\nM3\nG1 X10 F600\nM3\nX20\nM5\n')).toBeCloseTo(seconds('G1 X20 F600\n') + 3.5);
  });
});

describe("the changer's default macro", () => {
  const [mill] = PRESETS;
  const files = filesOf(mill.text.replace('enabled = false', 'enabled = true'), mill.tooling);

  it('refuses a tool whose rack position was never measured, before anything moves', () => {
    const tooling = { ...files.tooling, changer: { 9: 1 } };
    expect(planProgram('G21 T1 M6\n', programOptions({ ...files, tooling }))).toMatchObject({ ok: false, moves: 0 });
    expect(describeMachine(filesOf('', 'changer.9 = 0')).rack).toHaveProperty('9');
  });

  it('puts one tool back and takes the next, in any unit and mode', () => {
    const { diagnostics, toolpath } = planProgram('G20 G91\nT1 M6\nT2 M6\n', programOptions(files));
    const chuck = toolpath.flatMap((item, at) => {
      const { to } = toolpath.findLast((move, before) => before < at && 'to' in move) ?? {};
      return item.kind === 'output' ? `${item.code} ${Math.round(to.y)} ${Math.round(to.z)}` : [];
    });
    expect(diagnostics).toEqual([]);
    expect(chuck).toEqual(['M60 40 0', 'M61 40 -140', 'M60 40 -140', 'M60 100 0', 'M61 100 -140']);
  });
});
