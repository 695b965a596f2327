import { describe, expect, it } from 'vitest';
import { mill, near, Shop } from './shop.js';

const ARC = 'G21 M3 S8000\nG0 X10 Y0\nZ2\nG1 Z-1 F600\nG3 X-10 Y0 I-10 J0\nG1 X-10.123 Y-3.456\nG0 Z5\nM30\n';

describe('a run', () => {
  it("ends on the program's last point with the outputs off", () => {
    const { status, table } = mill().load(ARC).do('start');
    expect(status).toMatchObject({
      state: 'idle',
      line: 8,
      outputs: [],
      program: near({ x: -10.123, y: -3.456, z: 5 }),
    });
    expect(status.loaded).toMatchObject({ finished: true, progress: 1, secondsToGo: 0 });
    expect(status.steps).toEqual({ x: Math.round(89.877 * 160), y: Math.round(46.544 * 160), z: -95 * 160, a: 0 });
    expect(table.steps).toEqual(status.steps);
  });

  it('ends on the same step after holds in the middle of an arc', () => {
    const options = { setup: { 'axes.x.backlash': 0.05, 'axes.y.backlash': 0.03 } };
    const held = mill(options).load(ARC).give('start');
    for (const x of [8, 0, -7]) {
      held.holdWhen(({ line, program }) => line === 5 && program.x < x);
      expect(held.status).toMatchObject({ state: 'held', line: 5, outputs: [1] });
      expect(Math.abs(Math.hypot(held.status.program.x, held.status.program.y) - 10)).toBeLessThan(0.021);
      held.give('start');
    }
    expect(held.pass().table.steps).toEqual(mill(options).load(ARC).do('start').table.steps);
  });

  it('takes the time that it foretold, and counts down to it', () => {
    const shop = mill().load(ARC);
    const { totalSeconds } = shop.status.loaded;
    const half = shop.give('start').pass(totalSeconds / 2).status.loaded;
    expect(half.elapsedSeconds + half.secondsToGo).toBeCloseTo(totalSeconds, 0);
    expect(shop.pass().status.loaded.elapsedSeconds).toBeCloseTo(totalSeconds, 0);
  });

  it('calls a subroutine at the end of a long file', () => {
    const filler = Array.from({ length: 5000 }, (_, index) => `G1 X${(index / 1000).toFixed(3)}`).join('\n');
    const shop = mill().load(`G21 G0 X0 Y0\nF3000\nM98 Plast\n${filler}\nM2\nOlast\nG1 Y7\nM99\n`).give('start');
    expect(shop.until(() => shop.status.program.y > 1 && shop.status.program.x > -1).status.line).toBe(5006);
    expect(shop.pass().status.program).toMatchObject(near({ x: 4.999, y: 7 }));
  });

  it('names a bad line and moves nothing', () => {
    const shop = mill().load('G0 X5\nG1 X10 Q\n');
    expect(shop.status.loaded.check).toBe('failed');
    expect(shop.refusal('start').error).toMatch(/^part\.nc:2: /);
    expect(shop.pass(1).table.steps).toEqual({ x: 0, y: 0, z: 0, a: 0 });
  });

  it('is checked again after a jog, if it failed where the tool stood', () => {
    const shop = mill().load('G21 G91 G0 X-10\n');
    expect(shop.status.loaded.check).toBe('failed');
    expect(shop.jog('x', 20).pass(0.1).status.loaded.check).toBe('passed');
  });

  it('stops before a bad line after an instant load, with the outputs off', () => {
    const shop = mill({ setup: { 'gcode.load': 'instant' } }).load('G21 M3\nG0 X5\nG1 X10\nG0 X20\n');
    expect(shop.status.loaded.check).toBe('unchecked');
    expect(shop.refusal('start').error).toMatch(/^part\.nc:3: /);
    expect(shop.status).toMatchObject({ state: 'idle', outputs: [], program: near({ x: 5 }) });
  });

  it('follows the override while moving, and times the program anew', () => {
    const shop = mill().load('G21 G0 X0 Y0\nG1 X250 F600\n').give('start');
    shop.until(() => shop.status.program.x > 1).give('override', { percent: 200 });
    expect(shop.pass(1).status).toMatchObject({ programmedFeed: 600, actualFeed: expect.closeTo(1200, 0) });
    expect(shop.status.loaded.secondsToGo).toBeCloseTo((250 - shop.status.program.x) / 20, 0);
    expect(shop.refusal('override', { percent: 1 }).code).toBe('bad-command');
  });

  it('pauses at M00 with its message and leaves the outputs alone', () => {
    const shop = mill().load('M8\nM0 "Turn " & 2\nG0 X1\n').do('start');
    expect(shop.status).toMatchObject({ state: 'paused', line: 2, outputs: [3], pause: { message: 'Turn 2' } });
    expect(shop.do('start').status).toMatchObject({ state: 'idle', program: near({ x: 1 }) });
  });

  it('heeds the switches for M01 and optional lines', () => {
    const shop = mill().load('G0 X1\nM1\n/G0 X2\n');
    shop.give('set-switches', { optionalStops: true, optionalLines: false }).do('start');
    expect(shop.status.pause.reason).toBe('optional');
    expect(shop.refusal('set-switches', { optionalLines: true }).code).toBe('run-under-way');
    expect(shop.do('start').status.program.x).toBeCloseTo(1);
    shop.give('set-switches', { optionalStops: false, optionalLines: true }).do('start');
    expect(shop.status).toMatchObject({ state: 'idle', program: near({ x: 2 }) });
  });

  it('runs one line at a time in single step, and takes up no offset early', () => {
    const shop = mill({ setup: { 'fixture_offsets.G55': { x: 10, y: 10, z: -10 } } });
    shop.load('G0 X1\n(note)\nG0 X2 Y2\nG55 G0 X3\n').give('set-switches', { singleStep: true });
    expect(shop.do('start').status).toMatchObject({ state: 'paused', line: 1, program: near({ x: 1 }) });
    expect(shop.do('start').status).toMatchObject({
      line: 3,
      program: near({ x: 2 }),
      work: { zeroSource: 'operator' },
    });
    expect(shop.do('start').status).toMatchObject({ line: 4, machine: near({ x: 13 }) });
  });

  it('starts again after M30.1, but not offline', () => {
    const program = 'G91 G0 X1\nM30.1\n';
    expect(mill().load(program).give('start').pass(5).status.loaded.completedRuns).toBeGreaterThan(3);
    expect(mill({ kind: 'offline' }).load(program).do('start').status.loaded.completedRuns).toBe(1);
  });

  it('tells the embedder of a custom command once, when the machine reaches it', () => {
    const heard = [];
    const extensions = { codes: { M200: (context) => context.emit('photo') } };
    const shop = mill({ extensions, onCustom: ({ name }) => heard.push([name, shop.status.program.x]) });
    shop.load('G21 G0 X0\nG1 X10 F600\nM200\nX20\n').do('start');
    expect(heard).toEqual([['photo', expect.closeTo(10, 0)]]);
  });

  it("runs an embedder's own function", () => {
    const extensions = {
      functions: { TWICE: { parameters: ['number'], returns: 'number', call: (value) => 2 * value } },
    };
    expect(mill({ extensions }).load('G0 X[TWICE[4]]\n').do('start').status.program.x).toBeCloseTo(8);
  });
});

describe('a request to the machine', () => {
  const surface = { switches: [{ input: 5, axis: 'z', side: 'negative', at: -103.2 }] };
  const PROBING = 'G21 G0 X0 Y0 Z2\nG38.2 Z-10 F120\nG0 Z[#Probe.Z + 1]\n';

  it('is answered with the point of contact', () => {
    expect(mill({ table: surface }).load(PROBING).do('start').status.program).toMatchObject(near({ z: -2.2 }, 2));
  });

  it('goes on after a hold in the probing move', () => {
    const shop = mill({ table: surface }).load(PROBING).give('start');
    shop.holdWhen(({ line, program }) => line === 2 && program.z < 0).do('start');
    expect(shop.status.program).toMatchObject(near({ z: -2.2 }, 2));
  });

  it('raises an alarm when the probe touches nothing, and passes offline', () => {
    const shop = mill().load(`M8\n${PROBING}`);
    expect(shop.refusal('start').code).toBe('probe-missed');
    expect(shop.pass(0.1).status).toMatchObject({ state: 'alarm', outputs: [], positionTrust: 'exact' });
    expect(mill({ kind: 'offline' }).load(PROBING).do('start').status.program.z).toBeCloseTo(-9);
  });

  it('waits for an input, and raises an alarm when its time is up', () => {
    const shop = mill().load('M101 I6\nG0 X1\nM100 I6 Q2\n').give('start').pass(3);
    expect(shop.status).toMatchObject({ state: 'running', line: 1, awaitedInput: { line: 6, until: 'tripped' } });
    shop.table.setInput(6, true);
    expect(shop.pass().status).toMatchObject({ alarm: { code: 'input-timeout' }, program: near({ x: 1 }) });
  });
});

describe('a typed line', () => {
  it('keeps its modes and feed for the next, and leaves the outputs on', () => {
    const { status } = mill().mdi('G20 G91 M8').mdi('G1 X1 F100').mdi('X1');
    expect(status).toMatchObject({ machine: near({ x: 50.8 }), outputs: [3], modes: { units: 'in' } });
  });

  it('is refused whole', () => {
    const shop = mill();
    expect(shop.refusal('mdi', { line: 'M8 G0 X1000' }).code).toBe('outside-envelope');
    expect(shop.refusal('mdi', { line: 'G0 X1\nG0 X2' }).code).toBe('several-lines');
    expect(shop.refusal('mdi', { line: 'G41 D1' }).error).toMatch(/G41 cannot be typed/);
    expect(shop.pass(1).status).toMatchObject({ outputs: [], machine: near({ x: 0 }) });
  });

  it('sees the unit and the G52 of a held program, and changes neither for it', () => {
    const shop = mill().load('G20 G52 X1\nG0 X0\nM0\nG0 X1\n').do('start').mdi('G0 X2');
    expect(shop.status.program.x).toBeCloseTo(50.8);
    expect(shop.mdi('G21').status.modes.units).toBe('mm');
    expect(shop.do('start').status.machine.x).toBeCloseTo(150.8);
  });

  it('is given up by a hold', () => {
    const shop = new Shop('mill').give('mdi', { line: 'G1 X100 F600' }).holdWhen(({ machine }) => machine.x > 5);
    expect(shop.status).toMatchObject({ state: 'idle', failure: { code: 'held' } });
    expect(shop.pass(2).status.machine.x).toBeLessThan(8);
  });
});
