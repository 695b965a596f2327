import { askPassword } from '../forms/password.js';
import type { App } from '../model/app.js';
import { baseName } from '../model/measure.js';
import { confirm } from '../ui/confirm.js';

/** Past this a program is better changed where it was made. */
const MAX_EDITED_BYTES = 64 * 1024 * 1024;

/** Whether the text in the editor, and a loaded program that no file holds, may be given up. */
export async function mayDiscard({ draft, preview, dialogs }: App): Promise<boolean> {
  if (!draft.unsaved.value && !preview.value.program?.draft) return true;
  const text = 'The program has changes that are not saved.';
  return confirm(dialogs, { title: 'Discard the changes?', text, action: 'Discard', danger: true });
}

export async function mayEdit({ operator, access, dialogs }: App): Promise<boolean> {
  if (!operator.atLeisure.value) return false;
  return !access.value.locked.includes('editor') || askPassword(dialogs);
}

export async function editNew(app: App): Promise<void> {
  if (!(await mayEdit(app)) || !(await mayDiscard(app))) return;
  const suggestedName = `untitled.${app.files.value.setup.files.extension}`;
  app.draft.open({ text: '', path: undefined, suggestedName }, { unsaved: false, unapplied: true });
}

export async function editProgram(app: App): Promise<void> {
  const { program, preview, draft, toasts } = app;
  const [text, loaded] = [program.text.value, preview.value.program];
  if (draft.document.value || !text || !loaded || !(await mayEdit(app))) return;
  if (text.blob.size > MAX_EDITED_BYTES) {
    toasts.show(
      'error',
      `The editor takes at most ${MAX_EDITED_BYTES / 1024 / 1024} MB. Change this program elsewhere.`,
    );
    return;
  }
  // A draft's name may be that of a file which it never came from, so saving it asks for the name.
  const path = loaded.draft ? undefined : loaded.path;
  const document = {
    text: await text.whole(),
    path,
    suggestedName: loaded.path ?? baseName(loaded.name),
    line: program.pickedLine.value,
  };
  draft.open(document, { unsaved: loaded.draft, unapplied: false });
}
