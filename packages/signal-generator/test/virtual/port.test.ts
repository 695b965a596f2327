import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SerialPort } from 'serialport';
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { serveVirtualBoard } from '../../src/node/virtual-port.js';
import { BlockReader, COMMANDS, Dictionary, encodeBlock, PayloadReader } from '../../src/wire/index.js';

const wiring = { axes: {} };
let folder = '';
let link = '';

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'burin-port-'));
  link = join(folder, 'board');
});

afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

/** Opens the port, asks for some of the dictionary, and closes it again. */
async function identify(sequence, offset) {
  const dictionary = Dictionary.bootstrap();
  const port = new SerialPort({ path: link, baudRate: 250_000 });
  await once(port, 'open');
  const reply = await new Promise((resolve) => {
    const blocks = new BlockReader({
      onBlock: (_sequence, bytes, start, end) => {
        const message = dictionary.readResponse(new PayloadReader().open(bytes, start, end));
        if (message) resolve(message);
      },
    });
    port.on('data', (bytes) => blocks.push(bytes));
    port.write(encodeBlock(sequence, dictionary.require(COMMANDS.identify).encode(offset, 40)));
  });
  await new Promise((resolve) => port.close(resolve));
  return reply;
}

describe('the virtual board on a pseudo-terminal', { timeout: 30_000 }, () => {
  it('serves one host after another, and passes line endings and control bytes unchanged', async () => {
    const port = await serveVirtualBoard({ link, wiring });
    onTestFinished(port.close);
    for (const [sequence, offset] of [0x0a, 0x0d, 0x03, 0x13].entries()) {
      expect((await identify(sequence, offset)).fields).toEqual({ offset });
    }
    expect(port.machine.seconds).toBeGreaterThan(0);
  });

  it('replaces a dead link, and removes its own when it closes', async () => {
    symlinkSync('/dev/pts/99999', link);
    const port = await serveVirtualBoard({ link, wiring });
    expect(existsSync(link)).toBe(true);
    await port.close();
    expect(readdirSync(folder)).toEqual([]);
  });

  it('leaves alone a file that is in the way', async () => {
    writeFileSync(link, 'mine');
    await expect(serveVirtualBoard({ link, wiring })).rejects.toThrow('already exists, and was left as it is');
    expect(readFileSync(link, 'utf8')).toBe('mine');
  });

  it('says what to do when the folder is missing', async () => {
    await expect(serveVirtualBoard({ link: join(link, 'port'), wiring })).rejects.toThrow('Choose a path in a folder');
  });

  it('says how to get socat', async () => {
    vi.stubEnv('PATH', folder);
    await expect(serveVirtualBoard({ link, wiring })).rejects.toThrow('apt install socat');
  });
});
