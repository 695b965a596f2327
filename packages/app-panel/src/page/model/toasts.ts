import type { Notice } from '@burin/controller';
import { signal } from '@preact/signals';

const MOST_SHOWN = 3;
const MILLISECONDS_SHOWN = { info: 4000, warning: 10_000, error: 12_000 };

/** Passing messages: refusals, and the controller's notices. */
export class Toasts {
  readonly shown = signal<readonly Notice[]>([]);
  private nextId = 0;

  show(severity: Notice['severity'], text: string): void {
    const id = this.nextId++;
    const others = this.shown.peek().filter((toast) => toast.text !== text);
    this.shown.value = [...others, { id, severity, text }].slice(-MOST_SHOWN);
    setTimeout(() => this.dismiss(id), MILLISECONDS_SHOWN[severity]);
  }

  dismiss(id: number): void {
    this.shown.value = this.shown.peek().filter((toast) => toast.id !== id);
  }
}
