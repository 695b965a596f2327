import { describe, expect, it } from 'vitest';
import { mill, near, Shop } from './shop.js';

const TWO_TOOLS = `G21 M6 T1
G43 H1 M3 S5000
G0 X0 Y0 Z10
G1 Z-1 F300
X20
G0 Z10
M6 T2
G43 H2 M3
M8
G0 X30 Y5 Z10
G1 Z-2 F200
X40 F500
Y15
M0
`;
const tooling = { 'tools.2.offset.z': 20 };

describe('a jump', () => {
  it('moves nothing until the start, and shows what it will do', () => {
    const shop = mill({ tooling }).load(TWO_TOOLS).do('jump', { line: 13 });
    const { jump } = shop.pass(1).status;
    expect(jump.approach.map(({ kind }) => kind)).toEqual(['tool', 'switch', 'cross', 'descend', 'feed']);
    expect(jump.approach.at(-1)).toMatchObject({
      to: { x: 140, y: 55, z: -82 },
      description: expect.stringMatching(/200 mm\/min/),
    });
    expect(jump.restores).toMatch(/G21 G17 G90 G40.*tool 2 \(5 mm drill\) with G43 H2/);
    expect(shop.table).toMatchObject({ steps: { x: 0, y: 0, z: 0 }, outputs: [] });
    expect(shop.status.tool.number).toBe(0);
  });

  it('asks for the tool, then restores offset, spindle and coolant', () => {
    const shop = mill({ tooling }).load(TWO_TOOLS).do('jump', { line: 13 }).do('start');
    expect(shop.status).toMatchObject({ state: 'paused', pause: { tool: 2 }, outputs: [], tool: { number: 0 } });
    expect(shop.do('start').status).toMatchObject({
      line: 14,
      machine: near({ x: 140, y: 65, z: -82 }),
      outputs: [1, 3],
      spindle: { speed: 5000 },
      tool: { number: 2 },
    });
  });

  it('uses a tool length that was entered after the run broke off', () => {
    const shop = mill({ tooling }).load(TWO_TOOLS).do('start').do('start').give('start');
    shop.until(() => shop.status.line === 13).do('stop');
    shop.do('move-to', { system: 'machine', position: { z: -25 } });
    shop.give('copy-to-tool-offset', { tool: 2, system: 'relative', axes: ['z'] });
    expect(shop.do('jump', { line: 12 }).do('start').status.machine.z).toBeCloseTo(-127);
  });

  it('uses a zero that was touched off in place of the fixture offset', () => {
    const shop = mill({ setup: { 'fixture_offsets.G55': { x: 10, y: 10, z: -50 } } });
    shop.load('G21 G55 G0 X0 Y0 Z5\nG1 Z0 F600\nX50\nY20\nM0\n').give('start');
    shop.until(() => shop.status.line === 3).do('stop');
    shop.give('set-coordinates', { system: 'program', position: { z: shop.status.program.z + 2 } });
    expect(shop.do('jump', { line: 4 }).do('start').status.machine).toMatchObject(near({ x: 60, y: 30, z: -52 }));
  });

  it('goes into a given turn of a loop in a subroutine, with its variables', () => {
    const program =
      'INTEGER #N\nG21 G0 X0 Y0\nWHILE #N < 5 DO\n#N = #N + 1\nM98 Pstep\nENDWHILE\nM2\nOstep\nG0 X[#N * 10]\nM0 #N\nM99\n';
    const shop = mill().load(program).do('jump', { line: 9, turn: 3 });
    expect(shop.status.jump.approach.at(-1).to.x).toBe(120);
    expect(shop.do('start').status).toMatchObject({ pause: { message: '3' }, program: near({ x: 30 }) });
    expect(shop.refusal('jump', { line: 9, turn: 6 }).error).toMatch(/only 5 times/);
  });

  it('lands on the offset path of a compensated contour', () => {
    const shop = mill().load('G21 G0 X-10 Y-10 Z-1\nG42 D1 G1 X0 Y0 F1200\nX40\nY30\nX0\nY0\nG40 X-10 Y-10\n');
    const { jump } = shop.do('jump', { line: 5 }).status;
    expect(jump.restores).toMatch(/G42/);
    expect(Math.hypot(jump.approach.at(-1).to.x - 140, jump.approach.at(-1).to.y - 80)).toBeCloseTo(3);
    expect(shop.do('start').status.program).toMatchObject(near({ x: -10, y: -10 }));
  });

  it('refuses a line that holds no command, or never runs', () => {
    const shop = mill().load('G0 X1\n(note)\nIF FALSE THEN\nG0 X2\nENDIF\n');
    for (const line of [2, 4, 99]) expect(shop.refusal('jump', { line }).code).toBe('line-not-run');
  });

  it('replays a recorded probe, and refuses to pass one that has no result', () => {
    const table = { switches: [{ input: 5, axis: 'z', side: 'negative', at: -103, within: { x: [99, 101] } }] };
    const shop = mill({ table }).load('G21 G0 X0 Y0 Z2\nG38.2 Z-10 F120\nG92 Z0\nG0 Z3\nX20\nG1 Z-1\nX30\nM0\n');
    expect(shop.refusal('jump', { line: 7 }).code).toBe('probe-not-recorded');
    const { machine } = shop.do('start').status;
    shop.do('stop').jog('z', 30).do('jump', { line: 7 }).do('start');
    expect(shop.status.machine).toMatchObject(near(machine));
  });

  it('replays an incremental program from where its run began, and refuses without one', () => {
    const shop = mill().jog('x', 20).load('G21 G91 G0 X10\nX10\nX10\nM0\n');
    expect(shop.refusal('jump', { line: 3 }).code).toBe('start-not-recorded');
    shop.do('start').do('stop').jog('x', 100).do('jump', { line: 3 }).do('start');
    expect(shop.status.machine.x).toBeCloseTo(50);
  });

  it('leaves a held run alone until it is started', () => {
    const shop = mill().load('G21 G0 X0 Y0\nG1 X50 F600\nY5\n').give('start');
    shop
      .holdWhen(({ program }) => program.x > 5)
      .do('jump', { line: 3 })
      .give('cancel-jump');
    expect(shop.status.state).toBe('held');
    expect(shop.do('start').status.program).toMatchObject(near({ x: 50, y: 5 }));
  });

  it('takes up a run that an earlier controller remembered', () => {
    const program = ['G21 M3 G0 X0 Y0 Z5\nG1 Z-1 F600\nX50\nY20\n', { fingerprint: 'same' }];
    const first = mill({ kind: 'port' }).do('home').zeroAt({ x: 100, y: 50, z: -100 });
    first.load(...program).give('start');
    first.until(() => first.status.line === 3);
    const memory = JSON.parse(JSON.stringify(first.controller.memory));

    const second = new Shop('mill', { kind: 'port', memory, table: { start: first.table.position } });
    expect(second.load(...program).status.interruption).toEqual({ file: 'part.nc', line: 3 });
    expect(second.refusal('jump-to-interruption').code).toBe('saved-zero');
    second.do('home').do('jump-to-interruption').do('start');
    expect(second.table.position).toMatchObject(near({ x: 150, y: 70, z: -101 }, 1));
  });
});
