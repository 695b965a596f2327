/** One thing that is wrong, or may be, with the place and the way out. It has the shape of the G-code parser's. */
export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  /** Stable and kebab-case, such as `dxf-cut-off`. */
  readonly code: string;
  readonly file: string;
  /** The line of the DXF file, counted from 1. It is 1 for what concerns the options or the whole drawing. */
  readonly line: number;
  /** Always 1, since a DXF file has one value a line. */
  readonly column: number;
  /** What is wrong, in the program's units. */
  readonly message: string;
  /** What to do about it. */
  readonly remedy?: string;
}

/** A diagnostic before it is given its file and severity. */
export interface Problem {
  readonly code: string;
  readonly line?: number;
  readonly message: string;
  readonly remedy: string;
}

/** Ends an import. It never leaves the package: `importDxf` turns it into a diagnostic. */
export class Refusal extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

export function toDiagnostic(severity: Diagnostic['severity'], file: string, problem: Problem): Diagnostic {
  const { code, line = 1, message, remedy } = problem;
  return { severity, code, file, line, column: 1, message, remedy };
}
