import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import type { Setup } from '@burin/config-files';
import { type Source, toSource } from '@burin/gcode-parser';
import type { IncludeAccess } from '@burin/interpreter';

/** Standard input and a shell's pipes have no folder of their own. */
const STREAM = /^(-$|\/dev\/(stdin$|fd\/))/;

function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

function ifReadable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** The setup's include folders, of which a relative one counts from the setup file. */
export function includeFoldersOf(setup: Setup, setupPath: string | undefined): string[] {
  const base = setupPath === undefined ? '.' : dirname(setupPath);
  return setup.gcode.include_folders.map((folder) => resolve(base, folder.replaceAll('\\', '/')));
}

/**
 * The interpreter's `includes` for a program on disk. It reads nothing outside the program's own folder and `folders`,
 * not even through a link. Each file is read once, so every pass over the program sees the same text.
 */
export function includeFiles(programPath: string | undefined, folders: readonly string[]): IncludeAccess {
  const home = programPath === undefined || STREAM.test(programPath) ? [] : [dirname(programPath)];
  const sources = new Map<string, Source>();
  const allowed = (path: string): string | undefined => {
    const real = ifReadable(() => realpathSync(path));
    const roots = [...home, ...folders].flatMap((folder) => ifReadable(() => realpathSync(folder)) ?? []);
    return real && roots.some((root) => isWithin(root, real)) ? real : undefined;
  };
  return {
    folders,
    list(folder): string[] | undefined {
      const real = allowed(folder);
      return real === undefined ? undefined : ifReadable(() => readdirSync(real));
    },
    open(path): Source | undefined {
      if (sources.has(path)) return sources.get(path);
      const real = allowed(path);
      const bytes = real && ifReadable(() => statSync(real).isFile() && readFileSync(real));
      if (bytes) sources.set(path, toSource(bytes, path));
      return sources.get(path);
    },
  };
}
