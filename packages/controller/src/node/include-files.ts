import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { Setup } from '@burin/config-files';
import { type Source, toSource } from '@burin/gcode-parser';

/** A drive or a network share. */
const WINDOWS_ROOT = /^([a-z]:|\/\/)/i;
/** Standard input and a shell's pipes have no folder of their own. */
const STREAM = /^(-$|\/dev\/(stdin$|fd\/))/;

function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

function unlessMissing<Result>(look: () => Result): Result | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

/** Follows a path down from a folder in any letter case; the exact spelling wins. */
function respelt(folder: string, path: string): string {
  return relative(folder, path)
    .split(sep)
    .reduce((parent, part) => {
      const names = readdirSync(parent).sort();
      const found = names.includes(part) ? part : names.find((name) => name.toLowerCase() === part.toLowerCase());
      return join(parent, found ?? part);
    }, folder);
}

/** The real path of a plain file, if it lies within the folders both as written and once links are followed. */
function locate(path: string, folders: readonly string[]): string | undefined {
  const realFolders = folders.flatMap((folder) => unlessMissing(() => realpathSync(folder)) ?? []);
  const folder = [...folders, ...realFolders].find((each) => isWithin(each, path));
  const real = folder && unlessMissing(() => realpathSync(respelt(folder, path)));
  if (!real || !realFolders.some((each) => isWithin(each, real))) return undefined;
  return statSync(real).isFile() ? real : undefined;
}

/** The setup's include folders, of which a relative one counts from the setup file. */
export function includeFoldersOf(setup: Setup, setupPath: string | undefined): string[] {
  const base = setupPath === undefined ? '.' : dirname(setupPath);
  return setup.gcode.include_folders.map((folder) => resolve(base, folder.replaceAll('\\', '/')));
}

/**
 * The interpreter's `includes` for a program on disk. It looks beside the including file and then in `folders`, and
 * reads nothing outside those and the program's own folder. Each file is read once, so every pass sees the same text.
 */
export function includeFiles(
  programPath: string | undefined,
  folders: readonly string[],
): (path: string, from: string) => Source | undefined {
  const program = programPath && unlessMissing(() => realpathSync(programPath));
  const home = programPath === undefined || STREAM.test(programPath) ? [] : [resolve(dirname(programPath))];
  const others = folders.map((folder) => resolve(folder));
  const allowed = [...home, ...others];
  const sources = new Map<string, Source>();
  return (path, from) => {
    const written = path.replaceAll('\\', '/');
    const spellings = WINDOWS_ROOT.test(written) ? [written, written.replace(/^.*[/:]/, '')] : [written];
    const beside = sources.has(from) ? [dirname(from)] : home;
    const candidates = spellings.flatMap((name) => [...beside, ...others].map((folder) => resolve(folder, name)));
    const real = candidates.map((candidate) => locate(candidate, allowed)).find((found) => found !== undefined);
    if (real === undefined) return undefined;
    // One file has one name, so that the interpreter knows it when it is included again.
    const name = programPath && real === program ? programPath : real;
    const source = sources.get(name) ?? unlessMissing(() => toSource(readFileSync(real), name));
    if (source) sources.set(name, source);
    return source;
  };
}
