import { describe, expect, it } from 'vitest';
import { mill, near, Shop } from './shop.js';

const SIGN = 'G21 G0 X10 Y10\nG1 X60 F3000\nY40\nG0 X80\nG1 Y10\n';
const isLit = ({ outputs }) => outputs.includes(1);

describe('an interlock', () => {
  it('holds for a switch by hand, an M-code and a macro', () => {
    const shop = mill({ setup: { 'm_codes.M70.macro': 'M60' } }).mdi('M3');
    expect(shop.refusal('output', { line: 4, on: true }).error).toMatch(
      /chuck must not open.*Switch output 1 off first/,
    );
    expect(shop.refusal('mdi', { line: 'M60' }).code).toBe('interlock');
    expect(shop.load('M70\n').refusal('start').code).toBe('interlock');
    expect(shop.track.some(({ outputs }) => outputs.includes(4))).toBe(false);
  });
});

describe('an M-code', () => {
  it('waits before and after, unless it changes nothing', () => {
    const shop = mill({ setup: { 'm_codes.M8.delay_before': 1, 'm_codes.M8.delay_after': 3 } });
    expect(shop.give('mdi', { line: 'M8' }).pass(0.9).table.outputs).toEqual([]);
    expect(shop.pass().status.seconds).toBeCloseTo(4, 0);
    expect(shop.mdi('M8').status.seconds).toBeCloseTo(4, 0);
  });

  it('does not stop the path when it changes nothing', () => {
    const shop = mill().mdi('M8').mdi('G0 X0 Y0').load('G21 G1 X10 F600\nM8\nS100\nX20\n');
    const track = shop.record();
    shop.do('start');
    const middle = track.filter(({ x }) => x > 109 && x < 111);
    expect(middle.at(-1).seconds - middle[0].seconds).toBeLessThan(0.205);
  });

  it('sets the analog line by S only while the spindle is on, however it was started', () => {
    const shop = mill({ setup: { analog_spindle: { enabled: true, max_speed: 10000 } } });
    expect(shop.mdi('S2500').pass(0.3).table.analogVolts).toBe(0);
    expect(shop.do('output', { line: 1, on: true }).pass(0.3).table.analogVolts).toBeCloseTo(2.5, 1);
    expect(shop.mdi('S5000').pass(0.3).table.analogVolts).toBeCloseTo(5, 1);
    expect(shop.mdi('M5').table.analogVolts).toBe(0);
  });

  it('runs by itself after an error, where the setup says so', () => {
    const setup = { 'gcode.load': 'instant', automatic_m_codes: { mode: 'on-errors', on_error: 'M8' } };
    const shop = mill({ setup }).load('M3\nG1 X1\n');
    expect(shop.refusal('start').error).toMatch(/feed/i);
    expect(shop.status.outputs).toEqual([3]);
  });
});

describe('a plasma job', () => {
  it('has the torch lit for every cut and for no rapid', () => {
    const { track, status } = new Shop('plasma').load(SIGN).do('start');
    expect(track.filter((tick) => isLit(tick) && (tick.x < 10 || (tick.x > 60.01 && tick.x < 79.99)))).toEqual([]);
    expect(track.filter((tick) => !isLit(tick) && tick.x > 10.01 && tick.x < 59.9 && tick.y > 9.99)).toEqual([]);
    expect(status).toMatchObject({ outputs: [], machine: near({ x: 80, y: 10 }) });
  });

  it('takes the time that it foretold, pierce delays included', () => {
    const shop = new Shop('plasma', { setup: { 'm_codes.M50.delay_after': 3 } }).load(SIGN);
    const { totalSeconds } = shop.status.loaded;
    expect(shop.do('start').status.loaded.elapsedSeconds).toBeCloseTo(totalSeconds, 0);
  });

  it('puts the torch out on a hold, and relights and pierces only back on the cut', () => {
    const shop = new Shop('plasma')
      .load(SIGN)
      .give('start')
      .holdWhen(({ machine }) => machine.x > 20);
    const held = shop.table.position;
    expect(shop.table.outputs).toEqual([]);
    const track = shop.jog('y', 50).record();
    shop.do('start');
    const lit = track.find(isLit);
    expect(lit).toMatchObject(near(held, 1));
    expect(track.find(({ x }) => x > held.x + 0.1).seconds - lit.seconds).toBeGreaterThanOrEqual(0.5);
  });

  it('lights no torch for a typed move, nor on the way to a jump', () => {
    const shop = new Shop('plasma').mdi('G1 X5 F3000').load(`M3\n${SIGN}`).do('jump', { line: 5 }).give('start');
    expect(shop.until(() => shop.table.position.x > 79).track.some(isLit)).toBe(false);
  });

  it('runs the resume code only if the hold code put the torch out', () => {
    const automatic_m_codes = { mode: 'hold-and-resume', on_hold: 'M51', on_resume: 'M50' };
    const shop = new Shop('plasma', { setup: { automatic_m_codes } })
      .load('G21 G0 X300\nM50\nG1 X400 F3000\n')
      .give('start');
    shop.holdWhen(({ machine }) => machine.x > 20).give('start');
    shop.holdWhen(({ machine }) => machine.x > 320);
    expect(shop.track.find(isLit).x).toBe(300);
    expect(shop.table.outputs).toEqual([]);
    expect(shop.give('start').pass(0.2).table.outputs).toEqual([1]);
    expect(shop.pass().table.outputs).toEqual([]);
  });
});

describe('a lathe thread', () => {
  const THREAD = 'G21 G18 M3 S300\nG0 X12 Z6\nG76 X18 Z-15 K0.9 D0.4 F1.5\n';
  const lathe = (table = {}) =>
    new Shop('lathe', { table: { spindle: { outputs: [1], speed: 283 }, ...table } }).zeroAt({ x: -60, z: -200 });

  it('lands every pass in one groove, at the measured speed, through a hold', () => {
    const phases = new Map();
    const onStep = (_, axis) => {
      const { x, z } = shop.table.position;
      if (axis !== 'z' || x > -50 || z > -200 || z < -212) return;
      const phase = (((z / 1.5 + shop.table.spindleTurns) % 1) + 1.5) % 1;
      phases.set(x, [...(phases.get(x) ?? []), phase]);
    };
    const shop = lathe({ onStep }).load(THREAD).give('start');
    shop.holdWhen(({ program }) => program.z < -3 && program.z > -10 && program.x < 9.4);
    expect(shop.status).toMatchObject({
      state: 'held',
      program: near({ x: 12 }),
      measuredSpindleSpeed: expect.closeTo(283, 0),
    });
    shop.do('start');
    const all = [...phases.values()].flat();
    expect(phases.size).toBeGreaterThanOrEqual(5);
    expect((Math.max(...all) - Math.min(...all)) * 1.5).toBeLessThan(0.01);
  });

  it('turns a virtual spindle at the programmed speed', () => {
    expect(new Shop('lathe').mdi('M3 S500').mdi('S750').pass(2).status.measuredSpindleSpeed).toBeCloseTo(750, -1);
  });

  it('raises an alarm, and begins no pass, when the spindle stands', () => {
    const shop = lathe().load(THREAD);
    shop.table.faults.setSpindleStalled(true);
    expect(shop.refusal('start').code).toBe('spindle-unsteady');
    expect(shop.status.program.z).toBeCloseTo(6);
  });
});
