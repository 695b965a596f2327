import { randomUUID } from 'node:crypto';
import { stat } from 'node:fs/promises';
import { join, resolve, sep } from 'node:path';
import type { Reply } from '@burin/controller';
import type { Session } from '@burin/controller/node';
import type { Source } from '@burin/gcode-parser';
import type { PreviewView, ProgramView } from '../protocol/messages.js';
import type { Folder } from './folder.js';
import { realPath } from './folders.js';
import type { Includes } from './includes.js';

/** A longer program is not drawn again merely because the tool has been moved. */
const SMALL_PROGRAM_BYTES = 1_000_000;

async function stampOf(file: string): Promise<string> {
  const { mtimeMs, size } = await stat(file);
  return `${mtimeMs} ${size} ${file}`;
}

/** Loads programs, and keeps what a browser needs to draw the loaded one as it will run. */
export class Programs {
  private readonly views = new WeakMap<Source, ProgramView>();
  private shown: PreviewView | undefined;
  /** The options when they were last looked at, less what does not call for a new drawing. */
  private lastKey: string | undefined;
  private wasFinished = false;
  /** The stamp of the file that was last opened or saved. */
  private known: string | undefined;

  constructor(
    private readonly session: Session,
    private readonly jobs: Folder,
    private readonly includes: Includes,
  ) {}

  /** The loaded program, whoever loaded it. */
  get loaded(): ProgramView | undefined {
    const source = this.session.programSource;
    return source && (this.views.get(source) ?? this.describe(source, false));
  }

  async open(path: string): Promise<Reply> {
    const file = await this.jobs.find(path);
    const stamp = await stampOf(file);
    const reply = this.session.load({ path: file });
    if (reply.ok) this.known = stamp;
    return reply;
  }

  /** `if-unchanged` spares a file that something else, such as a CAM program, has written since the panel saw it. */
  async save(path: string, content: AsyncIterable<Uint8Array>, overwrite: string): Promise<void> {
    const stamp = (): Promise<string> => this.jobs.find(path).then(stampOf);
    const isUnchanged = overwrite === 'if-unchanged' && (await stamp().catch(() => '')) === this.known;
    await this.jobs.write(path, content, overwrite === 'true' || isUnchanged);
    this.known = await stamp();
  }

  /** Loads the editor's text without saving it, under the name of its file so that its includes are found. */
  async loadDraft(path: string, text: string): Promise<Reply> {
    const reply = this.session.load({ name: await this.jobs.placeWithin(path), text });
    if (reply.ok && this.session.programSource) this.describe(this.session.programSource, true);
    return reply;
  }

  /** It stands still from the start of a run, whose own changes of zero and tool are in the drawing already. */
  preview({ state, loaded }: Session['status']): PreviewView {
    const program = this.loaded;
    const current = this.shown?.program === program ? this.shown : undefined;
    if (current && state !== 'idle') return current;

    const options = { ...this.session.previewOptions(), includes: undefined };
    const finished = loaded?.finished ?? false;
    const followsTool = !finished && (this.session.programSource?.size ?? 0) < SMALL_PROGRAM_BYTES;
    const key = JSON.stringify(followsTool ? options : { ...options, position: undefined, spindle: undefined });
    const unchanged = key === this.lastKey || (finished && !this.wasFinished);
    this.lastKey = key;
    this.wasFinished = finished;
    if (current && unchanged) return current;
    this.shown = { options, program, jobsFolder: join(this.jobs.root, sep), includeFolders: this.includes.folders };
    return this.shown;
  }

  private describe(source: Source, draft: boolean): ProgramView {
    const { name } = source;
    const view = { id: randomUUID(), name, draft, path: this.jobs.pathOf(draft ? resolve(name) : realPath(name)) };
    this.views.set(source, view);
    return view;
  }
}
