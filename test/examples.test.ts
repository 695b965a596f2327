import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BURIN, burinJson, environment, example, node, run, scratchFolder } from './built.js';

const folder = scratchFolder();
const inFolder = { cwd: folder, env: environment(folder) };
const linesOf = async (script) => (await node([example(script)])).trim().split('\n');

test('a CAM vendor gets moves and a run time in Node', async () => {
  const lines = await linesOf('cam-vendor/node.mjs');
  expect(lines).toContain('feed 60.000 47.321 -5.000');
  expect(lines.at(-1)).toMatch(/^19 moves in 1\d\.\d s$/);
});

test('an integrator homes an axis and moves it', async () => {
  expect(await linesOf('integrator/axis.mjs')).toEqual([
    'Found the switch at -12.0 mm. Tripped: true',
    'Moved to 25 mm. Tripped: false',
  ]);
});

test("an integrator's dispenser waits for a part, and shuts its valve in a hold", async () => {
  expect(await linesOf('integrator/dispenser.mjs')).toEqual([
    'No part: running at X0.0 Y0.0, valve closed',
    expect.stringMatching(/^Dispensing: running at .* valve open$/),
    expect.stringMatching(/^Hold: held at .* valve closed$/),
    'Done: idle at X0.0 Y0.0, valve closed',
  ]);
});

test('an operator gets from a drawing to a finished run', async () => {
  const printed = await run('sh', [example('operator/first-part.sh'), 'gasket'], inFolder);
  expect(printed).toContain('gasket.nc: no errors');
  expect(printed).toContain('Finished in');
  expect(readFileSync(join(folder, 'gasket/gasket.svg'), 'utf8')).toContain('<path');
}, 180_000);

test('the bracket runs on the built-in mill in about ten seconds, with no pause and no warning', async () => {
  const { diagnostics, seconds, steps } = await burinJson(['run', example('bracket.fgc'), '--fast'], inFolder);
  expect(diagnostics).toEqual([]);
  expect(seconds).toBeGreaterThan(8);
  expect(seconds).toBeLessThan(12);
  expect(steps).toEqual({ x: 0, y: 8 * 320, z: 3 * 320, a: 0 });
});

test.each([
  { part: 'motor-plate.fgc', preset: 'mill', tooling: example('motor-plate.tlg') },
  { part: 'stud.fgc', preset: 'lathe', tooling: 'lathe.tlg' },
  { part: 'open-sign.fgc', preset: 'plasma', tooling: 'plasma.tlg' },
])(
  '$part is clean on the $preset preset, and runs in about its estimated time',
  async ({ part, preset, tooling }) => {
    await node([BURIN, 'init', preset], inFolder);
    const job = [example(part), '--setup', `${preset}.stp`, '--tooling', tooling];
    expect(await burinJson(['check', ...job], inFolder)).toMatchObject({ ok: true, diagnostics: [] });
    const estimate = await burinJson(['estimate', ...job], inFolder);
    const result = await burinJson(['run', ...job, '--fast', '--yes'], inFolder);
    expect(result).toMatchObject({ ok: true, diagnostics: [] });
    // Each pass of a thread also waits for the spindle's index.
    expect(Math.abs(result.seconds / estimate.seconds - 1)).toBeLessThan(0.05);
  },
  180_000,
);
