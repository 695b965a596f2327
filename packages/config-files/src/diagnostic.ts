/** The keys and array indexes that lead to a value, such as `['axes', 'x', 'backlash']`. */
export type KeyPath = readonly (string | number)[];

/** One thing that is wrong with a file, or may be. It has the shape of the parser's `Diagnostic`, plus `path`. */
export interface FileDiagnostic {
  readonly severity: 'error' | 'warning';
  /** Stable and kebab-case, such as `unknown-key`. */
  readonly code: string;
  readonly file: string;
  /** Counts from 1. */
  readonly line: number;
  /** Counts from 1. */
  readonly column: number;
  /** How many characters are at fault, where that is known. */
  readonly length?: number;
  readonly message: string;
  /** What to do about it. */
  readonly remedy?: string;
  /** The key at fault, so that a form can show the message beside it. */
  readonly path?: KeyPath;
}

/** What reading a file gave. `value` is missing when any diagnostic is an error. */
export interface Parsed<Value> {
  readonly value?: Value;
  readonly diagnostics: readonly FileDiagnostic[];
}

/** A fault at a key, before its place in the text is known. */
export interface Problem {
  readonly severity?: 'warning';
  readonly code: string;
  readonly path: KeyPath;
  readonly message: string;
  readonly remedy?: string;
}
