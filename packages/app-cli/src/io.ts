import { fstatSync, writeSync } from 'node:fs';

/** Standard output or standard error. */
export interface Channel {
  /**
   * Returns once the reader has taken the text, so a slow reader slows the writer and memory stays flat.
   * @throws {@link ClosedPipe}
   */
  write(text: string): void;
  readonly isTerminal: boolean;
}

export interface Io {
  readonly out: Channel;
  readonly err: Channel;
  readonly color: boolean;
}

/** The reader has gone, as `head` does. It ends the command quietly. */
export class ClosedPipe extends Error {}

const RETRY_MILLISECONDS = 2;

function writeAll(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EPIPE' || code === 'ECONNRESET' || code === 'EOF') throw new ClosedPipe();
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
    }
  }
}

/** Node's streams queue without bound what a pipe cannot take, so only a terminal is written through them. */
function channel(descriptor: 1 | 2): Channel {
  const stream = (): NodeJS.WriteStream => (descriptor === 1 ? process.stdout : process.stderr);
  const isTerminal = fstatSync(descriptor).isCharacterDevice() && stream().isTTY === true;
  return { isTerminal, write: (text) => (isTerminal ? void stream().write(text) : writeAll(descriptor, text)) };
}

export function processIo(): Io {
  const err = channel(2);
  const write = (text: string): void => {
    try {
      err.write(text);
    } catch {
      // With nowhere to say so, the exit code must still tell of the fault.
    }
  };
  const color = err.isTerminal && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  return { out: channel(1), err: { isTerminal: err.isTerminal, write }, color };
}
