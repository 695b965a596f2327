import { closeSync, openSync, readSync } from 'node:fs';
import type { Parsed } from '../diagnostic.js';
import { type Format, fileError, readFormat } from '../read.js';
import { SETUP } from '../setup/parse.js';
import type { Setup } from '../setup/types.js';
import { decodeBytes } from '../text.js';
import { TOOLING } from '../tooling/parse.js';
import type { Tooling } from '../tooling/types.js';
import { defaultUserFile, USER_FILE } from '../user/file.js';
import type { UserFile } from '../user/types.js';
import { describeFileError, errorCode } from './file-error.js';

/** What reading a file from disk gave. */
export interface ParsedFile<Value> extends Parsed<Value> {
  /** With its own line ends, ready for `editToml`. It is empty if the file could not be read. */
  readonly text: string;
}

/** It stops after `limit` bytes, since a pipe or a device has no size to go by. */
function readUpTo(path: string, limit: number): Uint8Array {
  const descriptor = openSync(path, 'r');
  try {
    const bytes = Buffer.allocUnsafe(limit);
    let length = 0;
    for (let count = -1; count !== 0 && length < limit; length += count) {
      count = readSync(descriptor, bytes, length, limit - length, null);
    }
    return bytes.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}

function read<Value>(format: Format<Value>, path: string, ifMissing?: Value): ParsedFile<Value> {
  let bytes: Uint8Array;
  try {
    bytes = readUpTo(path, format.maxBytes + 1);
  } catch (error) {
    if (ifMissing && errorCode(error) === 'ENOENT') return { value: ifMissing, diagnostics: [], text: '' };
    const message = `The ${format.name} file cannot be read: ${describeFileError(error)}.`;
    return { ...fileError(path, 'unreadable-file', message, 'Check the path.'), text: '' };
  }
  return { ...readFormat(format, bytes, path), text: bytes.length > format.maxBytes ? '' : decodeBytes(bytes).text };
}

/** Reads and checks a setup file. It never throws: a file that cannot be read gives a diagnostic. */
export function readSetupFile(path: string): ParsedFile<Setup> {
  return read(SETUP, path);
}

/** Reads and checks a tooling file. It never throws. */
export function readToolingFile(path: string): ParsedFile<Tooling> {
  return read(TOOLING, path);
}

/** Reads the user file. One that does not exist yet counts as empty. It never throws. */
export function readUserFile(path: string): ParsedFile<UserFile> {
  return read(USER_FILE, path, defaultUserFile());
}
