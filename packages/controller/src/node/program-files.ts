/**
 * Programs and their includes on disk, without loading the rest of the controller.
 * @module
 */
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isatty } from 'node:tty';
import { describeFileError } from '@burin/config-files/node';
import type { Diagnostic, Source } from '@burin/gcode-parser';

export { includeFiles, includeFoldersOf } from './include-files.js';

/** A file that is read on demand, so that its length does not count against memory. */
export interface ProgramFile extends Source {
  /** Lets go of the file. */
  close(): void;
}

/** How a program is opened. */
export interface ProgramFileOptions {
  /** Reads from a private copy, which later changes to the file do not reach. Default false. */
  readonly copy?: boolean | undefined;
}

/** A file cannot be read. */
export class UnreadableFileError extends Error {
  override readonly name = 'UnreadableFileError';
  readonly diagnostic: Diagnostic;

  constructor(file: string, cause: unknown) {
    const reason = describeFileError(cause);
    super(`${file} cannot be read: ${reason}.`, { cause });
    const message = `The file cannot be read: ${reason}.`;
    const remedy = 'Check the path.';
    this.diagnostic = { severity: 'error', code: 'unreadable-file', file, line: 1, column: 1, message, remedy };
  }
}

const CHUNK_BYTES = 65_536;
const RETRY_MILLISECONDS = 5;
/** Opening these by name fails where standard input is a socket. */
const STANDARD_INPUT: readonly string[] = ['-', '/dev/stdin'];

/** A pipe that another process has made non-blocking has nothing to give at times, without being at its end. */
function readWaiting(descriptor: number, chunk: Uint8Array): number {
  for (;;) {
    try {
      return fs.readSync(descriptor, chunk);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
    }
  }
}

/** Copies all that is left to read into a file with no name, which goes when it is closed or the process dies. */
function spool(descriptor: number): number {
  const isDevice = fs.fstatSync(descriptor).isCharacterDevice() && !isatty(descriptor);
  const path = join(tmpdir(), `burin-${process.pid}-${Math.random().toString(36).slice(2)}`);
  const copy = fs.openSync(path, 'wx+', 0o600);
  try {
    fs.unlinkSync(path);
    const chunk = new Uint8Array(CHUNK_BYTES);
    for (let count = readWaiting(descriptor, chunk); count > 0; count = readWaiting(descriptor, chunk)) {
      if (isDevice) throw new Error('it is a device');
      fs.writeFileSync(copy, chunk.subarray(0, count));
    }
    return copy;
  } catch (error) {
    fs.closeSync(copy);
    throw error;
  }
}

function openSeekable(path: string, copy: boolean): number {
  if (STANDARD_INPUT.includes(path)) return spool(0);
  const descriptor = fs.openSync(path, 'r');
  if (!copy && fs.fstatSync(descriptor).isFile()) return descriptor;
  try {
    return spool(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

class OpenFile implements ProgramFile {
  readonly size: number;
  private descriptor: number | undefined;
  private buffer = new Uint8Array(0);

  constructor(
    readonly name: string,
    descriptor: number,
  ) {
    this.descriptor = descriptor;
    this.size = fs.fstatSync(descriptor).size;
  }

  read(offset: number, length: number): Uint8Array {
    // The number of a closed descriptor may by now belong to another file.
    if (this.descriptor === undefined) throw new Error(`${this.name} has been closed.`);
    const wanted = Math.max(0, Math.min(length, this.size - offset));
    if (wanted > this.buffer.length) this.buffer = new Uint8Array(wanted);
    let filled = 0;
    try {
      for (let count = -1; count !== 0 && filled < wanted; filled += count) {
        count = fs.readSync(this.descriptor, this.buffer, filled, wanted - filled, offset + filled);
      }
    } catch (error) {
      throw new UnreadableFileError(this.name, error);
    }
    return this.buffer.subarray(0, filled);
  }

  close(): void {
    if (this.descriptor !== undefined) fs.closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}

/**
 * Opens a program as a source for the parser. A pipe is read to its end first, and `-` is standard input.
 * @throws {@link UnreadableFileError}
 */
export function openProgramFile(path: string, options: ProgramFileOptions = {}): ProgramFile {
  const name = path === '-' ? 'stdin' : path;
  try {
    return new OpenFile(name, openSeekable(path, options.copy ?? false));
  } catch (error) {
    throw new UnreadableFileError(name, error);
  }
}
