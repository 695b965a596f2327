import { describe, expect, it } from 'vitest';
import { mill, near, Shop } from './shop.js';

const TWO_TOOLS = `G21 M6 T1
G43 H1 G0 X0 Y0 Z5
G1 Z-1 F1200
G0 Z5
M6 T2
G43 H2
G0 X30 Y5
Z5
M0
`;
const tooling = { 'tools.2.offset.z': 20 };
const lowest = (track) => Math.min(...track.map(({ z }) => z));

describe('a longer tool', () => {
  it('is not taken down to where the shorter one stood before the change', () => {
    const shop = mill({ tooling }).load(TWO_TOOLS).do('start').do('start').jog('z', 60).jog('x', -20);
    const track = shop.record();
    shop.do('start');
    expect(lowest(track)).toBeCloseTo(-75);
    expect(shop.status).toMatchObject({ line: 9, program: near({ x: 30, z: 5 }) });
  });

  it('is not taken there by a jump either', () => {
    const shop = mill({ tooling }).load(TWO_TOOLS).do('jump', { line: 7 }).do('start').do('start');
    expect(lowest(shop.track)).toBeCloseTo(-75);
  });

  it('that is put in during a hold cuts by its offset and the zero alone', () => {
    const shop = mill({ tooling }).load('G21 G43 H1 G0 X0 Y0 Z-1\nG1 X40 F1200\nM0\n').give('start');
    shop.holdWhen(({ program }) => program.x > 5).jog('z', 40);
    shop.give('select-tool', { tool: 2 }).zeroAt({ x: 100, y: 50, z: -101 }).do('start');
    expect(shop.status.machine).toMatchObject(near({ x: 140, z: -82 }));
  });

  it('stays in for a jump to its own M06', () => {
    const shop = mill({ tooling }).give('select-tool', { tool: 2 }).load(TWO_TOOLS).do('jump', { line: 5 });
    expect(shop.status.jump.approach[0].kind).not.toBe('tool');
    while (shop.status.line < 9) shop.do('start');
    expect(lowest(shop.track)).toBeCloseTo(-75);
  });
});

describe('the way back into a cut', () => {
  it('has no rapid below the level from which the program fed down', () => {
    const shop = mill().do('move-to-point', { name: 'Program zero' }).load('G21 G1 Z-5 F600\nX40\nY10\n');
    const { approach } = shop.give('start').pass(1).do('stop').jog('z', 20).do('jump', { line: 3 }).status.jump;
    expect(approach.at(-2).to.z).toBeCloseTo(-100);
  });

  it('crosses no lower than the program began, where there is no envelope', () => {
    const shop = new Shop('mill', { kind: 'port', table: { start: { x: 20, y: 20, z: -20 } } });
    shop.load('G21 G0 Z-5\nG1 X10 F600\nY10\nX0\n').give('start');
    const { jump } = shop.holdWhen(({ line }) => line === 2).do('jump', { line: 4 }).status;
    expect(jump.approach[0]).toMatchObject({ kind: 'lift', to: { z: 0 } });
  });

  it('waits for a spindle that was switched on by its line', () => {
    const shop = mill().load('G21 M3 G1 X50 F600\n').give('start').pass(3).give('hold').pass();
    shop.do('output', { line: 1, on: false }).do('output', { line: 1, on: true });
    const { steps } = shop.table;
    expect(shop.give('start').pass(1.8).table.steps).toEqual(steps);
  });

  it('puts out a torch that is still lit before it crosses the sheet', () => {
    const shop = new Shop('plasma', { setup: { automatic_m_codes: { mode: 'off' } } });
    shop.load('G21 M50\nG1 X50 F3000\nY50\nX0\n').give('start');
    const track = shop.holdWhen(({ machine }) => machine.x > 5).record();
    shop.do('jump', { line: 4 }).do('start');
    expect(track.filter(({ y, outputs }) => y > 1 && y < 49 && outputs.length > 0)).toEqual([]);
    expect(track.find(({ x, y }) => y === 50 && x < 40).outputs).toEqual([1]);
  });

  it('is barred while a change of tool that the operator broke off is in doubt', () => {
    const shop = mill({ setup: { 'tool_changer.enabled': true } }).load('G21 G1 X50 F600\n');
    shop.give('start').pass(1).give('hold').pass();
    shop.give('select-tool', { tool: 1 }).holdWhen(({ chuck }) => chuck === 'open');
    expect(shop.status.toolInDoubt).toBe(true);
    expect(shop.refusal('start').code).toBe('tool-in-doubt');
    shop.do('output', { line: 4, on: false }).give('declare-tool', { tool: 0 });
    expect(shop.do('start').status.loaded.finished).toBe(true);
  });

  it('starts no spindle in the rack', () => {
    const setup = { 'tool_changer.enabled': true, automatic_m_codes: { mode: 'hold-and-resume', on_resume: 'M3' } };
    const shop = mill({ setup }).load('M6 T1\n').give('start').pass(1).give('hold').pass().give('start').pass();
    expect(shop.track.some(({ outputs }) => outputs.includes(1))).toBe(false);
  });
});

describe('on a lathe', () => {
  const BORE = 'G21 G18\nG0 X8 Z2\nG1 Z-30 F1200\nX7\nG0 Z2\n';
  const lathe = (program) => new Shop('lathe').zeroAt({ x: -60, z: -60 }).load(program);
  const inTheWall = ({ x, z }) => z < -60 && x > -51.99;

  it('a jump enters a bore from the front', () => {
    const { track, status } = lathe(BORE).do('jump', { line: 4 }).do('start');
    expect(track.filter(inTheWall)).toEqual([]);
    expect(status.program).toMatchObject(near({ x: 7, z: 2 }));
  });

  it('a jump is refused while the tool stands in the work', () => {
    const shop = lathe(BORE).give('start');
    shop.until(() => shop.status.program.z < -10).do('stop');
    expect(shop.refusal('jump-to-interruption').code).toBe('tool-not-clear');
    shop.jog('x', -1).jog('z', 20).do('jump-to-interruption').do('start');
    expect(shop.track.filter(inTheWall)).toEqual([]);
  });

  it('a jump behind an arc names the line from which the tool can come in', () => {
    const shop = lathe('G21 G18\nG0 X0 Z2\nG1 Z0 F600\nG3 X5 Z-5 K-5\nG1 Z-20\n');
    expect(shop.refusal('jump', { line: 5 }).error).toMatch(/line 3/);
  });

  it('a resume goes round the corners of a move by hand', () => {
    const shop = lathe('G21 G18\nG0 X22 Z2\nZ-20\nG1 X10 F600\nG0 X22\n').give('start');
    const track = shop.holdWhen(({ program }) => program.x < 15).record();
    shop.do('move-to-point', { name: 'Machine zero' }).do('start');
    expect(track.filter(({ x, z }) => x < -39 && Math.abs(z + 80) > 0.01)).toEqual([]);
  });

  it('a resume does not go back to where the operator touched off', () => {
    const shop = lathe(BORE).give('start');
    shop.holdWhen(({ program }) => program.z < -10).jog('x', -1);
    shop.jog('z', 30).jog('x', 13).jog('z', -25).jog('x', 10).jog('z', 30);
    const track = shop.record();
    shop.do('start');
    expect(track.filter(inTheWall)).toEqual([]);
  });
});
