import { signal } from '@preact/signals';

/** What the editor is opened on. */
export interface DraftDocument {
  readonly text: string;
  /** Within the jobs folder. Missing until it has been saved. */
  readonly path: string | undefined;
  /** What to call it meanwhile. */
  readonly suggestedName: string;
  readonly line?: number | undefined;
}

/** The state of the editor, as far as the rest of the page needs it. */
export class Draft {
  readonly document = signal<DraftDocument | undefined>(undefined);
  /** Its text is not in a file. */
  readonly unsaved = signal(false);
  /** Its text is not the program that Start would run. */
  readonly unapplied = signal(false);

  constructor() {
    addEventListener('beforeunload', (event) => {
      if (this.unsaved.peek() && this.unapplied.peek()) event.preventDefault();
    });
  }

  open(document: DraftDocument, state: { unsaved: boolean; unapplied: boolean }): void {
    this.document.value = document;
    this.unsaved.value = state.unsaved;
    this.unapplied.value = state.unapplied;
  }

  changed(): void {
    this.unsaved.value = true;
    this.unapplied.value = true;
  }

  close(): void {
    this.document.value = undefined;
    this.unsaved.value = false;
    this.unapplied.value = false;
  }
}
