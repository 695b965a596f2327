// These tests see the packages as they are built, in processes of their own. `npm test` builds them first.
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll } from 'vitest';
import { ROOT } from '../.ci/entries.mjs';

export const BURIN = join(ROOT, 'packages/app-cli/bin/burin.js');
export const example = (name) => join(ROOT, 'examples', name);

/** A folder that lasts for one test file. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'burin-built-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** An environment with `burin` on its path, and that folder in place of the user's own settings. */
export function environment(home) {
  const PATH = [join(ROOT, 'node_modules/.bin'), process.env.PATH].join(delimiter);
  return { ...process.env, PATH, BURIN_HOME: home };
}

/** Gives what a program prints, and rejects unless it exits with 0. */
export async function run(program, args, options = {}) {
  return (await promisify(execFile)(program, args, { cwd: ROOT, ...options })).stdout;
}

export const node = (args, options?) => run(process.execPath, args, options);
export const burinJson = async (args, options?) => JSON.parse(await node([BURIN, ...args, '--json'], options));
