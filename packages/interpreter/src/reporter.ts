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
    } else if (severity === 'error') this.countError({ file: file.name, line: place.line });
    this.halted ||= fatal;
    return isNew;
  }

  /** Gives out a diagnostic that already has its place. */
  pass(diagnostic: Diagnostic): void {
    if (this.halted) return;
    this.onDiagnostic?.(diagnostic);
    if (diagnostic.severity === 'error') this.countError(diagnostic);
    else this.counts.warning++;
  }

  /** After a rewind a line may fail again, and whoever runs it has to hear of that. */
  forget(): void {
    this.told.clear();
    this.halted = false;
    this.counts.error = 0;
  }

  private countError({ file, line }: Pick<Diagnostic, 'file' | 'line'>): void {
    if (++this.counts.error !== this.mostErrors) return;
    this.halted = true;
    const message = `${this.mostErrors} lines up to here were refused, so the rest was not read.`;
    const remedy = 'Mend the first errors, and check again.';
    this.onDiagnostic?.({ severity: 'error', code: 'too-many-errors', file, line, column: 1, message, remedy });
  }
}
