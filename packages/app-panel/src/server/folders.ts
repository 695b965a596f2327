import { realpathSync } from 'node:fs';
import { basename, dirname, extname, resolve } from 'node:path';
import type { Session } from '@burin/controller/node';
import type { FileKind } from '../protocol/requests.js';
import { Folder } from './folder.js';

export type Folders = Readonly<Record<FileKind, Folder>>;

const PROGRAM_EXTENSIONS = ['nc', 'fgc', 'ngc', 'gcode', 'gc', 'g', 'tap', 'cnc', 'ncc', 'iso', 'eia', 'min', 'txt'];

const extensionOf = (file: string): string => extname(file).slice(1).toLowerCase();

/** The real path, or the plain one where the file is gone. */
export function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return resolve(path);
  }
}

/** Setups hold the password's hash, so neither they nor their backups ever pass as programs. */
export function isMachineFile(file: string, session: Session): boolean {
  if (/\.(stp|tlg|toml)\b/i.test(basename(file))) return true;
  const open = [session.document('setup').path, session.document('tooling').path];
  return open.some((path) => path !== undefined && (file === realPath(path) || file.startsWith(`${realPath(path)}.`)));
}

/** Programs and drawings lie in the jobs folder; setups and toolings beside those that the machine started with. */
export function openFolders(jobsFolder: string, session: Session): Folders {
  const jobs = realpathSync(jobsFolder);
  const beside = (path: string | undefined, otherwise: string): string => (path ? dirname(realPath(path)) : otherwise);
  const setups = beside(session.document('setup').path, jobs);
  const only = (root: string, extension: string): Folder => {
    const allows = (file: string): boolean => extensionOf(file) === extension;
    return new Folder(root, { canRead: allows, canWrite: allows, hint: `The name must end in .${extension}.` });
  };
  const isProgram = (file: string): boolean => {
    const extensions = [...PROGRAM_EXTENSIONS, session.files.setup.files.extension.toLowerCase()];
    return extensions.includes(extensionOf(file)) && !isMachineFile(file, session);
  };
  return {
    program: new Folder(jobs, {
      canRead: (file) => (session.files.setup.files.filter === 'all' ? !isMachineFile(file, session) : isProgram(file)),
      canWrite: isProgram,
      hint: "A program's name must end in .nc, .fgc, .ngc, .gcode, .tap or the like, or in the setup's own extension.",
    }),
    drawing: only(jobs, 'dxf'),
    setup: only(setups, 'stp'),
    tooling: only(beside(session.document('tooling').path, setups), 'tlg'),
  };
}
