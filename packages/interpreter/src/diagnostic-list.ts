import type { Diagnostic } from '@burin/gcode-parser';

/** Keeps the first diagnostics and counts the rest. An error takes the place of a warning once the list is full. */
export class DiagnosticList {
  private readonly kept: Record<Diagnostic['severity'], Diagnostic[]> = { error: [], warning: [] };
  private readonly counts: Record<Diagnostic['severity'], number> = { error: 0, warning: 0 };
  private readonly files = new Map<string, number>();

  constructor(private readonly limit: number = 1000) {}

  /** Those that were kept, by file and then by place. */
  get items(): Diagnostic[] {
    const rank = ({ file }: Diagnostic): number => this.files.get(file) ?? 0;
    const all = [...this.kept.error, ...this.kept.warning];
    return all.sort((a, b) => rank(a) - rank(b) || a.line - b.line || a.column - b.column);
  }

  /** How many errors were added, kept or not. */
  get errors(): number {
    return this.counts.error;
  }

  /** How many warnings were added, kept or not. */
  get warnings(): number {
    return this.counts.warning;
  }

  /** How many were only counted. */
  get omitted(): number {
    return this.errors + this.warnings - this.kept.error.length - this.kept.warning.length;
  }

  /** Counts a diagnostic, and keeps it if there is room. */
  add(diagnostic: Diagnostic): void {
    const { error, warning } = this.kept;
    this.counts[diagnostic.severity]++;
    const isFull = error.length + warning.length >= this.limit;
    if (isFull && (diagnostic.severity === 'warning' || !warning.pop())) return;
    this.kept[diagnostic.severity].push(diagnostic);
    if (!this.files.has(diagnostic.file)) this.files.set(diagnostic.file, this.files.size);
  }
}
