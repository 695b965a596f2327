import { join, resolve, sep } from 'node:path';
import type { Reply } from '@burin/controller';
import type { Session } from '@burin/controller/node';
import type { PreviewView, ProgramView } from '../protocol/messages.js';
import type { Folder } from './folder.js';
import { realPath } from './folders.js';
import type { Includes } from './includes.js';

/** A longer program is not drawn again merely because the tool has been moved. */
const SMALL_PROGRAM_BYTES = 1_000_000;

/** Loads programs, and keeps what a browser needs to draw the loaded one as it will run. */
export class Programs {
  private draftRevision: number | undefined;
  private shown: PreviewView | undefined;
  /** The options when they were last looked at, less what does not call for a new drawing. */
  private lastKey: string | undefined;
  private wasFinished = false;

  constructor(
    private readonly session: Session,
    private readonly jobs: Folder,
    private readonly includes: Includes,
  ) {}

  async open(path: string): Promise<Reply> {
    return this.session.load({ path: await this.jobs.find(path) });
  }

  /** Loads the editor's text without saving it, under the name of its file so that its includes are found. */
  loadDraft(path: string, text: string): Reply {
    const reply = this.session.load({ name: this.jobs.place(path), text });
    if (reply.ok) this.draftRevision = this.session.status.loaded?.revision;
    return reply;
  }

  /** It stands still from the start of a run, whose own changes of zero and tool are in the drawing already. */
  preview({ state, loaded }: Session['status']): PreviewView {
    const revision = loaded?.revision;
    const current = this.shown?.program?.revision === revision ? this.shown : undefined;
    if (current && state !== 'idle') return current;

    const options = { ...this.session.previewOptions(), includes: undefined };
    const finished = loaded?.finished ?? false;
    const followsTool = !finished && (this.session.programSource?.size ?? 0) < SMALL_PROGRAM_BYTES;
    const key = JSON.stringify(followsTool ? options : { ...options, position: undefined });
    const unchanged = key === this.lastKey || (finished && !this.wasFinished);
    this.lastKey = key;
    this.wasFinished = finished;
    if (current && unchanged) return current;
    this.shown = {
      options,
      program: this.describe(revision),
      jobsFolder: join(this.jobs.root, sep),
      includeFolders: this.includes.folders,
    };
    return this.shown;
  }

  private describe(revision: number | undefined): ProgramView | undefined {
    const name = this.session.programSource?.name;
    if (revision === undefined || name === undefined) return undefined;
    const draft = revision === this.draftRevision;
    return { revision, name, draft, path: this.jobs.pathOf(draft ? resolve(name) : realPath(name)) };
  }
}
