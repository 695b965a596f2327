import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Shop } from './shop.js';

const STEPS_PER_MM = 80;
const small = { step_mode: 2, max_feedrate: 6000, acceleration: 800, homing_rate: 1800, length: 60 };
const rack = { x: 55, z_raised: 0, z_near_grip: -5, z_grip: -7, z_near_release: -5, z_release: -7 };
const setup = {
  'axes.x': { ...small, screw_thread: 0.2, home_end: 'negative', backlash: 0.05 },
  'axes.y': { ...small, screw_thread: 0.2, home_end: 'negative' },
  'axes.z': { ...small, screw_thread: 0.2, home_end: 'positive', backlash: 0.1 },
  'inputs.7.function': 'feed-hold',
  'm_codes.M3.delay_after': 0.2,
  'm_codes.M5.delay_after': 0.1,
  tool_changer: { enabled: true, approach_feedrate: 1200, rack: { 1: { ...rack, y: 10 }, 2: { ...rack, y: 30 } } },
  tool_length_sensing: {
    enabled: true,
    input: 6,
    initial_m_code: 'M5',
    x: 55,
    y: 50,
    z_start: -2,
    z_limit: -8,
    feedrate: 600,
    formula: '#Machine.Z + 6',
  },
};
const PROGRAM = `G21 G90 M6 T1
G43 H1 M3 S600
G0 X0 Y0 Z3
G1 Z-1 F2400
G41 D1 X10
G3 X10 Y16 J8
G1 X0
G40 Y0
M8
G0 Z3
G84 X5 Y5 Z-3 R1 F900
G80 M0
M6 T2
G43 M3
G83 X12 Y3 Z-4 R1 Q2
G0 Z3
`;

const axis = fc.constantFrom('x', 'y', 'z');
const command = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), ...fields });
const action = fc.oneof(
  { weight: 8, arbitrary: command('start') },
  { weight: 4, arbitrary: command('hold') },
  {
    weight: 2,
    arbitrary: command('jog', { axis, distance: fc.integer({ min: -40, max: 40 }), rate: fc.constant('fast') }),
  },
  { weight: 2, arbitrary: command('reset') },
  fc.constantFrom('stop', 'home', 'measure-tool', 'jump-to-interruption', 'jog-stop', 'halt').map((kind) => ({ kind })),
  command('jog-start', { axis, direction: fc.constantFrom(1, -1), rate: fc.constant('fast') }),
  command('jump', { line: fc.integer({ min: 1, max: 16 }) }),
  command('override', { percent: fc.integer({ min: 30, max: 900 }) }),
  command('output', { line: fc.constantFrom(1, 4), on: fc.boolean() }),
  command('mdi', {
    line: fc.constantFrom('M3', 'M5', 'M60', 'M61', 'G91 G2 I25 F6000', 'G90 G0 X45 Z40', 'G28', 'M6 T2', 'G49'),
  }),
  command('set-coordinates', {
    system: fc.constant('program'),
    position: fc.record({ z: fc.integer({ min: -5, max: 40 }) }),
  }),
  command('move-to-point', { name: fc.constantFrom('Program zero', 'Last hold', 'Machine zero') }),
  command('set-switches', { singleStep: fc.boolean() }),
  command('declare-tool', { tool: fc.integer({ min: 0, max: 2 }) }),
  fc.record({ pulse: fc.constantFrom(4, 7), seconds: fc.constantFrom(0.02, 0.3) }),
  fc.record({ hang: fc.constant(1.5) }),
);
const day = fc.array(fc.tuple(action, fc.constantFrom(0, 0.005, 0.02, 0.05, 0.3, 0.7, 2)), {
  minLength: 40,
  maxLength: 40,
});

function perform(shop, what) {
  if (what.kind) shop.controller.execute(what);
  else if (what.hang) shop.simulation.hang(what.hang);
  else {
    shop.table.setInput(what.pulse, true);
    shop.pass(what.seconds).table.setInput(what.pulse, false);
  }
}

const BOARDS = [
  ['answers at once', fc.constant(undefined), 6],
  ['answers late', fc.nat(), 7],
];

it.each(BOARDS)(
  'never breaks an interlock, leaves the envelope or loses a step, on a board that %s',
  (_, lags, seed) => {
    const property = fc.property(day, lags, (actions, lag) => {
      const shop = new Shop('mill', { setup, lag }).zeroAt({ x: 20, y: 20, z: -20 }).load(PROGRAM);
      const slack = 1.5 / STEPS_PER_MM;
      // Homing goes past the envelope to the switches, and if it is broken off the machine may come back from there.
      let allowed = { x: 0, y: 0, z: 0 };
      shop.onTick = () => {
        const { outputs, position } = shop.table;
        const beyond = {
          x: Math.max(-position.x, position.x - 60),
          y: Math.max(-position.y, position.y - 60),
          z: Math.max(position.z, -60 - position.z),
        };
        if (outputs.includes(1) && outputs.includes(4)) throw new Error('The chuck is open with the spindle on.');
        if (isHoming) {
          allowed = beyond;
        } else if (['x', 'y', 'z'].some((name) => beyond[name] > Math.max(0, allowed[name]) + 2 * slack)) {
          throw new Error(`Outside: ${JSON.stringify(position)}`);
        }
        isHoming =
          shop.controller.activity === 'homing' ||
          (isHoming && shop.controller.activity === 'stopping') ||
          (isHoming && shop.simulation.board.poll().motion === 'busy');
      };
      let isHoming = false;
      for (const [what, seconds] of actions) {
        perform(shop, what);
        isHoming ||= shop.controller.activity === 'homing';
        expect(shop.pass(seconds).status.alarm?.code ?? '').not.toMatch(/internal-error|move-refused|board-shutdown/);
      }
      const { status, table } = shop.give('stop').pass().pass(1);
      expect(status.outputs).toEqual([]);
      expect(status.steps).toEqual(table.steps);
      for (const name of ['x', 'y', 'z']) {
        expect(Math.abs(table.position[name] - status.machine[name])).toBeLessThan(2 * slack);
      }
    });
    fc.assert(property, { seed, numRuns: 5, endOnFailure: true });
  },
);
