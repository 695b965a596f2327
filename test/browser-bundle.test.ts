import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { ENTRIES, ROOT } from '../.ci/entries.mjs';
import { example } from './built.js';

/** Bundles for a browser, and runs the bundle with some of a worker's globals and none of Node's. Gives its `self`. */
async function startWorker(input) {
  // The root's tsconfig would lead to the source rather than the build.
  const { outputFiles } = await build({ ...input, bundle: true, platform: 'browser', tsconfigRaw: {}, write: false });
  const scope = { TextDecoder, TextEncoder, structuredClone, self: {} };
  runInNewContext(outputFiles[0].text, scope);
  return scope.self;
}

async function askVendorWorker(text) {
  const self = await startWorker({ entryPoints: [example('cam-vendor/worker.mjs')] });
  return new Promise((resolve) => {
    self.postMessage = (message) => resolve(structuredClone(message));
    self.onmessage({ data: text });
  });
}

test.each(ENTRIES.filter(({ isPortable }) => isPortable))('$name loads without Node', async ({ name }) => {
  const contents = `import * as entry from '${name}'; self.names = Object.keys(entry);`;
  const { names } = await startWorker({ stdin: { contents, resolveDir: ROOT } });
  expect(names.length).toBeGreaterThan(0);
});

test("the CAM vendor's worker plans with its own G-code and function", async () => {
  const { ok, moves, diagnostics, seconds } = await askVendorWorker('G20 M3 S[RPM[80, 5]]\nG170 R1 L4 Z-0.5 F10\n');
  const holes = moves.filter(({ kind }) => kind === 'feed');
  expect({ ok, diagnostics }).toEqual({ ok: true, diagnostics: [] });
  expect(holes).toHaveLength(4);
  expect(holes[1].to).toMatchObject({ x: expect.closeTo(0), y: expect.closeTo(25.4), z: expect.closeTo(-12.7) });
  expect(seconds).toBeGreaterThan(4 * 3);
});

test("the CAM vendor's worker names a faulty line", async () => {
  const { ok, diagnostics } = await askVendorWorker('G21 M3 S1000\nG170 R20 Z-5 F300\n');
  expect(ok).toBe(false);
  expect(diagnostics).toMatchObject([{ line: 2, message: expect.stringContaining('G170 needs L') }]);
});
