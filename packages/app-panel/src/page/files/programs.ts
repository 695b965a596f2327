import type { Answer } from '../../protocol/messages.js';
import { mayDiscard } from '../editor/actions.js';
import type { App } from '../model/app.js';
import { upload } from '../model/http.js';
import { chooseFile, replacing } from './file-dialog.js';

function writeProgram(
  { operator, link }: App,
  path: string,
  content: Blob | string,
  overwrite: boolean | 'if-unchanged',
): Promise<Answer> {
  return operator.withPassword(() => upload(link, '/file', { path, overwrite: String(overwrite) }, content));
}

/** Saves a program over the file that it came from. */
export function saveProgram(app: App, path: string, text: string): Promise<boolean> {
  const write = (overwrite: boolean): Promise<Answer> => writeProgram(app, path, text, overwrite || 'if-unchanged');
  return replacing(app, path, write, 'may have been changed since you opened it');
}

/** Gives the path that it was saved under. */
export async function saveProgramAs(app: App, name: string, text: string): Promise<string | undefined> {
  let saved: string | undefined;
  const onPath = async (path: string): Promise<boolean> => {
    if (await replacing(app, path, (overwrite) => writeProgram(app, path, text, overwrite))) saved = path;
    return saved !== undefined;
  };
  await chooseFile(app, { title: 'Save the program', files: 'program', saveAs: name, onPath });
  return saved;
}

export async function openProgram(app: App, path: string): Promise<boolean> {
  if (!(await mayDiscard(app)) || !(await app.operator.request({ kind: 'open-program', path }))) return false;
  app.draft.close();
  return true;
}

export async function closeProgram(app: App): Promise<void> {
  if ((await mayDiscard(app)) && (await app.operator.request({ kind: 'close-program' }))) app.draft.close();
}

export async function chooseProgram(app: App): Promise<void> {
  if (!app.operator.atLeisure.value) return;
  const onUpload = async (file: File, path: string): Promise<boolean> =>
    (await replacing(app, path, (overwrite) => writeProgram(app, path, file, overwrite))) && openProgram(app, path);
  await chooseFile(app, {
    title: 'Open a program',
    files: 'program',
    onPath: (path) => openProgram(app, path),
    onUpload,
  });
}
