import type { KeyPath, Problem } from '../../diagnostic.js';
import { formatPath } from '../../toml/values.js';

/** `claim` goes on from the name of the key. */
export function problem(code: string, path: KeyPath, claim: string, remedy: string): Problem {
  return { code, path, message: `${formatPath(path)} ${claim}.`, remedy };
}

export function warning(code: string, path: KeyPath, claim: string, remedy: string): Problem {
  return { ...problem(code, path, claim, remedy), severity: 'warning' };
}
