import type { SkippedEntities, SkipReason } from '../report.js';

/** Counts what is left out, by type and reason. */
export class Skips {
  private readonly counts = new Map<string, SkippedEntities>();

  add({ type, line }: Pick<SkippedEntities, 'type' | 'line'>, reason: SkipReason): void {
    const key = `${reason} ${type}`;
    const before = this.counts.get(key);
    this.counts.set(key, { type, reason, count: (before?.count ?? 0) + 1, line: before?.line ?? line });
  }

  list(): SkippedEntities[] {
    return [...this.counts.values()];
  }
}
