import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ENTRIES, ROOT } from '../.ci/entries.mjs';
import { BURIN, environment, node, scratchFolder } from './built.js';

const folder = scratchFolder();

/** Starts a server that prints its address first, and gives the page that a browser would get there. */
async function pageServedBy(args) {
  const child = spawn(process.execPath, args, { cwd: ROOT, env: environment(folder) });
  const exit = once(child, 'exit');
  onTestFinished(async () => {
    child.kill();
    await exit;
  });
  const url = String(await once(child.stdout, 'data')).trim();
  const greeting = await fetch(url, { redirect: 'manual' });
  const [cookie] = greeting.headers.get('set-cookie').split(';');
  return (await fetch(new URL('/', url), { headers: { cookie } })).text();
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
  const script = `require('@burin/controller/node').Session.open()
    .then((session) => require('@burin/app-panel').startPanel({ session, jobsFolder: process.argv[1] }))
    .then(({ url }) => console.log(String(url)));`;
  expect(await pageServedBy(['-e', script, folder])).toContain('<script type="module"');
});

test('the bundled command finds its page', async () => {
  const page = await pageServedBy([BURIN, 'panel', '--listen', '127.0.0.1:0', '--jobs', folder]);
  expect(page).toContain('<script type="module"');
});

test('the bundled command keeps the licences of what it carries', () => {
  const notices = readFileSync(join(ROOT, 'packages/app-cli/dist/licenses.txt'), 'utf8');
  for (const name of ['commander', 'decimal.js', 'ws', 'zod']) expect(notices).toContain(`## ${name} `);
});
