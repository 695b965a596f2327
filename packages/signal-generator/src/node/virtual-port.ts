import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { existsSync, lstatSync, readlinkSync, symlinkSync, unlinkSync } from 'node:fs';
import { VirtualMachine } from '../virtual/machine.js';
import type { VirtualMachineOptions } from '../virtual/machine-options.js';
import type { Wiring } from '../wiring.js';

const TICK_MILLISECONDS = 2;
/** socat cannot say whether a host has the port open. After this much silence, reports are dropped and not piled up. */
const HOST_GONE_SECONDS = 10;
const PSEUDO_TERMINAL = /^\/dev\/(pts\/|ttys)\d+$/;

/** What to serve, and where. */
export interface VirtualPortOptions {
  /** Where to put the symbolic link that hosts open as a serial port. */
  readonly link: string;
  readonly wiring: Wiring;
  readonly machine?: VirtualMachineOptions | undefined;
}

/** A virtual machine that is being served. */
export interface VirtualPort {
  readonly machine: VirtualMachine;
  /** Settles when the port is gone, by `close` or because socat was ended from outside. */
  readonly closed: Promise<void>;
  /** Ends socat and removes the link. */
  close(): Promise<void>;
}

/**
 * Runs a virtual machine in real time on a pseudo-terminal, which hosts may open and close any number of times.
 * It shares this thread, so keep the thread free: a stall longer than the host's lead makes its steps late.
 * @throws Error if socat is missing, or the link cannot be made. Only a dead link to a pseudo-terminal is replaced.
 */
export async function serveVirtualBoard(options: VirtualPortOptions): Promise<VirtualPort> {
  const { link } = options;
  const machine = new VirtualMachine(options.wiring, options.machine);
  removeDeadLink(link);
  // It ends by itself when its standard input closes, so it cannot outlive this process.
  const socat = spawn('socat', ['-d', '-d', '-t', '0', 'PTY,rawer', 'STDIO']);
  const ended = new Promise<void>((resolve) => socat.once('close', () => resolve()));
  let terminal: string;
  try {
    terminal = await terminalOf(socat);
    createLink(terminal, link);
  } catch (error) {
    socat.kill('SIGKILL');
    await ended;
    throw error;
  }
  const stopClock = runInRealTime(machine, socat);
  const closed = ended.then(() => {
    stopClock();
    if (targetOf(link) === terminal) unlinkSync(link);
  });
  const close = (): Promise<void> => {
    socat.kill('SIGKILL');
    return closed;
  };
  return { machine, closed, close };
}

function terminalOf(socat: ChildProcessWithoutNullStreams): Promise<string> {
  return new Promise((resolve, reject) => {
    let log = '';
    const readLog = (chunk: Buffer): void => {
      log += chunk.toString();
      const terminal = /PTY is (\S+)\n.*starting data transfer loop/s.exec(log)?.[1];
      if (!terminal) return;
      socat.stderr.off('data', readLog).resume();
      resolve(terminal);
    };
    socat.stderr.on('data', readLog);
    socat.once('close', () => reject(new Error(`socat could not make a pseudo-terminal: ${log.trim()}`)));
    socat.on('error', (cause) => {
      const remedy = 'Install it, as with "apt install socat" or "brew install socat".';
      reject(new Error(`The virtual port needs the program socat, which could not be started. ${remedy}`, { cause }));
    });
  });
}

function runInRealTime(machine: VirtualMachine, socat: ChildProcessWithoutNullStreams): () => void {
  const startedAt = performance.now();
  let heardAt = 0;
  const tick = (fromHost?: Uint8Array): void => {
    machine.advanceTo((performance.now() - startedAt) / 1000);
    if (fromHost) {
      heardAt = machine.seconds;
      machine.receive(fromHost);
    }
    const bytes = machine.takeOutput();
    const isHeard = machine.seconds - heardAt < HOST_GONE_SECONDS && !socat.stdin.writableNeedDrain;
    if (bytes.length > 0 && isHeard) socat.stdin.write(bytes);
  };
  socat.stdout.on('data', tick);
  socat.stdin.on('error', () => socat.kill('SIGKILL'));
  const timer = setInterval(() => tick(), TICK_MILLISECONDS);
  return () => clearInterval(timer);
}

function targetOf(link: string): string | undefined {
  return lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink() ? readlinkSync(link) : undefined;
}

/** A server that was killed leaves one behind. */
function removeDeadLink(link: string): void {
  if (!existsSync(link) && PSEUDO_TERMINAL.test(targetOf(link) ?? '')) unlinkSync(link);
}

function createLink(terminal: string, link: string): void {
  try {
    symlinkSync(terminal, link);
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    const message =
      code === 'EEXIST'
        ? `${link} already exists, and was left as it is. Remove it, or choose another path for the link.`
        : `The link ${link} cannot be made (${code}). Choose a path in a folder that you can write to.`;
    throw new Error(message, { cause });
  }
}
