import { signal } from '@preact/signals';
import type { ComponentChildren } from 'preact';

interface OpenDialog {
  readonly id: number;
  readonly content: ComponentChildren;
}

/** Ends a dialog, with its result or with none. */
export type Close<Result = never> = (result?: Result) => void;

/** The open dialogs, the topmost last. */
export class Dialogs {
  readonly stack = signal<readonly OpenDialog[]>([]);
  private nextId = 0;

  open<Result = never>(render: (close: Close<Result>) => ComponentChildren): Promise<Result | undefined> {
    return new Promise((resolve) => {
      const id = this.nextId++;
      const close: Close<Result> = (result) => {
        this.stack.value = this.stack.peek().filter((dialog) => dialog.id !== id);
        resolve(result);
      };
      this.stack.value = [...this.stack.peek(), { id, content: render(close) }];
    });
  }
}
