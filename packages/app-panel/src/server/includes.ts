import { readdir, realpath, stat } from 'node:fs/promises';
import { isAbsolute } from 'node:path';
import type { Session } from '@burin/controller/node';
import { includeFoldersOf } from '@burin/controller/program-files';
import { pathWithin } from './folder.js';
import { isMachineFile, realPath } from './folders.js';
import { Refusal } from './refusal.js';

/** The files that a browser's interpreter may include: those in the jobs folder and the setup's include folders. */
export class Includes {
  constructor(
    private readonly session: Session,
    private readonly jobsFolder: string,
  ) {}

  get folders(): string[] {
    return includeFoldersOf(this.session.files.setup, this.session.document('setup').path);
  }

  async list(path: string): Promise<string[]> {
    const folder = await this.follow(path);
    return (await readdir(folder)).filter((name) => !name.startsWith('.'));
  }

  /** The real path of a file that may be read. */
  async find(path: string): Promise<string> {
    const file = await this.follow(path);
    if (isMachineFile(file, this.session) || !(await stat(file)).isFile()) throw missing();
    return file;
  }

  /** What lies outside is answered like what is not there, so that nothing can be learnt of the rest of the disk. */
  private async follow(path: string): Promise<string> {
    const real = isAbsolute(path) ? await realpath(path).catch(() => undefined) : undefined;
    const roots = [this.jobsFolder, ...this.folders.map(realPath)];
    if (real === undefined || roots.every((root) => pathWithin(root, real) === undefined)) throw missing();
    return real;
  }
}

function missing(): Refusal {
  return new Refusal('not-found', 'There is no such file in the jobs folder or an include folder.');
}
