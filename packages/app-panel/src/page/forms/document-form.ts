import type { DocumentKind } from '../../protocol/requests.js';
import type { App } from '../model/app.js';
import { confirm } from '../ui/confirm.js';
import { FormState } from './form-state.js';

/** The form of the setup or the tooling that the machine is using. */
export class DocumentForm extends FormState {
  constructor(
    private readonly app: App,
    readonly document: DocumentKind,
  ) {
    super(() => app.files.value[document]);
  }

  get hasEdits(): boolean {
    return this.edits.value.length > 0;
  }

  /** The edits take effect together or not at all. */
  async apply(): Promise<boolean> {
    if (!this.hasEdits) return true;
    const { operator, link } = this.app;
    const edits = [...this.edits.value];
    const answer = await operator.withPassword(() =>
      link.ask({ kind: 'edit-document', document: this.document, edits }),
    );
    if (answer.ok) this.reset(answer.diagnostics);
    else if (answer.diagnostics?.length) this.diagnostics.value = answer.diagnostics;
    else operator.report(answer);
    return answer.ok;
  }

  async mayDiscard(alsoUnsaved: boolean): Promise<boolean> {
    const unsaved = alsoUnsaved && this.app.files.value.documents[this.document].unsaved;
    if (!this.hasEdits && !unsaved) return true;
    const text = `The ${this.document} has changes that are not ${this.hasEdits ? 'applied' : 'saved'}.`;
    return confirm(this.app.dialogs, { title: 'Discard the changes?', text, action: 'Discard', danger: true });
  }

  async replace(how: (app: App, document: DocumentKind) => Promise<boolean>): Promise<void> {
    if ((await this.mayDiscard(true)) && (await how(this.app, this.document))) this.reset();
  }
}
