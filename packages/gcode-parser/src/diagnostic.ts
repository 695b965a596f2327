/** One thing that is wrong, or may be, with the place and the way out. */
export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  /** Stable and kebab-case, such as `decimal-comma`. */
  readonly code: string;
  readonly file: string;
  /** Counts from 1. */
  readonly line: number;
  /** Counts from 1. */
  readonly column: number;
  /** How many characters are at fault, where that is known. */
  readonly length?: number;
  /** What is wrong, in the program's own units. */
  readonly message: string;
  /** What to do about it. */
  readonly remedy?: string;
}
