import { describe, expect, it } from 'vitest';
import { filesOf, mill, near, Shop } from './shop.js';

const real = (options = {}) => new Shop('mill', { kind: 'port', table: { start: { x: 3, y: 2, z: -4 } }, ...options });
const G55 = { 'fixture_offsets.G55': { x: 10, y: 10, z: -10 } };

describe('a zero that a G-code has set', () => {
  it.each(['G55', 'G92 X-5'])('is not used once the position is lost: %s', (line) => {
    const shop = real({ setup: G55 }).do('home').mdi(line).load('G0 X1\n');
    shop.table.faults.resetBoard();
    expect(shop.pass(5).do('reset').refusal('start').code).toBe('saved-zero');
  });

  it('is not taken for a place on the machine after a restart, if it was set before homing', () => {
    const { memory } = real().jog('x', 5).mdi('G92 X0').controller;
    expect(real({ memory }).do('home').load('G0 X1\n').refusal('start').code).toBe('saved-zero');
  });

  it('keeps its place at the first homing, though a saved zero came before it', () => {
    const { memory } = mill().controller;
    const shop = real({ memory }).mdi('G92 X0').do('home');
    expect(shop.status.work.programZero).toMatchObject(near({ x: 3, y: 50 }, 1));
  });

  it('counts for a jump, if it was typed after the run broke off', () => {
    const shop = mill().load('G21 G0 X0 Y0 Z5\nG1 Z0 F1200\nX50\nY20\n').give('start');
    shop.until(() => shop.status.line === 3).do('stop');
    shop.mdi('G0 Z3').mdi('G92 Z0').do('jump', { line: 4 }).do('start');
    expect(shop.status.machine.z).toBeCloseTo(-97);
  });
});

describe('what an earlier start left', () => {
  it('gives way to offsets that were edited since, with a warning', () => {
    const { memory } = mill({ setup: G55 }).mdi('G55 G43 H2').controller;
    const setup = { 'fixture_offsets.G55': { x: 20, y: 10, z: -10 } };
    const { work, notices } = real({ memory, setup, tooling: { 'tools.2.offset.z': 7 } }).status;
    expect(work).toMatchObject({ programZero: { x: 20 }, toolOffset: { z: 7 } });
    expect(notices).toMatchObject([{ severity: 'warning' }]);
  });

  it('needs homing even if the zero lay at machine zero, unless none was ever set', () => {
    const { memory } = new Shop('mill').give('zero', { system: 'program' }).controller;
    expect(real({ memory }).load('G0 X1\n').refusal('start').code).toBe('saved-zero');
    expect(real({ memory: real().controller.memory }).load('G0 X1\n').do('start').status.machine.x).toBe(1);
  });

  it('is not counted from the switches, if machine zero was set by hand', () => {
    const first = real().do('zero', { system: 'machine' }).jog('x', 5).give('zero', { system: 'program' });
    const shop = real({ memory: first.controller.memory }).do('home').load('G0 X1\n');
    expect(shop.refusal('start').code).toBe('saved-zero');
  });
});

describe('a position that may have slipped', () => {
  const halted = (shop) => shop.give('jog', { axis: 'x', distance: 50 }).pass(0.5).give('halt').pass(0.5).do('reset');

  it('is not mended by a homing from before the slip, nor by zeroing one axis', () => {
    const shop = halted(new Shop('mill', { table: { start: { x: 1 } } }).do('home'));
    expect(shop.refusal('adopt-home').code).toBe('nothing-to-adopt');
    expect(shop.do('zero', { system: 'machine', axes: ['y'] }).status.positionTrust).toBe('may-have-slipped');
  });

  it('draws a warning when a program starts', () => {
    expect(halted(mill()).load('G0 X1\n').do('start').status.notices.at(-1).text).toMatch(/slipped/);
  });
});

describe('a jump', () => {
  it('does not pass a G27 on a machine that is not homed', () => {
    expect(real().load('G27\nG53 X5\nG53 X9\n').refusal('jump', { line: 3 }).code).toBe('no-machine-zero');
  });

  it('does not trust the record of a run once machine zero has been put elsewhere', () => {
    const shop = mill().jog('x', 20).load('G21 G91 G0 X10\nX10\nX10\n').do('start');
    shop.give('clear-machine-zero').do('zero', { system: 'machine' });
    expect(shop.refusal('jump', { line: 3 }).code).toBe('start-not-recorded');
  });

  it("keeps the program's fixture, though another was selected since", () => {
    const shop = mill({ setup: { ...G55, 'fixture_offsets.G56.x': 200 } }).load('G21 G55 G0 X0\nX5\nM0\n');
    expect(shop.do('start').do('stop').mdi('G56').do('jump', { line: 2 }).status.jump.restores).toMatch(/G55/);
  });
});

describe('an edited macro', () => {
  const macro = (text) => ({ 'm_codes.M70.macro': text });
  const heldAfter = () =>
    mill({ setup: macro('G90\nG90') })
      .load('M70\nM0\nG0 X1\nX2\nX3\n')
      .do('start');

  it('is not taken up during a run', () => {
    expect(heldAfter().controller.setFiles(filesOf('mill', macro('G90')))).toMatchObject({ code: 'run-under-way' });
  });

  it('does not send a resume to another line', () => {
    const shop = heldAfter().do('stop');
    shop.controller.setFiles(filesOf('mill', macro('G90')));
    expect(shop.refusal('jump-to-interruption').code).toBe('line-not-run');
  });
});

describe('the tool of a jump', () => {
  it('is the one that the run began with, where the program did not have to change it', () => {
    const shop = mill().give('select-tool', { tool: 1 }).load('G21 G0 X0\nX5\nM6 T2\nM0\n').do('start').do('start');
    expect(shop.do('stop').do('jump', { line: 2 }).status.jump.approach[0].description).toMatch(/tool 1/);
  });
});

describe('the modes that the status shows', () => {
  it('are those of the next typed line, after one was broken off', () => {
    const shop = new Shop('mill').give('mdi', { line: 'G91 G1 X50 F600' }).pass(1).give('hold').pass();
    const { modes, machine } = shop.status;
    expect(modes.distance).toBe('incremental');
    expect(shop.mdi('G0 X1').status.machine.x).toBeCloseTo(machine.x + 1);
  });

  it('are those of a line that is typed during a hold', () => {
    const shop = mill().load('G21 G91 G1 X50 F600\n').give('start').pass(1).give('hold').pass();
    expect(shop.mdi('G0 Z-1').status).toMatchObject({ modes: { distance: 'incremental' }, machine: near({ z: -1 }) });
    expect(shop.mdi('G90').status.modes.distance).toBe('absolute');
    expect(shop.do('start').status.machine).toMatchObject(near({ x: 50, z: 0 }));
  });

  it('bar a typed line while cutter compensation is on', () => {
    const shop = mill().load('G21 G42 D1 G1 X0 Y0 F1200\nX40\nG40 Y-10\n').give('start').pass(1).give('hold').pass();
    expect(shop.refusal('mdi', { line: 'G0 Z0' }).code).toBe('typed-compensation');
  });
});
