import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { burin, burinJson, scratchFolder } from './burin.js';
import { Running } from './process.js';

const file = scratchFolder();
const setup = file(
  'small.stp',
  `[axes.x]
step_mode = 2
screw_thread = 0.25
length = 500
[inputs.1]
function = "control"
[m_codes.M3]
outputs = { 1 = "on" }
`,
);
const fast = ['--fast', '--setup', setup];

describe('run', () => {
  it("reads the board's steps back, and logs each pulse", async () => {
    const log = file('pulses.csv');
    const result = await burinJson('run', file('out.nc', 'G21 M3 G1 X2 F60\nX1.5\n'), '--step-log', log, ...fast);
    expect(result).toMatchObject({ code: 0, steps: { x: 150 }, seconds: expect.closeTo(2.5, 0) });
    const rows = readFileSync(log, 'utf8').trim().split('\n');
    expect([rows[0], rows.length, rows.at(-1).split(',').slice(1)]).toEqual(['t,axis,step', 251, ['x', '150']]);
  });

  it('names a bad line, and moves nothing', async () => {
    const result = await burinJson('run', file('bad.nc', 'G21 G0 X5\nG1 X1,5\n'), ...fast);
    expect(result).toMatchObject({ code: 1, steps: { x: 0 }, diagnostics: [{ code: 'decimal-comma', line: 2 }] });
  });

  it('answers pauses and input waits only with --yes', async () => {
    const program = file('pauses.nc', 'G21 M0 "Clamp it"\nM101 I1\nG0 X1\n');
    expect(await burinJson('run', program, ...fast)).toMatchObject({
      code: 1,
      diagnostics: [{ code: 'needs-operator' }],
    });
    const { code, out, err } = await burin('run', program, '--yes', ...fast);
    expect([code, out, err]).toEqual([0, expect.stringMatching(/X 100/), expect.stringMatching(/Clamp it/)]);
  });

  it('says where it put program zero on a virtual machine', async () => {
    const { code, err } = await burin('run', file('left.nc', 'G21 G0 X-20\n'), '--home', ...fast);
    expect([code, err]).toEqual([0, expect.stringMatching(/Program zero was put at X25 /)]);
  });

  it('begins at a line', async () => {
    const { out, err } = await burin('run', file('from.nc', 'G21 G0 X400\nX3\nG91 X1\n'), '--from', '3', ...fast);
    expect([out, err]).toEqual([
      expect.stringMatching(/Finished in \d\.\d s at X4\.000/),
      expect.stringMatching(/Cross to machine X3/),
    ]);
  });

  it('takes simulated time for no real board', async () => {
    expect((await burin('run', 'part.nc', '--fast', '--port', file('none'))).code).toBe(2);
  });
});

describe('run, on a terminal', () => {
  const long = () => file('long.nc', 'G21 M3\nG1 X400 F60\n');

  it('holds on any key, starts on no pasted text, and goes on with Enter', async () => {
    const run = new Running(['run', long(), '--setup', setup], { terminal: true });
    await run.shows(/Running[\s\S]*Outputs +1[\s\S]*> +2 +G1 X400/);
    await run.type('+').shows(/override 110 %/);
    await run.type('x').shows(/Held/);
    for (const pasted of ['G0 X1\r\r', '\x1b[200~\r\x1b[201~']) await sleep(400, run.type(pasted));
    await sleep(400);
    expect(run.printed).not.toMatch(/Running/);
    await run.type('\r').shows(/Running/);
    await run.type('\x03').shows(/\[stopped\].*every output is off/);
  });

  it('stops on SIGTERM', async () => {
    const run = new Running(['run', file('noisy.nc', 'G21 M0 "Begun"\nG1 X400 F60\n'), '--yes', '--json']);
    await run.shows(/Begun/);
    run.child.kill('SIGTERM');
    expect(await run.ended).toBe(1);
    expect(run.printed).toMatch(/"code":"stopped"/);
  });
});
