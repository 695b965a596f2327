import { randomBytes } from 'node:crypto';
import { createWriteStream, constants as modes } from 'node:fs';
import { access, lstat, opendir, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { FolderEntry, Listing } from '../protocol/messages.js';
import { Refusal } from './refusal.js';

const MAX_LISTED = 2000;

/** Which files a folder gives out and takes in, by their real paths. */
export interface FolderRules {
  readonly canRead: (file: string) => boolean;
  readonly canWrite: (file: string) => boolean;
  /** Says what the rules allow. */
  readonly hint: string;
}

/** The path by which a browser knows a file, unless it is hidden or lies outside. */
export function pathWithin(root: string, file: string): string | undefined {
  const path = relative(root, file);
  const parts = path.split(sep);
  return isAbsolute(path) || parts.some((part) => part.startsWith('.')) ? undefined : parts.join('/');
}

/** Some of the files under one folder. No path, link or hidden name leads to any other. */
export class Folder {
  /** `root` is a real path. */
  constructor(
    readonly root: string,
    private readonly rules: FolderRules,
  ) {}

  pathOf(file: string): string | undefined {
    return pathWithin(this.root, file);
  }

  /** Where a path points, before any link is followed. */
  private place(path: string): string {
    const parts = path.split('/');
    if (parts.some((part) => part === '' || part.startsWith('.') || /[\\:\p{Cc}]/u.test(part))) {
      throw new Refusal('bad-path', 'A name may not begin with a dot, hold \\ or :, or lead out of the folder.');
    }
    return join(this.root, ...parts);
  }

  /** Where a path points, in a real folder, whether or not there is a file. */
  async placeWithin(path: string): Promise<string> {
    const wanted = this.place(path);
    return join(await this.follow(dirname(wanted)), basename(wanted));
  }

  /** The real path of a file that may be read. */
  async find(path: string): Promise<string> {
    const file = await this.follow(this.place(path));
    if (!this.rules.canRead(file)) throw new Refusal('file-kind', this.rules.hint);
    if (!(await stat(file)).isFile()) throw new Refusal('bad-path', `${path} is not a file.`);
    return file;
  }

  /** The real path at which a file may be written. */
  async target(path: string, overwrite: boolean): Promise<string> {
    const wanted = this.place(path);
    const exists = (await lstat(wanted).catch(() => undefined)) !== undefined;
    const file = exists ? await this.find(path) : await this.placeWithin(path);
    if (!this.rules.canWrite(file)) throw new Refusal('file-kind', this.rules.hint);
    if (exists && !overwrite) throw new Refusal('exists', `${path} is there already.`);
    if (exists) await access(file, modes.W_OK);
    return file;
  }

  /** The file is replaced whole or not at all. */
  async write(path: string, content: AsyncIterable<Uint8Array>, overwrite: boolean): Promise<void> {
    const file = await this.target(path, overwrite);
    const mode = (await stat(file).catch(() => undefined))?.mode;
    const partial = join(dirname(file), `.burin-${randomBytes(8).toString('hex')}`);
    try {
      await pipeline(content, createWriteStream(partial, { flags: 'wx', mode, flush: true }));
      await rename(partial, file);
    } finally {
      await rm(partial, { force: true });
    }
  }

  async list(path: string): Promise<Listing> {
    const folder = path === '' ? this.root : await this.follow(this.place(path));
    const entries: FolderEntry[] = [];
    for await (const { name } of await opendir(folder)) {
      if (entries.length === MAX_LISTED) return { entries, truncated: true };
      const entry = await this.describe(folder, name).catch(() => undefined);
      if (entry) entries.push(entry);
    }
    return { entries, truncated: false };
  }

  private async describe(folder: string, name: string): Promise<FolderEntry | undefined> {
    if (name.startsWith('.')) return undefined;
    const file = await this.follow(join(folder, name));
    const facts = await stat(file);
    if (!facts.isDirectory() && !(facts.isFile() && this.rules.canRead(file))) return undefined;
    return { name, isFolder: facts.isDirectory(), bytes: facts.size, modified: facts.mtimeMs };
  }

  private async follow(path: string): Promise<string> {
    const real = await realpath(path);
    if (this.pathOf(real) === undefined) {
      throw new Refusal('bad-path', 'That link leads out of the folder. Copy the file into the folder instead.');
    }
    return real;
  }
}
