import { describe, expect, it } from 'vitest';
import { Controller } from '../src/index.js';
import { mill, near, Shop } from './shop.js';

const awayFromHome = { start: { x: 30, y: 20, z: -15 } };
const unhomed = (options = {}) => new Shop('mill', { kind: 'port', table: awayFromHome, ...options });

describe('jogging', () => {
  it('goes by a distance at the chosen rate, or by one step', () => {
    const shop = new Shop('mill', { setup: { 'motion.jog_rates': { slow: 60, medium: 600, fast: 1200 } } });
    expect(shop.give('jog', { axis: 'x', distance: 5, rate: 'slow' }).pass(1).status.actualFeed).toBeCloseTo(60);
    expect(shop.pass().do('jog-step', { axis: 'x', direction: -1 }).table.steps.x).toBe(5 * 320 - 1);
  });

  it('goes on only while it is kept alive', () => {
    const shop = new Shop('mill').give('jog-start', { axis: 'x', direction: 1 });
    for (let beat = 0; beat < 20; beat += 1) shop.pass(0.1).give('jog-keep-alive');
    expect(shop.status.state).toBe('running');
    expect(shop.pass(0.8).status.state).toBe('idle');
    expect(shop.table.position.x).toBeCloseTo(shop.status.machine.x, 2);
  });

  it('ends at the envelope', () => {
    const shop = new Shop('mill').jog('z', -2).give('jog-start', { axis: 'z', direction: 1 });
    shop.onTick = () => shop.give('jog-keep-alive');
    expect(shop.pass().status).toMatchObject({ state: 'idle', machine: { z: 0 } });
    expect(shop.refusal('jog-start', { axis: 'z', direction: 1 }).code).toBe('outside-envelope');
    expect(shop.refusal('jog', { axis: 'x', distance: 401 }).code).toBe('outside-envelope');
  });

  it('leaves a tripped limit, and only away from it', () => {
    const shop = unhomed();
    expect(shop.refusal('jog', { axis: 'x', distance: -100 }).code).toBe('limit');
    expect(shop.refusal('jog', { axis: 'x', distance: -1 }).error).toMatch(/Jog X\+/);
    expect(shop.refusal('jog', { axis: 'y', distance: 1 }).code).toBe('limit-tripped');
    expect(shop.do('reset').refusal('mdi', { line: 'G91 G0 X1' }).code).toBe('limit-tripped');
    expect(shop.jog('x', 5).pass(0.1).status).toMatchObject({ state: 'idle', inputs: [] });
    expect(shop.refusal('jog', { axis: 'x', distance: -100 }).code).toBe('limit');
    expect(shop.jog('x', 5).status.state).toBe('idle');
  });
});

describe('a point move', () => {
  it('crosses before it goes down, and lifts before it crosses', () => {
    const shop = mill();
    const track = shop.record();
    shop.do('move-to-point', { name: 'program zero' }).do('move-to-point', { name: 'Machine zero', feed: 2000 });
    expect(track.filter(({ x, z }) => z < 0 && x !== 100)).toEqual([]);
    expect(Math.min(...track.map(({ z }) => z))).toBe(-100);
    expect(shop.status.machine).toMatchObject(near({ x: 0, y: 0, z: 0 }));
  });

  it("knows the places of a run, and the user's own", () => {
    const points = [{ description: 'Vice', coordinates: 'machine', x: 7 }];
    const shop = mill({ setup: { points } }).jog('x', 3);
    expect(shop.refusal('move-to-point', { name: 'Last hold' }).code).toBe('unknown-point');
    shop.load('G21 G0 X0 Y0\nG1 X50 F600\n').give('start');
    const held = shop.holdWhen(({ program }) => program.x > 5).status.machine;
    const places = Object.fromEntries(shop.jog('y', 5).status.points.map(({ name, position }) => [name, position]));
    expect(places).toMatchObject({
      'Program start': near({ x: 3, y: 0 }),
      'Line start': near({ x: 100, y: 50 }),
      'Last hold': near(held),
      Vice: near({ x: 7, y: 55 }),
    });
  });

  it('refuses an axis that the machine lacks, even at zero', () => {
    expect(mill().refusal('move-to', { system: 'machine', position: { a: 0 } }).code).toBe('no-such-axis');
  });

  it('guards an arc over its whole sweep', () => {
    expect(new Shop('mill').jog('y', 2).refusal('mdi', { line: 'G3 X20 I10 F600' }).code).toBe('outside-envelope');
  });
});

describe('homing', () => {
  it('finds machine zero, Z first, and keeps a zero that was set before on its place', () => {
    const shop = unhomed().give('zero', { system: 'program' });
    expect(shop.status).toMatchObject({ homed: false, envelope: {} });
    expect(shop.refusal('home', { axes: ['x'] }).code).toBe('home-all-first');
    const track = shop.record();
    shop.do('home');
    expect(track.find(({ x, y }) => x !== 30 || y !== 20).z).toBeCloseTo(0, 1);
    expect(shop.table.position).toMatchObject(near({ x: 0, y: 0, z: 0 }, 1));
    expect(shop.status).toMatchObject({ homed: true, machine: near({ x: 0 }), envelope: { x: { min: 0, max: 400 } } });
    expect(shop.status.work.programZero).toMatchObject(near(awayFromHome.start, 1));
  });

  it('reports lost steps after its attempts, and leaves the choice to the operator', () => {
    const shop = new Shop('mill', { setup: { 'homing.max_attempts': 2 }, table: { start: { x: 1 } } }).do('home');
    expect(shop.status).toMatchObject({
      homing: { discrepancy: near({ x: -1, y: 0 }, 1), withinTolerance: false, attempts: 2, adopted: false },
      positionTrust: 'may-have-slipped',
    });
    expect(shop.do('adopt-home').status).toMatchObject({ machine: near({ x: 0 }), positionTrust: 'exact' });
  });

  it('raises an alarm for lost steps at G27, and goes on without them', () => {
    const program = 'G27\nG0 X5\n';
    expect(new Shop('mill', { table: { start: { x: 1 } } }).load(program).refusal('start').code).toBe(
      'homing-discrepancy',
    );
    expect(unhomed().load('G27\nG53 X5\n').do('start').table.position.x).toBeCloseTo(5, 1);
  });

  it('raises an alarm for a switch that does not let go', () => {
    const shop = unhomed({ table: { start: { z: -100 } } });
    shop.table.setInput(3, true);
    expect(shop.pass(0.1).do('reset').refusal('home').code).toBe('home-stuck');
  });
});

describe('coordinates', () => {
  it('are set and zeroed by axis', () => {
    const shop = mill().jog('x', 10).give('zero', { system: 'relative' }).jog('x', 2);
    shop.give('set-coordinates', { system: 'program', position: { x: 1 } });
    expect(shop.status).toMatchObject({ relative: near({ x: 2 }), program: near({ x: 1, y: -50 }) });
    shop.do('zero', { system: 'machine' });
    expect(shop.status).toMatchObject({ machine: near({ x: 0 }), relative: near({ x: 2 }), program: near({ x: 1 }) });
    expect(shop.give('clear-machine-zero').status).toMatchObject({ homed: false, envelope: {} });
  });

  it('are copied into the tables, in the unit of each file', () => {
    const shop = new Shop('mill', { tooling: { units: 'in' } }).jog('x', 12).jog('z', -25.4);
    shop.give('copy-to-fixture-offset', { name: 'P7', axes: ['x'] });
    shop.give('copy-to-tool-offset', { tool: 2, system: 'machine', axes: ['z'] });
    shop.give('copy-to-reference-point', { point: 2, system: 'machine' });
    shop.give('copy-to-rack-position', { position: 1, fields: ['grip'] });
    expect(shop.edits.flatMap(({ edits }) => edits.map(({ path, value }) => `${path.join('.')}=${value}`))).toEqual(
      expect.arrayContaining([
        'fixture_offsets.P7.x=12',
        'tools.2.offset.z=-1',
        'reference_points.2.z=-25.4',
        'tool_changer.rack.1.z_grip=-25.4',
      ]),
    );
    expect(shop.mdi('G54.1 P7').status.program.x).toBeCloseTo(0);
  });

  it('shift so that a toolpath fits a virtual machine', () => {
    const shop = new Shop('mill').load('G21 G0 X-20 Y5 Z10\n');
    expect(shop.refusal('start').code).toBe('outside-travel');
    expect(shop.give('fit-program').do('start').status.machine).toMatchObject(near({ x: 5, y: 5, z: -5 }));
  });
});

describe('a real board', () => {
  it('moves nothing before the safety notice is accepted', () => {
    const shop = new Shop('mill');
    const real = new Controller({ board: shop.simulation.board, kind: 'port', files: shop.controller.files });
    expect(real.status.safetyNotice).toMatch(/emergency stop/);
    expect(real.execute({ kind: 'output', line: 1, on: true })).toMatchObject({ code: 'safety-notice' });
  });

  it.each([
    ['a stored fixture offset', 'G55'],
    ['an unset fixture offset', 'G56'],
    ['G53', 'G53 X1'],
    ['G28', 'G28'],
    ['G30', 'G30 P2'],
    ['G43 for a tool with no entry', 'G43 H9'],
    ['G84 with no output for M04', 'M3 S100\nG84 Z-1 R1 F100'],
  ])('refuses %s before anything moves', (_, line) => {
    const shop = unhomed({ setup: { 'fixture_offsets.G55.x': 5, 'm_codes.M4': undefined } }).load(
      `G21 G0 X1\n${line}\n`,
    );
    expect(shop.refusal('start').error).toMatch(/^part\.nc:[23]: /);
    expect(shop.pass(1).table.steps.x).toBe(0);
  });

  it('refuses the rack, the sensor and machine coordinates without machine zero', () => {
    const shop = unhomed({ setup: { 'tool_changer.enabled': true, 'tool_length_sensing.enabled': true } });
    expect(shop.refusal('select-tool', { tool: 1 }).error).toMatch(/machine zero/i);
    expect(shop.give('declare-tool', { tool: 1 }).refusal('measure-tool').code).toBe('no-machine-zero');
    expect(shop.refusal('move-to', { system: 'machine', position: { x: 1 } }).code).toBe('no-machine-zero');
    expect(shop.table.steps).toMatchObject({ x: 0, z: 0 });
  });

  it('refuses an unattended run with a manual tool change', () => {
    const shop = unhomed().load('G0 X1\nM6 T1\n');
    expect(shop.controller.mayRunUnattended()).toMatchObject({ code: 'needs-operator' });
    expect(shop.refusal('start', { unattended: true }).error).toMatch(/^part\.nc:2: /);
  });

  it('refuses a zero from an earlier start that had no machine zero, until it is set again', () => {
    const { memory } = unhomed().jog('x', 5).give('zero', { system: 'program' }).controller;
    const shop = unhomed({ memory }).do('home').load('G0 X1\n');
    expect(shop.refusal('start').code).toBe('saved-zero');
    expect(shop.give('zero', { system: 'program' }).do('start').status.program.x).toBeCloseTo(1);
  });
});
