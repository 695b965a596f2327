import { Upload } from 'lucide';
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Answer } from '../../protocol/messages.js';
import type { FileKind } from '../../protocol/requests.js';
import type { App } from '../model/app.js';
import { baseName } from '../model/measure.js';
import { Button } from '../ui/button.js';
import { confirm } from '../ui/confirm.js';
import { Dialog } from '../ui/dialog.js';
import { FolderList, within } from './folder-list.js';

/** The handlers give true once they are done; until then the dialog stays, so that another file can be tried. */
interface FileChoice {
  readonly title: string;
  readonly files: FileKind;
  /** The path to suggest, where a file is to be saved. */
  readonly saveAs?: string;
  readonly onPath: (path: string) => Promise<boolean>;
  /** A file from the browser's own computer, and the path that it would have in the folder in view. */
  readonly onUpload?: (file: File, path: string) => Promise<boolean>;
}

export function chooseFile({ dialogs }: App, choice: FileChoice): Promise<unknown> {
  return dialogs.open((close) => <FileDialog choice={choice} close={close} />);
}

/** Writes a file, and asks before it replaces one. */
export async function replacing(
  app: App,
  path: string,
  write: (overwrite: boolean) => Promise<Answer>,
  reason = 'is there already',
): Promise<boolean> {
  const answer = await write(false);
  if (answer.ok || answer.code !== 'exists') return app.operator.report(answer);
  const question = { title: 'Replace the file?', text: `${path} ${reason}.`, action: 'Replace', danger: true };
  return (await confirm(app.dialogs, question)) && app.operator.report(await write(true));
}

function withExtensionOf(suggestion: string, name: string): string {
  return name.includes('.') ? name : name + (/\.\w+$/.exec(suggestion)?.[0] ?? '');
}

function FileDialog({ choice, close }: { choice: FileChoice; close: () => void }): JSX.Element {
  const { title, files, saveAs, onPath, onUpload } = choice;
  const [folder, setFolder] = useState(saveAs?.split('/').slice(0, -1).join('/') ?? '');
  const [name, setName] = useState(baseName(saveAs ?? ''));
  const [busy, setBusy] = useState(false);
  const finish = async (work: Promise<boolean>): Promise<void> => {
    setBusy(true);
    if (await work) close();
    else setBusy(false);
  };
  const saving = saveAs !== undefined;
  const actions = (
    <>
      {onUpload && <UploadButton busy={busy} onFile={(file) => finish(onUpload(file, within(folder, file.name)))} />}
      <Button onPress={close}>Cancel</Button>
      {saving && (
        <Button look="primary" disabled={busy || name.trim() === ''}>
          Save
        </Button>
      )}
    </>
  );
  const save = (): unknown => saving && finish(onPath(within(folder, withExtensionOf(saveAs, name.trim()))));
  return (
    <Dialog title={title} size="medium" onClose={close} onSubmit={save} actions={actions}>
      <input
        class="text-input"
        aria-label={saving ? 'File name' : 'Find'}
        placeholder={saving ? 'File name' : 'Find by name'}
        value={name}
        autocomplete="off"
        spellcheck={false}
        onInput={({ currentTarget }) => setName(currentTarget.value)}
      />
      <fieldset disabled={busy}>
        <FolderList
          files={files}
          folder={folder}
          filter={saving ? '' : name}
          onFolder={(path) => [setFolder(path), saving || setName('')]}
          onFile={(file) => (saving ? setName(file) : finish(onPath(within(folder, file))))}
        />
      </fieldset>
    </Dialog>
  );
}

function UploadButton({ busy, onFile }: { busy: boolean; onFile: (file: File) => void }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const take = (element: HTMLInputElement): void => {
    const file = element.files?.[0];
    if (file) onFile(file);
    element.value = '';
  };
  return (
    <>
      <input ref={input} type="file" hidden onChange={({ currentTarget }) => take(currentTarget)} />
      <Button icon={Upload} disabled={busy} onPress={() => input.current?.click()}>
        From this device…
      </Button>
      <span style={{ flex: '1' }} />
    </>
  );
}
