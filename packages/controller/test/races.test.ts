import { describe, expect, it } from 'vitest';
import { mill, near, Shop } from './shop.js';

const SLOT = 'G21 G0 X0 Y0 Z5\nG1 Z-2 F1200\nX40\nY10\n';
const held = (options = {}, program = SLOT) =>
  mill({ lag: 1, ...options })
    .load(program)
    .give('start')
    .holdWhen(({ line, program }) => line === 3 && program.x > 5);

describe('a hold that follows a start at once', () => {
  it('is not lost while the board has yet to answer', () => {
    const shop = held().give('override', { percent: 90 }).give('start').give('hold').pass();
    expect(shop.status.state).toBe('held');
    expect(shop.do('start').status.program).toMatchObject(near({ x: 40, y: 10 }));
  });

  it('is not lost while a jump is being scanned', () => {
    const shop = held({}, `${SLOT}${'X1\nX2\n'.repeat(800)}`).do('jump', { line: 1500 });
    const { steps } = shop.table;
    expect(shop.give('start').give('hold').pass(2).table.steps).toEqual(steps);
    expect(shop.status).toMatchObject({ state: 'held', jump: { line: 1500 } });
  });
});

describe('a hold at the last moment', () => {
  it('keeps the contact of a probe', () => {
    const table = { switches: [{ input: 5, axis: 'z', side: 'negative', at: -1 }] };
    const shop = new Shop('mill', { lag: 2, table }).load('G21 G38.2 Z-5 F600\nG0 Z[#Probe.Z + 0.5]\n').give('start');
    shop.until(() => shop.simulation.board.poll().contact).until(() => !shop.simulation.board.poll().contact);
    expect(shop.give('hold').pass().do('start').status.machine.z).toBeCloseTo(-0.5, 1);
  });

  it('on a home switch does not bar the G27 from going on', () => {
    const shop = new Shop('mill', { lag: 5 }).load('G27\nG21 G0 X1\n').give('start');
    expect(shop.holdWhen(({ inputs }) => inputs.includes(3)).status.inputs).toEqual([3]);
    expect(shop.do('start').status.machine).toMatchObject(near({ x: 1, z: 0 }, 1));
  });

  it('keeps program zero on its place when G27 first finds machine zero', () => {
    const shop = new Shop('mill', { lag: 3, kind: 'port', table: { start: { x: 3, y: 2, z: -4 } } });
    shop.give('zero', { system: 'program' }).load('G27\nG21 G0 X1 Y1 Z-1\n').give('start');
    shop.holdWhen(({ homed }) => homed).do('start');
    expect(shop.table.position).toMatchObject(near({ x: 4, y: 3, z: -5 }, 1));
  });
});

describe('a stream of commands', () => {
  it('of keep-alives does not keep a jog from starting', () => {
    const shop = held().give('jog-start', { axis: 'z', direction: 1 });
    shop.onTick = () => shop.give('jog-keep-alive');
    expect(shop.pass(1).status.program.z).toBeGreaterThan(-1);
  });

  it('of overrides does not starve a run', () => {
    const shop = new Shop('mill', { lag: 4 }).load('G21 G0 X1\nM8\nX2\n').give('start');
    shop.onTick = () => shop.give('override', { percent: 100 });
    expect(shop.pass(2).status.loaded.finished).toBe(true);
  });
});

describe('the feed hold input', () => {
  it('leaves the limits on guard when it bars homing', () => {
    const shop = new Shop('mill', { kind: 'port', setup: { 'inputs.7.function': 'feed-hold' } });
    shop.table.setInput(7, true);
    expect(shop.pass(0.1).refusal('home').code).toBe('feed-hold-input');
    shop.table.setInput(7, false);
    expect(shop.pass(0.1).refusal('mdi', { line: 'G21 G1 Z9 F600' }).code).toBe('limit');
  });
});
