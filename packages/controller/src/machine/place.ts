import { type Source, toSource } from '@burin/gcode-parser';
import type { Diagnostic, Origin } from '@burin/interpreter';
import { Refusal } from './procedure.js';

/** What a typed line is called in origins and diagnostics. */
const TYPED_FILE = '(typed)';

export function typedSource(line: string): Source {
  return toSource(line, TYPED_FILE);
}

/** Puts the place before a message, except for a typed line, which the operator has in view. */
export function at({ file, line }: Pick<Origin, 'file' | 'line'>, message: string): string {
  return file === TYPED_FILE ? message : `${file}:${line}: ${message}`;
}

export function describeDiagnostic(diagnostic: Diagnostic): string {
  return at(diagnostic, [diagnostic.message, diagnostic.remedy].filter(Boolean).join(' '));
}

export function refusalFor(error: Diagnostic): Refusal {
  return new Refusal(error.code, describeDiagnostic(error));
}
