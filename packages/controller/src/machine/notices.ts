import type { Notice } from '../status.js';

const KEPT = 20;

/** The latest things to tell the operator. */
export class Notices {
  latest: readonly Notice[] = [];

  add(severity: Notice['severity'], text: string): void {
    const id = (this.latest.at(-1)?.id ?? 0) + 1;
    this.latest = [...this.latest.slice(1 - KEPT), { id, severity, text }];
  }
}
