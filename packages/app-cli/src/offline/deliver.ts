import { closeSync, openSync, type Stats, statSync, writeFileSync } from 'node:fs';
import { type SavedContent, SaveError, saveFileSync } from '@burin/config-files/node';
import { type Call, UsageError } from '../command.js';
import type { Report } from '../report.js';

export interface OutputOptions {
  readonly output?: string;
}

type Write = (text: string) => void;

/** The text that a command makes. */
export interface Product {
  /** Its key in the JSON result. Without one it is JSON itself, and that result goes to standard error. */
  readonly key?: string;
  /** The rest of that result. */
  readonly fields?: object;
  readonly produce: (write: Write) => void;
}

const CHUNK_LENGTH = 65_536;

function inChunks({ produce }: Product, write: Write): void {
  let chunk = '';
  produce((text) => {
    chunk += text;
    if (chunk.length < CHUNK_LENGTH) return;
    write(chunk);
    chunk = '';
  });
  write(chunk);
}

export function statOf(path: string | undefined): Stats | undefined {
  try {
    return path === undefined ? undefined : statSync(path);
  } catch {
    return undefined;
  }
}

/** Whether a path leads to one of the files that the command reads, by whatever name. */
export function isInput({ operands, options }: Call, path: string | undefined): boolean {
  const target = statOf(path);
  const inputs = [...operands, options.setup, options.tooling].map(statOf);
  return target !== undefined && inputs.some((input) => input?.ino === target.ino && input.dev === target.dev);
}

/** Saves a file whole or not at all. A refusal ends the command. */
export function save(report: Report, path: string, content: SavedContent): void {
  try {
    saveFileSync(path, content);
  } catch (error) {
    if (!(error instanceof SaveError)) throw error;
    const remedy = error.code === 'read-only-file' ? 'Make it writable, or choose another file.' : 'Check the path.';
    report.refuse(path, error.code, error.message, remedy);
  }
}

function writeOutput(call: Call, path: string, product: Product): void {
  const old = statOf(path);
  if (old?.isFIFO() || old?.isCharacterDevice()) {
    const descriptor = openSync(path, 'w');
    try {
      inChunks(product, (chunk) => writeFileSync(descriptor, chunk));
    } finally {
      closeSync(descriptor);
    }
    return;
  }
  if (isInput(call, path)) {
    throw new UsageError(`the output would replace ${path}, which is an input; choose another name`);
  }
  save(call.report, path, (write) => inChunks(product, write));
}

/** Writes a command's text to `--output`, or else to standard output: as it is, or within the JSON result. */
export function deliver(call: Call<OutputOptions>, product: Product): void {
  const { io, report, options } = call;
  const { key, fields } = product;
  if (options.output !== undefined && options.output !== '-' && options.output !== '/dev/stdout') {
    writeOutput(call, options.output, product);
    report.finish({ ...fields, output: options.output }, '');
  } else if (report.json && key) {
    const ending = '"}';
    io.out.write(report.toJson({ ...fields, [key]: '' }).slice(0, -ending.length));
    inChunks(product, (chunk) => io.out.write(JSON.stringify(chunk).slice(1, -1)));
    io.out.write(`${ending}\n`);
  } else {
    inChunks(product, (chunk) => io.out.write(chunk));
    if (report.json) io.err.write(`${report.toJson(fields)}\n`);
  }
}
