import type { Diagnostic } from '@burin/gcode-parser';
import type { Io } from './io.js';
import { formatDiagnostic } from './print/diagnostic.js';

/** Gives a line of a file, counting from 1, for showing under a diagnostic. */
export type LineFinder = (line: number) => string | undefined;

/** Ends a command whose errors are in its report already. */
export class Reported extends Error {}

/** What a command says: to people as it goes, or to a program as one JSON object at the end. */
export class Report {
  private readonly diagnostics: Diagnostic[] = [];
  private readonly files = new Map<string, LineFinder>();
  private readonly cleanups: (() => void)[] = [];
  private omitted = 0;
  private failed = false;

  constructor(
    private readonly io: Io,
    readonly json: boolean,
  ) {}

  get ok(): boolean {
    return !this.failed;
  }

  count(severity: Diagnostic['severity']): number {
    return this.diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
  }

  /** Lets the diagnostics of a file show its lines. `close` runs when the command has ended. */
  quote(file: string, findLine: LineFinder, close?: () => void): void {
    this.files.set(file, findLine);
    if (close) this.cleanups.push(close);
  }

  /** `omitted` counts those past the limit. */
  add(diagnostics: readonly Diagnostic[], omitted = 0): void {
    this.diagnostics.push(...diagnostics);
    this.omitted += omitted;
    this.failed ||= diagnostics.some(({ severity }) => severity === 'error');
    if (this.json) return;
    for (const diagnostic of diagnostics) {
      const line = this.files.get(diagnostic.file)?.(diagnostic.line);
      this.io.err.write(formatDiagnostic(diagnostic, line, this.io.color));
    }
    if (omitted > 0) this.io.err.write(`${omitted} more are not shown.\n`);
  }

  /** Adds an error about a file as a whole, and ends the command. */
  refuse(file: string, code: string, message: string, remedy: string): never {
    this.add([{ severity: 'error', code, file, line: 1, column: 1, message, remedy }]);
    throw new Reported();
  }

  /** The JSON result, without a line end. */
  toJson(fields: object = {}): string {
    const { ok, diagnostics, omitted } = this;
    return JSON.stringify({ ok, diagnostics, ...(omitted > 0 && { omittedDiagnostics: omitted }), ...fields });
  }

  /** Prints the result: `fields` for a program, or `text` for people. */
  finish(fields: object, text: string): void {
    this.io.out.write(this.json ? `${this.toJson(fields)}\n` : text);
  }

  /** Tells of what was thrown. An error may carry a `diagnostic` of its own. */
  fail(error: unknown): void {
    if (!(error instanceof Reported)) this.add([diagnosticOf(error)]);
    this.failed = true;
    if (this.json) this.finish({}, '');
  }

  /** People have been told already. */
  failUsage(message: string): void {
    if (!this.json) return;
    this.add([{ severity: 'error', code: 'usage', file: 'burin', line: 1, column: 1, message }]);
    this.finish({}, '');
  }

  close(): void {
    for (const cleanup of this.cleanups.splice(0)) cleanup();
  }
}

function diagnosticOf(error: unknown): Diagnostic {
  if (error instanceof Error && 'diagnostic' in error) return error.diagnostic as Diagnostic;
  const place = { severity: 'error', file: 'burin', line: 1, column: 1 } as const;
  if (error instanceof Error && 'syscall' in error) return { ...place, code: 'system-error', message: error.message };
  const detail = error instanceof Error && process.env.BURIN_DEBUG ? error.stack : undefined;
  const remedy = detail ?? 'This is a fault in Burin. Run it again with BURIN_DEBUG=1, and report what it prints.';
  return { ...place, code: 'internal-error', message: error instanceof Error ? error.message : String(error), remedy };
}
