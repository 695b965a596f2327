import { PRESETS } from '@burin/config-files';
import type { DocumentKind } from '../../protocol/requests.js';
import { chooseFile, replacing } from '../files/file-dialog.js';
import type { App } from '../model/app.js';
import { confirm } from '../ui/confirm.js';
import { Dialog } from '../ui/dialog.js';

const EXTENSIONS = { setup: 'stp', tooling: 'tlg' } as const;

export async function saveDocumentAs(app: App, document: DocumentKind): Promise<void> {
  const { operator, link, files } = app;
  const onPath = (path: string): Promise<boolean> =>
    replacing(app, path, (overwrite) =>
      operator.withPassword(() => link.ask({ kind: 'save-document', document, path, overwrite })),
    );
  const saveAs = files.value.documents[document].name ?? `machine.${EXTENSIONS[document]}`;
  await chooseFile(app, { title: `Save the ${document}`, files: document, saveAs, onPath });
}

export async function saveDocument(app: App, document: DocumentKind): Promise<void> {
  const { name, readOnly } = app.files.value.documents[document];
  if (name === undefined || readOnly) await saveDocumentAs(app, document);
  else await app.operator.request({ kind: 'save-document', document });
}

/** True where another document was opened. */
export async function openDocument(app: App, document: DocumentKind): Promise<boolean> {
  let opened = false;
  const onPath = async (path: string): Promise<boolean> => {
    opened = await app.operator.request({ kind: 'open-document', document, path });
    return opened;
  };
  await chooseFile(app, { title: `Open a ${document}`, files: document, onPath });
  return opened;
}

function choosePreset({ dialogs }: App): Promise<string | undefined> {
  return dialogs.open<string>((close) => (
    <Dialog title="New setup" size="medium" onClose={close}>
      <p class="dim">Choose the machine that is most like yours. Check its figures before you go online.</p>
      {PRESETS.map(({ name, description }) => (
        <button key={name} type="button" class="preset" onClick={() => close(name)}>
          <b>{name}</b>
          <span class="dim">{description}</span>
        </button>
      ))}
    </Dialog>
  ));
}

/** True where a new document was made. */
export async function newDocument(app: App, document: DocumentKind): Promise<boolean> {
  if (document === 'setup') {
    const preset = await choosePreset(app);
    return preset !== undefined && app.operator.request({ kind: 'new-document', document, preset });
  }
  const text = 'It has no tools, so no diameter or length applies until you enter them.';
  const agreed = await confirm(app.dialogs, { title: 'Start a new tooling?', text, action: 'New tooling' });
  return agreed && app.operator.request({ kind: 'new-document', document });
}
