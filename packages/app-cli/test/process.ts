import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { afterEach, expect, vi } from 'vitest';

const BIN = fileURLToPath(new URL('../bin/burin.js', import.meta.url));
const PATIENCE = { timeout: 40_000, interval: 20 };

const running = [];
afterEach(() => {
  for (const child of running.splice(0)) child.kill('SIGKILL');
});

/** Runs the built command to its end. */
export function burinSync(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], { encoding: 'utf8', ...options });
  return { code: status, out: stdout, err: stderr };
}

/** The built command, running beside the test. With `terminal`, socat gives it one. */
export class Running {
  printed = '';

  constructor(args, { terminal = false, env = {} } = {}) {
    const command = [process.execPath, BIN, ...args];
    const [program, ...rest] = terminal ? ['socat', '-', `EXEC:${command.join(' ')},pty,setsid,ctty,stderr`] : command;
    this.child = spawn(program, rest, { env: { ...process.env, ...env } });
    this.ended = once(this.child, 'close').then(([code]) => code);
    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream.on('data', (chunk) => {
        this.printed += chunk;
      });
    }
    running.push(this.child);
  }

  /** Forgets what has been printed, and types. */
  type(text) {
    this.printed = '';
    this.child.stdin.write(text);
    return this;
  }

  async shows(pattern) {
    await vi.waitFor(() => expect(this.printed).toMatch(pattern), PATIENCE);
    return this.printed.match(pattern);
  }

  /** One exchange with `console --json`. */
  async ask(line) {
    const [answer] = await this.type(`${line}\n`).shows(/^\{.*\}$/m);
    return JSON.parse(answer);
  }
}
