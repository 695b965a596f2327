import { describe, expect, it } from 'vitest';
import { mill, near, Shop } from './shop.js';

const sensing = { 'tool_length_sensing.enabled': true, 'tool_length_sensing.formula': '#Machine.Z + 150' };
const changer = { 'tool_changer.enabled': true };
const sensorAt = (z) => ({ switches: [{ input: 6, axis: 'z', side: 'negative', at: z, within: { x: [370, 390] } }] });
const CUT = 'G21 M6 T2\nG43 H2 M3 S5000\nG0 X0 Y0\nZ5\nG1 Z-1 F300\nX10\nM0\n';

describe('a mill job', () => {
  it('is homed, changes its tool by hand, senses its length and cuts at that length', () => {
    const table = { start: { x: 30, y: 20, z: -15 }, ...sensorAt(-132.5) };
    const shop = new Shop('mill', { kind: 'port', setup: sensing, table })
      .do('home')
      .zeroAt({ x: 100, y: 50, z: -100 });
    shop.mdi('M3').load(CUT).do('start');
    expect(shop.status).toMatchObject({ pause: { message: 'Put in tool 2 (5 mm drill).' }, outputs: [] });
    shop.do('measure-tool');
    expect(shop.edits).toEqual([
      { document: 'tooling', edits: [{ path: ['tools', '2', 'offset', 'z'], value: expect.closeTo(17.5, 1) }] },
    ]);
    expect(shop.do('start').status).toMatchObject({ line: 7, tool: { number: 2 }, program: near({ x: 10, z: -1 }) });
    expect(shop.table.position).toMatchObject(near({ x: 110, y: 50, z: -83.5 }, 1));
  });

  it('stays within its travel when the zero is raised at a tool change at the top', () => {
    const shop = mill().load(`G53 Z0\n${CUT}`).do('start').zeroAt({ x: 100, y: 50, z: -80 });
    expect(shop.do('start').status).toMatchObject({ line: 8, machine: near({ z: -81 }) });
    expect(Math.max(...shop.track.map(({ z }) => z))).toBe(0);
  });

  it('goes on with a tool that was measured again during a hold', () => {
    const shop = mill({ setup: sensing, table: sensorAt(-147) })
      .load(CUT)
      .do('start')
      .give('start');
    shop.holdWhen(({ line }) => line === 6).do('measure-tool');
    expect(shop.status.outputs).toEqual([]);
    expect(shop.do('start').status).toMatchObject({ outputs: [1], machine: near({ x: 110, z: -98 }, 1) });
  });
});

describe('length sensing', () => {
  it('lifts, raises an alarm and keeps the offset when the sensor is missed', () => {
    const shop = mill({ setup: sensing, table: sensorAt(-240) }).give('select-tool', { tool: 1 });
    expect(shop.refusal('measure-tool').code).toBe('sensor-missed');
    expect([shop.edits, shop.status.machine.z]).toEqual([[], 0]);
  });

  it('stops a tool that meets the sensor during the rapid', () => {
    const shop = mill({ setup: sensing, table: sensorAt(-60) }).give('select-tool', { tool: 1 });
    expect(shop.refusal('measure-tool').code).toBe('sensor-hit');
    expect(shop.table.position.z).toBeGreaterThan(-60.5);
  });
});

describe('the current tool', () => {
  it('is chosen by hand, with its offset in the chosen mode', () => {
    const shop = mill({ tooling: { 'tools.2.offset.z': 20 } }).give('select-tool', { tool: 2 });
    const offsets = ['G43', 'G44', 'G49'].map(
      (mode) => shop.give('tool-offset-mode', { mode }).status.work.toolOffset.z,
    );
    expect(offsets).toEqual([20, -20, 0]);
    expect(shop.table.steps.z).toBe(0);
  });
});

describe('the automatic changer', () => {
  it('puts one tool away and takes the next, and opens the chuck only at the rack with the spindle off', () => {
    const shop = mill({ setup: changer }).do('select-tool', { tool: 1 }).mdi('M3').load(CUT).do('start');
    const open = shop.track.filter(({ outputs }) => outputs.includes(4));
    expect(new Set(open.map(({ x, outputs }) => `${x} ${outputs}`))).toEqual(new Set(['380 4']));
    expect(shop.status).toMatchObject({
      tool: { number: 2 },
      chuck: 'closed',
      toolInDoubt: false,
      program: near({ x: 10 }),
    });
  });

  it('waits for power to the chuck', () => {
    const setup = {
      ...changer,
      'tool_changer.monitor_power': true,
      'tool_changer.power_input': 6,
      'tool_changer.power_on_state': 'tripped',
    };
    const shop = mill({ setup }).give('select-tool', { tool: 1 }).pass(30);
    expect(shop.status).toMatchObject({ activity: 'tool-change', awaitedInput: { line: 6 }, chuck: 'closed' });
    shop.table.setInput(6, true);
    expect(shop.pass().status.tool.number).toBe(1);
  });

  it('can only be finished or stopped once it is held', () => {
    const shop = mill({ setup: changer })
      .load(CUT)
      .give('start')
      .holdWhen(({ chuck }) => chuck === 'open');
    expect(shop.refusal('jog', { axis: 'x', distance: -5 }).code).toBe('tool-change-under-way');
    expect(shop.do('start').status).toMatchObject({ line: 7, tool: { number: 2 } });
  });

  it('leaves the tool in doubt when it is broken off, until the operator says which is in', () => {
    const shop = mill({ setup: changer }).load(CUT).give('start');
    shop.until(() => shop.status.chuck === 'open').do('stop');
    expect(shop.status).toMatchObject({ toolInDoubt: true, chuck: 'closed' });
    expect(shop.controller.memory.tool_change).toEqual({ from: 0, to: 2 });
    expect(shop.refusal('start').code).toBe('tool-in-doubt');
    expect(shop.give('declare-tool', { tool: 0 }).do('start').status.tool.number).toBe(2);
  });

  it("fetches a jump's tool first", () => {
    const shop = mill({ setup: changer }).load(CUT).do('jump', { line: 6 }).do('start');
    expect(shop.track.some(({ x, y, z }) => x === 380 && y === 100 && z === -140)).toBe(true);
    expect(shop.status).toMatchObject({ line: 7, tool: { number: 2 }, outputs: [1] });
  });
});
