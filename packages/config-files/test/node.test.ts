import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { defaultUserFile, editToml, parseSetup } from '../src/index.js';
import {
  defaultUserFilePath,
  hashPassword,
  readSetupFile,
  readToolingFile,
  readUserFile,
  saveFile,
  saveFileSync,
  verifyPassword,
} from '../src/node/index.js';

let folder = '';
const at = (name) => join(folder, name);
const read = (name) => fs.readFileSync(at(name), 'utf8');

beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'burin-config-'));
});
afterEach(() => {
  fs.rmSync(folder, { recursive: true });
  vi.unstubAllEnvs();
});

describe('reading from disk', () => {
  it('gives the value, and the text with its own line ends', () => {
    fs.writeFileSync(at('a.stp'), '\ufeffunits = "in"\r\n');
    expect(readSetupFile(at('a.stp'))).toMatchObject({ value: { units: 'in' }, text: '\ufeffunits = "in"\r\n' });
  });

  it('says why a file cannot be read', () => {
    expect(readSetupFile(at('none.stp')).diagnostics[0].message).toMatch(/no such file/);
    expect(readToolingFile(folder).diagnostics[0].message).toMatch(/is a folder/);
  });

  it('takes a missing user file for an empty one', () => {
    expect(readUserFile(at('user.toml')).value).toEqual(defaultUserFile());
  });

  it('looks for the user file in BURIN_HOME', () => {
    vi.stubEnv('BURIN_HOME', folder);
    expect(defaultUserFilePath()).toBe(at('user.toml'));
  });
});

describe.each([
  ['saveFile', saveFile],
  ['saveFileSync', async (path, content) => saveFileSync(path, content)],
])('%s', (_, save) => {
  it('makes the folder, and leaves nothing else in it', async () => {
    await save(at('new/a.stp'), 'é');
    expect([fs.readdirSync(at('new')), read('new/a.stp')]).toEqual([['a.stp'], 'é']);
  });

  it('writes through a link and keeps the mode', async () => {
    fs.writeFileSync(at('real'), 'old');
    fs.chmodSync(at('real'), 0o662);
    fs.symlinkSync('real', at('link'));
    await save(at('link'), 'new');
    expect(fs.lstatSync(at('link')).isSymbolicLink()).toBe(true);
    expect([read('real'), fs.statSync(at('real')).mode & 0o777]).toEqual(['new', 0o662]);
  });

  it('leaves a read-only file alone', async () => {
    fs.writeFileSync(at('a'), 'old', { mode: 0o444 });
    await expect(save(at('a'), 'new')).rejects.toMatchObject({ code: 'read-only-file' });
    expect(read('a')).toBe('old');
  });

  it('keeps the old file when writing fails half way', async () => {
    fs.writeFileSync(at('a'), 'old');
    const failing = (write) => {
      write('half');
      throw new Error('cut short');
    };
    await expect(save(at('a'), failing)).rejects.toThrow('cut short');
    expect([fs.readdirSync(folder), read('a')]).toEqual([['a'], 'old']);
  });

  it('refuses a folder and a circle of links', async () => {
    fs.symlinkSync('loop', at('loop'));
    await expect(save(folder, '')).rejects.toMatchObject({ code: 'unwritable-file' });
    await expect(save(at('loop'), '')).rejects.toThrow(/circle/);
  });
});

describe('a password', () => {
  it('is stored as a salted hash that a setup accepts and only it matches', async () => {
    const hash = await hashPassword('sésame');
    expect(parseSetup(editToml('', [{ path: ['security', 'password_hash'], value: hash }])).diagnostics).toEqual([]);
    expect(await hashPassword('sésame')).not.toBe(hash);
    expect(await verifyPassword('sésame'.normalize('NFD'), hash)).toBe(true);
    expect(await verifyPassword('sesame', hash)).toBe(false);
    expect(await verifyPassword('', '')).toBe(false);
  });
});
