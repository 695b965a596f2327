import { readSync, writeSync } from 'node:fs';
import type { Transport } from '../driver/link.js';

/** How often a port is read. */
export const TICK_MILLISECONDS = 2;

const READ_BYTES = 4096;

/**
 * Reads and writes an open port without waiting, on any thread. serialport's own reading cannot serve a worker: it
 * watches the port on the main thread's event loop, whichever thread asks.
 */
export class DescriptorTransport implements Transport {
  private readonly buffer = new Uint8Array(READ_BYTES);

  constructor(
    /** Undefined while the port is gone. Bytes written then are lost, as on a cut cable. */
    public descriptor: number | undefined,
    private readonly onGone: () => void = () => {},
  ) {}

  now(): number {
    return performance.now() / 1000;
  }

  /** What does not fit the system's buffer is dropped, and the link sends it again. */
  write(bytes: Uint8Array): void {
    this.attempt((descriptor) => writeSync(descriptor, bytes));
  }

  /** Hands over all that has come in. The bytes are valid only during the call. */
  read(receive: (bytes: Uint8Array) => void): void {
    for (let length = READ_BYTES; length === READ_BYTES; ) {
      length = this.attempt((descriptor) => readSync(descriptor, this.buffer));
      if (length > 0) receive(this.buffer.subarray(0, length));
    }
  }

  /** A port that is merely empty or full says so with an error. One that has hung up reads 0 bytes. */
  private attempt(transfer: (descriptor: number) => number): number {
    if (this.descriptor === undefined) return 0;
    try {
      const length = transfer(this.descriptor);
      if (length > 0) return length;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EAGAIN' || code === 'EINTR') return 0;
    }
    this.descriptor = undefined;
    this.onGone();
    return 0;
  }
}
