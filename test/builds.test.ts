import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ENTRIES, ROOT } from '../.ci/entries.mjs';
import { BURIN, environment, node, scratchFolder } from './built.js';

const folder = scratchFolder();

/** Starts a command that serves until it is told to end, and gives its first line. */
async function serve(...args) {
  const child = spawn(process.execPath, [BURIN, ...args, '--json'], { cwd: folder, env: environment(folder) });
  const exit = once(child, 'exit');
  onTestFinished(async () => {
    child.kill();
    await exit;
  });
  return JSON.parse(await once(child.stdout, 'data'));
}

test('every entry has the same exports in ESM and in CommonJS', async () => {
  const script = `
    const namesOf = (entry) => Object.keys(entry).sort();
    const both = async (name) => ({ name, esm: namesOf(await import(name)), cjs: namesOf(require(name)) });
    Promise.all(process.argv.slice(1).map(both)).then((found) => console.log(JSON.stringify(found)));`;
  const found = JSON.parse(await node(['-e', script, ...ENTRIES.map(({ name }) => name)]));
  expect(found).toHaveLength(ENTRIES.length);
  for (const { name, esm, cjs } of found) {
    expect(esm, name).not.toEqual([]);
    expect(cjs, name).toEqual(esm);
  }
});

test("the panel's CommonJS build finds its page", async () => {
  const script = `(async () => {
    const session = await require('@burin/controller/node').Session.open();
    const panel = await require('@burin/app-panel').startPanel({ session, jobsFolder: process.argv[1] });
    console.log(await (await fetch(panel.url)).text());
    await panel.close();
    await session.close();
  })()`;
  expect(await node(['-e', script, folder])).toContain('<script type="module"');
});

test('the bundled command serves the page', async () => {
  const { url } = await serve('panel', '--listen', '127.0.0.1:0');
  expect(await (await fetch(url)).text()).toContain('<script type="module"');
});

test('the bundled command keeps the licences of what it carries', () => {
  const notices = readFileSync(join(ROOT, 'packages/app-cli/dist/licenses.txt'), 'utf8');
  for (const name of ['commander', 'decimal.js', 'ws', 'zod']) expect(notices).toContain(`## ${name} `);
});
