import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import { type Source, toSource } from '@burin/gcode-parser';
import type { LoadableProgram } from '../program/loaded-program.js';
import { includeFiles, openProgramFile } from './program-files.js';

const CHUNK_BYTES = 1 << 20;

/** A file, or text under the name that it would have as one, so that its includes are found. */
export type ProgramInput = { readonly path: string } | { readonly name: string; readonly text: string };

/** A private copy of a program, which later changes to its file do not reach. */
export interface FixedProgram extends LoadableProgram {
  close(): void;
}

/** @throws UnreadableFileError */
export function fixProgram(input: ProgramInput, includeFolders: readonly string[]): FixedProgram {
  const name = 'path' in input ? input.path : input.name;
  const file = 'path' in input ? openProgramFile(name, { copy: true }) : undefined;
  const source = file ?? toSource('text' in input ? input.text : '', name);
  return {
    source,
    includes: includeFiles(name, includeFolders),
    fingerprint: sha256(source),
    path: resolve(name),
    close: () => file?.close(),
  };
}

function sha256(source: Source): string {
  const hash = createHash('sha256');
  for (let offset = 0; offset < source.size; offset += CHUNK_BYTES) hash.update(source.read(offset, CHUNK_BYTES));
  return hash.digest('hex');
}
