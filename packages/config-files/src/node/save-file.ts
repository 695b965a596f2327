import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { describeFileError } from './file-error.js';

/** A file was not saved, and is as it was. */
export class SaveError extends Error {
  override readonly name = 'SaveError';

  constructor(
    readonly code: 'read-only-file' | 'unwritable-file',
    readonly path: string,
    reason: string,
    options?: ErrorOptions,
  ) {
    super(`${path} was not saved: ${reason}.`, options);
  }
}

const WRITE_BITS = 0o222;
const MODE_BITS = 0o7777;

/** Whether a file exists and may not be changed. One that nobody may write counts as read-only for root too. */
export function isReadOnly(path: string): boolean {
  if (!fs.existsSync(path)) return false;
  try {
    fs.accessSync(path, fs.constants.W_OK);
    return (fs.statSync(path).mode & WRITE_BITS) === 0;
  } catch {
    return true;
  }
}

/** Where a chain of links ends, even if no file is there yet. The caller's `stat` has ruled out a circle. */
function linkTarget(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return linkTarget(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)));
}

/** The new file beside the old one. Only `commit` touches the old one. */
class Draft {
  readonly descriptor: number;
  private readonly old: fs.Stats | undefined;
  private readonly target: string;
  private readonly temporary: string;
  private open = true;

  constructor(path: string) {
    this.old = fs.statSync(path, { throwIfNoEntry: false });
    if (this.old && !this.old.isFile()) throw new SaveError('unwritable-file', path, 'it is not a plain file');
    if (isReadOnly(path)) throw new SaveError('read-only-file', path, 'it is read-only');
    this.target = linkTarget(path);
    const suffix = `${process.pid}-${Math.random().toString(36).slice(2)}`;
    this.temporary = join(dirname(this.target), `.${basename(this.target).slice(0, 50)}.${suffix}.tmp`);
    fs.mkdirSync(dirname(this.target), { recursive: true });
    this.descriptor = fs.openSync(this.temporary, 'wx', this.old && this.old.mode & MODE_BITS);
  }

  write(content: SavedContent): void {
    const write = (piece: string | Uint8Array): void => fs.writeFileSync(this.descriptor, piece);
    if (typeof content === 'function') content(write);
    else write(content);
    if (!this.old) return;
    const { uid, gid, mode } = this.old;
    // Only root may give a file away, and a FAT stick knows neither owners nor modes.
    ifPossible(() => fs.fchownSync(this.descriptor, uid, gid));
    ifPossible(() => fs.fchmodSync(this.descriptor, mode & MODE_BITS));
  }

  /** Gives the folder's descriptor, to flush the new name, on the systems that can open a folder. */
  commit(): number | undefined {
    this.close();
    fs.renameSync(this.temporary, this.target);
    return ifPossible(() => fs.openSync(dirname(this.target), 'r'));
  }

  discard(): void {
    ifPossible(() => this.close());
    ifPossible(() => fs.rmSync(this.temporary));
  }

  private close(): void {
    if (!this.open) return;
    this.open = false;
    fs.closeSync(this.descriptor);
  }
}

function ifPossible<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function failure(path: string, error: unknown): unknown {
  const isSystemError = error instanceof Error && 'syscall' in error;
  return isSystemError ? new SaveError('unwritable-file', path, describeFileError(error), { cause: error }) : error;
}

function flush(descriptor: number): Promise<void> {
  return new Promise((done, fail) => fs.fsync(descriptor, (error) => (error ? fail(error) : done())));
}

/** Text, saved as UTF-8; bytes; or a function that writes it in pieces. If that throws, nothing is saved. */
export type SavedContent = string | Uint8Array | ((write: (piece: string | Uint8Array) => void) => void);

/**
 * Saves a file so that a crash or a power cut leaves the old one or the new one, whole. It follows links, keeps the
 * mode and owner, and makes the folder. Of two saves of one file that overlap, either may win.
 * @throws {@link SaveError} if the file is read-only or cannot be written.
 */
export async function saveFile(path: string, content: SavedContent): Promise<void> {
  let draft: Draft | undefined;
  try {
    draft = new Draft(path);
    draft.write(content);
    await flush(draft.descriptor);
    const folder = draft.commit();
    if (folder === undefined) return;
    await flush(folder).catch(() => undefined);
    fs.closeSync(folder);
  } catch (error) {
    draft?.discard();
    throw failure(path, error);
  }
}

/** {@link saveFile} for a process that is about to end. It blocks until the disk has the file. */
export function saveFileSync(path: string, content: SavedContent): void {
  let draft: Draft | undefined;
  try {
    draft = new Draft(path);
    draft.write(content);
    fs.fsyncSync(draft.descriptor);
    const folder = draft.commit();
    if (folder === undefined) return;
    ifPossible(() => fs.fsyncSync(folder));
    fs.closeSync(folder);
  } catch (error) {
    draft?.discard();
    throw failure(path, error);
  }
}
