import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';
import { main } from '../src/program.js';

/** Runs the command in this process. */
export async function burin(...args) {
  const printed = { out: '', err: '' };
  const channel = (name) => ({
    isTerminal: false,
    write(text) {
      printed[name] += text;
    },
  });
  const code = await main(args, { out: channel('out'), err: channel('err'), color: false });
  return { code, ...printed };
}

/** The same with `--json`; it gives the parsed result and the exit code. */
export async function burinJson(...args) {
  const { code, out } = await burin(...args, '--json');
  return { code, ...JSON.parse(out) };
}

/** A folder that lasts for one test file. `file` gives the path of a name in it, and writes it if there is content. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'burin-cli-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return function file(name, content?) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    if (content !== undefined) writeFileSync(path, content);
    return path;
  };
}
