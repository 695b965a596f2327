import type { Diagnostic } from '@burin/gcode-parser';
import type { Origin, Units } from '@burin/interpreter';

export const MM_PER_INCH = 25.4;

/** What a diagnostic says, without its place. */
export type Finding = Pick<Diagnostic, 'code' | 'message' | 'remedy'>;

export function errorAt({ file, line }: Origin, finding: Finding): Diagnostic {
  return { severity: 'error', file, line, column: 1, ...finding };
}

export function warningAt({ file, line }: Origin, finding: Finding): Diagnostic {
  return { severity: 'warning', file, line, column: 1, ...finding };
}

/** A length in millimetres as the program's author would write it, such as `0.25 in`. */
export function formatLength(length: number, units: Units): string {
  const value = units === 'in' ? (length / MM_PER_INCH).toFixed(4) : length.toFixed(3);
  return `${Number(value)} ${units}`;
}
