import type { Diagnostic } from '@burin/gcode-parser';
import type { Finding } from './fault.js';
import type { Place } from './load/instruction.js';
import type { ProgramFile } from './load/program-file.js';

/** Finding a column means parsing the line again, which is not worth it for diagnostics that no one will read. */
const LOCATED = 2000;
const KEYS_KEPT = 10_000;

/** Turns findings into diagnostics, and tells each once however often its line runs. */
export class Reporter {
  /** A fatal error has been reported, and nothing more may run. */
  halted = false;
  private readonly counts = { error: 0, warning: 0 };
  private readonly told = new Set<string>();

  constructor(
    private readonly onDiagnostic: ((diagnostic: Diagnostic) => void) | undefined,
    private readonly mostErrors: number,
  ) {}

  /** Gives false where it had been told already. */
  report(severity: Diagnostic['severity'], finding: Finding, file: ProgramFile, place: Place): boolean {
    const { code, message, remedy, at, once, fatal = false } = finding;
    const key = `${severity} ${once ?? `${code} ${place.line} ${typeof at === 'string' ? at : ''} ${file.name}`}`;
    const isNew = !this.told.has(key);
    if (isNew) {
      if (this.told.size >= KEYS_KEPT) this.told.clear();
      this.told.add(key);
      const where = this.counts[severity] < LOCATED ? file.locate(place, at) : { line: place.line, column: 1 };
      this.pass({ severity, code, file: file.name, ...where, message, remedy });
    }
    this.halted ||= fatal;
    return isNew;
  }

  /** Gives out a diagnostic that already has its place. */
  pass(diagnostic: Diagnostic): void {
    if (this.halted) return;
    this.counts[diagnostic.severity]++;
    this.onDiagnostic?.(diagnostic);
    if (this.counts.error < this.mostErrors) return;
    this.halted = true;
    const message = `There are ${this.mostErrors} errors up to here, so the rest was not read.`;
    this.onDiagnostic?.({
      ...diagnostic,
      code: 'too-many-errors',
      message,
      remedy: 'Check that this is a G-code file.',
    });
  }

  /** After a rewind a line may fail again, and whoever runs it has to hear of that. */
  forget(): void {
    this.told.clear();
    this.halted = false;
  }
}
