import type { Source } from '@burin/gcode-parser';
import { fail } from '../fault.js';
import type { IncludeAccess } from '../options.js';

/** A path as its parts, with `.` and `..` worked out. An absolute one starts with '' or a drive. */
function partsOf(path: string): string[] {
  const parts: string[] = /^[\\/]{2}/.test(path) ? ['', ''] : /^[\\/]/.test(path) ? [''] : [];
  for (const part of path.split(/[\\/]/)) {
    const last = parts.at(-1);
    if (part === '..' && last !== undefined && last !== '..') {
      if (last !== '') parts.pop();
    } else if (part !== '' && part !== '.') parts.push(part);
  }
  return parts;
}

function pathOf(parts: readonly string[]): string {
  if (parts.length === 0) return '.';
  return parts.length === 1 && /^([a-z]:)?$/i.test(parts[0]) ? `${parts[0]}/` : parts.join('/');
}

function sameName(a: string, b: string): boolean {
  return a.normalize().toLowerCase() === b.normalize().toLowerCase();
}

const ABSOLUTE = /^([a-z]:|[\\/])/i;

/** Finds included files by the rules of the language, within the folders that the host allows. */
export class Includes {
  private readonly folders: readonly string[];
  private readonly roots: readonly string[][];

  constructor(
    private readonly access: IncludeAccess | undefined,
    programName: string,
  ) {
    this.folders = access?.folders ?? [];
    this.roots = [partsOf(programName).slice(0, -1), ...this.folders.map(partsOf)];
  }

  /** The one spelling of a path by which to tell that a file is met again. */
  static identity(path: string): string {
    return pathOf(partsOf(path));
  }

  open(written: string, includer: string): Source {
    const bases = [pathOf(partsOf(includer).slice(0, -1)), ...this.folders];
    const isAbsolute = ABSOLUTE.test(written);
    // A path from another computer, such as C:\JOBS\A.FGC, is sought by its last part.
    const relative = isAbsolute ? (partsOf(written.replace(/^[a-z]:/i, '')).at(-1) ?? '') : written;
    const candidates = [
      ...(isAbsolute ? [written] : []),
      ...bases.map((base) => `${base.replace(/\/$/, '')}/${relative}`),
    ];
    for (const candidate of candidates) {
      const source = this.find(partsOf(candidate));
      if (source) return source;
    }
    const remedy = this.access
      ? 'Put it beside the program, or add its folder to gcode.include_folders in the setup. Nothing else is read.'
      : 'This host gives no access to files. Copy the subroutines into the program.';
    return fail({ code: 'include-not-found', message: `The included file ${written} was not found.`, remedy });
  }

  private find(parts: readonly string[]): Source | undefined {
    for (const root of this.roots) {
      const rest = parts.slice(root.length);
      const isWithin = rest.length > 0 && root.every((part, at) => sameName(part, parts[at])) && !rest.includes('..');
      const source = isWithin ? this.walk(root, rest) : undefined;
      if (source) return source;
    }
    return undefined;
  }

  private walk(root: readonly string[], rest: readonly string[]): Source | undefined {
    const path = [...root];
    for (const wanted of rest) {
      const names = this.access?.list(pathOf(path)) ?? [];
      const name = names.includes(wanted) ? wanted : names.toSorted().find((each) => sameName(each, wanted));
      if (name === undefined) return undefined;
      path.push(name);
    }
    return this.access?.open(pathOf(path));
  }
}
