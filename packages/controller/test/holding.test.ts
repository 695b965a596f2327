import { describe, expect, it } from 'vitest';
import { mill, near, Shop } from './shop.js';

const SLOT = 'G21 T1 M3 S8000\nM8\nG0 X0 Y0\nZ5\nG1 Z-2 F200\nX40 F600\nY10\nG0 Z5\n';
const inTheSlot = ({ line, program }) => line === 6 && program.x > 10;

function heldInTheSlot(options = {}) {
  return mill(options).load(SLOT).give('start').holdWhen(inTheSlot);
}

describe('a resume after the operator has taken over', () => {
  it('lifts, starts the spindle, waits, crosses and feeds down to the hold point', () => {
    const shop = heldInTheSlot();
    const held = shop.table.position;
    shop.mdi('M5 M9').jog('z', 4).jog('y', 30);
    const track = shop.record();
    shop.do('start');

    const way = track.slice(0, track.findIndex(({ z }) => z <= held.z + 1e-9) + 1);
    const crossing = way.filter(({ y }) => y > held.y + 0.01 && y < held.y + 29.99);
    const spinsFrom = way.find(({ outputs }) => outputs.includes(1));
    expect(new Set(crossing.map(({ z }) => z))).toEqual(new Set([0]));
    expect(crossing[0].seconds - spinsFrom.seconds).toBeGreaterThanOrEqual(2);
    expect(way.at(-1)).toMatchObject({ ...near(held, 2), outputs: [1, 3] });
    const lastMillimetres = way.filter(({ z }, index) => z < -95.5 && index > way.length / 2);
    expect(lastMillimetres.at(-1).seconds - lastMillimetres[0].seconds).toBeGreaterThan((6.5 / 200) * 60 - 0.05);
    expect(shop.status.program).toMatchObject(near({ x: 40, y: 10, z: 5 }));
  });

  it('spins up and waits even if the tool has not moved', () => {
    const shop = heldInTheSlot().do('output', { line: 1, on: false });
    const held = shop.table.position;
    expect(shop.give('start').pass(1.9).table).toMatchObject({ position: held, outputs: [1, 3] });
    expect(shop.pass().status.loaded.finished).toBe(true);
  });

  it('uses a zero that was set during the hold', () => {
    const shop = heldInTheSlot().jog('z', 10).zeroAt({ x: 100, y: 50, z: -99 });
    const track = shop.record();
    shop.do('start');
    expect(Math.min(...track.map(({ z }) => z))).toBeCloseTo(-101);
    expect(shop.status.machine).toMatchObject(near({ x: 140, y: 60, z: -94 }));
  });

  it('offsets the rest of a contour by a new diameter', () => {
    const contour = 'G21 M3 G0 X-10 Y-10\nZ-1\nG42 D1 G1 X0 Y0 F1200\nX40\nY30\nX0\nY0\nG40 X-10 Y-10\n';
    const shop = mill().load(contour).give('start');
    shop.holdWhen(({ line, program }) => line === 4 && program.x > 10);
    const { setup, tooling } = shop.controller.files;
    shop.controller.setFiles({ setup, tooling: { ...tooling, tools: { 1: { ...tooling.tools[1], diameter: 8 } } } });
    const track = shop.record();
    shop.do('start');
    expect(Math.max(...track.map(({ x }) => x))).toBeCloseTo(144, 1);
    expect(shop.status.program).toMatchObject(near({ x: -10, y: -10 }));
  });

  it('is refused while an interlock bars the spindle, and can be tried again', () => {
    const shop = heldInTheSlot().mdi('M5').do('output', { line: 4, on: true });
    expect(shop.refusal('start').code).toBe('interlock');
    expect(shop.status.state).toBe('held');
    expect(shop.do('output', { line: 4, on: false }).do('start').status.loaded.finished).toBe(true);
  });

  it('can itself be held, and begun again', () => {
    const shop = heldInTheSlot().mdi('M5').jog('z', 20).jog('x', 50).give('start');
    shop.holdWhen(({ machine }) => machine.z === 0 && machine.x < 150);
    expect(shop.status.state).toBe('held');
    expect(shop.do('start').status.program).toMatchObject(near({ x: 40, y: 10, z: 5 }));
  });

  it("takes a lathe's tool back the way that it came out of a bore", () => {
    const shop = new Shop('lathe').zeroAt({ x: -60, z: -200 });
    shop.load('G21 G18 M3\nG0 X8 Z2\nG1 Z-30 F600\nX7\nG0 Z2\n').give('start');
    shop.holdWhen(({ line, program }) => line === 3 && program.z < -15);
    shop.jog('x', -1).jog('z', 60).jog('x', 30);
    const track = shop.record();
    shop.do('start');
    expect(Math.max(...track.filter(({ z }) => z < -200).map(({ x }) => x))).toBeCloseTo(-52);
  });
});

describe('a hold', () => {
  it('does not shorten a spin-up', () => {
    const shop = mill().load('M3\nG0 X0\n').give('start').pass(0.5).give('hold').pass();
    expect(shop.give('start').pass(1.3).table.steps.x).toBe(0);
    expect(shop.pass().status.program.x).toBeCloseTo(0);
  });

  it('is undone by a start while it brakes, unless another hold follows', () => {
    const shop = mill().load(SLOT).give('start');
    shop
      .until(() => inTheSlot(shop.status))
      .give('hold')
      .give('start')
      .give('hold');
    expect(shop.pass().status.state).toBe('held');
    expect(shop.give('start').pass(0.5).give('hold').give('start').pass().status.loaded.finished).toBe(true);
  });

  it('stays when the feed hold input trips after such a start', () => {
    const shop = mill({ setup: { 'inputs.7.function': 'feed-hold' } })
      .load(SLOT)
      .give('start');
    shop
      .until(() => inTheSlot(shop.status))
      .give('hold')
      .give('start')
      .table.setInput(7, true);
    shop.pass(0.05).table.setInput(7, false);
    expect(shop.pass(2).status.state).toBe('held');
  });

  it('comes from the feed hold input, which also bars a start', () => {
    const shop = mill({ setup: { 'inputs.7.function': 'feed-hold' } })
      .load(SLOT)
      .give('start');
    shop.until(() => inTheSlot(shop.status)).table.setInput(7, true);
    expect(shop.pass().status.state).toBe('held');
    expect(shop.refusal('start').code).toBe('feed-hold-input');
    shop.table.setInput(7, false);
    expect(shop.pass(1).status.state).toBe('held');
    expect(shop.do('start').status.loaded.finished).toBe(true);
  });

  it('waits for a tap to come out, with the spindle reversed on the way', () => {
    const shop = mill().load('G21 M3 S300\nG0 X0 Y0 Z2\nG84 Z-6 R2 F300\nX10\n').give('start');
    const track = shop.record();
    shop.holdWhen(({ program }) => program.z < -1 && program.z > -10);
    expect(shop.status).toMatchObject({ state: 'held', outputs: [1], program: near({ x: 0, z: 2 }) });
    const rising = track.filter(({ z }, index) => index > 0 && z > track[index - 1].z);
    expect(new Set(rising.map(({ outputs }) => outputs.join()))).toEqual(new Set(['1,2']));
  });
});

describe('a stop', () => {
  it('brakes, switches everything off, and keeps offsets, tool and position', () => {
    const shop = mill().give('select-tool', { tool: 1 }).load(SLOT).give('start');
    const { work } = shop.until(() => inTheSlot(shop.status)).status;
    const { status, table } = shop.do('stop');
    expect(status).toMatchObject({
      state: 'idle',
      outputs: [],
      work,
      positionTrust: 'exact',
      interruption: { line: 6 },
    });
    expect(table.position).toMatchObject(near(status.machine, 2));
  });

  it('lets nothing that was read ahead take effect', () => {
    const shop = mill({ setup: { 'fixture_offsets.G55': { x: 10, y: 10, z: -10 } } });
    shop.load('G21 G1 X50 F600\nG55\nG92 X0\nM3\nM6 T2\n').give('start').pass(1).do('stop');
    expect(shop.pass(20).status).toMatchObject({ work: { zeroSource: 'operator', tool: 0 }, outputs: [] });
    expect(shop.track.every(({ outputs }) => outputs.length === 0)).toBe(true);
  });

  it('is part of a reset, which goes back to the first line', () => {
    const shop = heldInTheSlot().do('reset');
    expect(shop.status).toMatchObject({ state: 'idle', line: 0, outputs: [], loaded: { progress: 0 } });
    expect(shop.mdi('M8').do('reset').status.outputs).toEqual([3]);
  });
});

describe('an alarm', () => {
  it('follows a safety trip, switches everything off, and lasts until it is reset', () => {
    const shop = mill().load(SLOT).give('start');
    shop.until(() => inTheSlot(shop.status)).table.setInput(4, true);
    const { status } = shop.pass(0.5);
    expect(status).toMatchObject({ state: 'alarm', outputs: [], line: 6, positionTrust: 'may-have-slipped' });
    expect(shop.refusal('reset').code).toBe('safety-tripped');
    expect(shop.refusal('jog', { axis: 'z', distance: 1 }).code).toBe('alarm');
    shop.table.setInput(4, false);
    expect(shop.pass(1).status.state).toBe('alarm');
    expect(shop.do('reset').pass(2).status).toMatchObject({ state: 'idle', steps: status.steps, outputs: [] });
    expect(shop.do('home').status.positionTrust).toBe('exact');
  });

  it('follows a halt', () => {
    const shop = mill().load(SLOT).give('start');
    shop.until(() => inTheSlot(shop.status)).give('halt');
    expect(shop.pass(0.5).status).toMatchObject({ alarm: { code: 'halted' }, outputs: [] });
  });

  it('forgets machine zero when the board is reset, until the machine is homed again', () => {
    const shop = mill({ kind: 'port' }).do('home').zeroAt({ x: 100, y: 50, z: -100 }).load(SLOT).give('start');
    shop.until(() => inTheSlot(shop.status)).table.faults.resetBoard();
    expect(shop.pass(5).status).toMatchObject({ state: 'alarm', homed: false, positionTrust: 'lost' });
    expect(shop.do('reset').refusal('start').code).toBe('saved-zero');
    shop.do('home').do('jump-to-interruption').do('start');
    expect(shop.table.position).toMatchObject(near({ x: 140, y: 60, z: -95 }, 1));
  });
});
