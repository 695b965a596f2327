import { defaultUserFile, formatUserFile, type UserFile } from '@burin/config-files';
import { readUserFile, saveFile } from '@burin/config-files/node';

type Change = (file: UserFile) => UserFile;

/** The user file. Other processes may write it too, so each save lays this one's changes over what is there. */
export class UserStore {
  file: UserFile;
  /** Why nothing is being saved. A file that cannot be read is left as it is. */
  problem: string | undefined;

  private readonly unsaved = new Map<string, Change>();
  private saving: Promise<void> = Promise.resolve();

  constructor(private readonly path: string | undefined) {
    this.file = this.read() ?? defaultUserFile();
  }

  /** A later change with the same key takes the place of one that is not saved yet. */
  change(key: string, change: Change): void {
    this.file = change(this.file);
    this.unsaved.set(key, change);
    this.saving = this.saving.then(() => this.save());
  }

  /** Settles when all changes so far are on the disk. */
  saved(): Promise<void> {
    return this.saving;
  }

  private read(): UserFile | undefined {
    if (this.path === undefined) return undefined;
    const { value, diagnostics } = readUserFile(this.path);
    this.problem = value
      ? undefined
      : `Nothing is remembered until ${this.path} is mended or removed. ${diagnostics[0]?.message}`;
    return value;
  }

  private async save(): Promise<void> {
    const changes = [...this.unsaved.values()];
    this.unsaved.clear();
    const onDisk = changes.length > 0 ? this.read() : undefined;
    if (!onDisk || this.path === undefined) return;
    try {
      await saveFile(this.path, formatUserFile(changes.reduce((file, change) => change(file), onDisk)));
    } catch (error) {
      this.problem = `The machine's state is not being remembered. ${(error as Error).message}`;
    }
  }
}
