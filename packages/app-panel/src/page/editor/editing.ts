import { signal } from '@preact/signals';
import { saveProgram, saveProgramAs } from '../files/programs.js';
import type { App } from '../model/app.js';
import { upload } from '../model/http.js';
import { confirm } from '../ui/confirm.js';
import type { DraftDocument } from './draft.js';

/** One text in the editor, from opening to closing. */
export class Editing {
  /** Counts the changes, so that typing during a save is not taken as saved. */
  readonly version = signal(0);
  readonly path = signal<string | undefined>(undefined);

  constructor(
    private readonly app: App,
    private readonly document: DraftDocument,
  ) {
    this.path.value = document.path;
  }

  get name(): string {
    return this.path.value ?? this.document.suggestedName;
  }

  changed(): void {
    this.version.value++;
    this.app.draft.changed();
  }

  /** Loads the text without saving it. */
  async apply(text: string): Promise<void> {
    const { operator, link, draft } = this.app;
    const version = this.version.value;
    const answer = await operator.withPassword(() => upload(link, '/draft', { path: this.name }, text));
    if (operator.report(answer) && version === this.version.value) draft.unapplied.value = false;
  }

  /** Saves the text, and loads the file. */
  async save(text: string, askName: boolean): Promise<void> {
    const { operator, draft } = this.app;
    const version = this.version.value;
    const known = askName ? undefined : this.path.value;
    const path = known ?? (await saveProgramAs(this.app, this.name, text));
    if (path === undefined || (known !== undefined && !(await saveProgram(this.app, known, text)))) return;
    this.path.value = path;
    if (version === this.version.value) draft.unsaved.value = false;
    const loaded = await operator.request({ kind: 'open-program', path });
    if (loaded && version === this.version.value) draft.unapplied.value = false;
  }

  /** Text that is loaded lives on in the controller, and can be edited and saved later. */
  async close(): Promise<void> {
    const { draft, dialogs } = this.app;
    const text = 'The text has changes that are neither saved nor loaded.';
    const question = { title: 'Discard the changes?', text, action: 'Discard', danger: true };
    if (draft.unsaved.value && draft.unapplied.value && !(await confirm(dialogs, question))) return;
    draft.close();
  }
}
