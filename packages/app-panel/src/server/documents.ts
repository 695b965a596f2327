import { basename } from 'node:path';
import { PRESETS, type TomlEdit } from '@burin/config-files';
import { hashPassword } from '@burin/config-files/node';
import type { Session } from '@burin/controller/node';
import type { Answer, DocumentView, FilesView } from '../protocol/messages.js';
import type { DocumentKind, FormEdit } from '../protocol/requests.js';
import type { Client } from './clients.js';
import { type Folders, realPath } from './folders.js';
import type { Locks } from './locks.js';
import { Refusal } from './refusal.js';

/** Keys that a browser may not edit: one would give it the password, the other any file on the disk. */
const RESERVED_KEYS = [
  { path: ['security', 'password_hash'], error: 'Change the password with Set password.' },
  { path: ['gcode', 'include_folders'], error: 'Include folders can be changed only in the setup file itself.' },
] as const;

function refuseReservedKeys(edits: readonly FormEdit[]): void {
  for (const { path, error } of RESERVED_KEYS) {
    const touches = (edit: FormEdit): boolean => edit.path.slice(0, path.length).every((key, at) => key === path[at]);
    if (edits.some(touches)) throw new Refusal('reserved-key', error);
  }
}

/** The setup and the tooling, as far as a browser may see and change them. */
export class Documents {
  /** The port that the panel was started on, which the setup need not name. */
  private readonly firstPort: string | undefined;
  private recent: { readonly key: string; readonly paths: readonly string[] } | undefined;

  constructor(
    private readonly session: Session,
    private readonly folders: Folders,
    private readonly locks: Locks,
  ) {
    this.firstPort = session.connection.kind === 'port' ? session.connection.path : undefined;
  }

  get port(): string | undefined {
    return this.firstPort ?? this.session.files.setup.board.port;
  }

  view(): FilesView {
    const { setup, tooling } = this.session.files;
    return {
      setup: { ...setup, security: { protect: setup.security.protect } },
      tooling,
      documents: { setup: this.describe('setup'), tooling: this.describe('tooling') },
      recent: this.recentPaths(),
      port: this.port,
    };
  }

  async edit(client: Client, which: DocumentKind, edits: readonly FormEdit[]): Promise<Answer> {
    this.locks.require(client, which);
    if (which === 'setup') {
      if (edits.some(({ path }) => path[0] === 'security')) this.locks.require(client, 'password');
      refuseReservedKeys(edits);
    }
    const naming = which === 'setup' && edits.some(({ path }) => path[0] === 'axes') ? this.namingOfAxes() : [];
    return this.session.edit(which, [...naming, ...edits]);
  }

  /** An empty password takes the protection away. */
  async setPassword(client: Client, password: string): Promise<Answer> {
    this.locks.require(client, 'password');
    const value = password === '' ? undefined : await hashPassword(password);
    const outcome = await this.session.edit('setup', [{ path: ['security', 'password_hash'], value }]);
    if (outcome.ok) this.locks.grant(client);
    return outcome;
  }

  async create(client: Client, which: DocumentKind, presetName: string | undefined): Promise<Answer> {
    this.requireReplacing(client, which);
    const emptyTooling = `version = 1\nunits = "${this.session.files.setup.units}"\n`;
    const text = which === 'tooling' ? emptyTooling : PRESETS.find(({ name }) => name === presetName)?.text;
    if (text === undefined) throw new Refusal('unknown-preset', 'Choose one of the listed presets.');
    return this.session.openDocument(which, { text });
  }

  async open(client: Client, which: DocumentKind, path: string): Promise<Answer> {
    this.requireReplacing(client, which);
    return this.session.openDocument(which, { path: await this.folders[which].find(path) });
  }

  async save(client: Client, which: DocumentKind, path: string | undefined, overwrite: boolean): Promise<Answer> {
    this.locks.require(client, which);
    if (path === undefined) return this.session.save(which);
    this.requireReplacing(client, which);
    return this.session.save(which, await this.folders[which].target(path, overwrite));
  }

  /** A setup that names no axes has the default ones, and would lose the others by naming just one. */
  private namingOfAxes(): TomlEdit[] {
    if (/^\s*\[?\s*["']?axes\b/m.test(this.session.document('setup').text)) return [];
    const axes = Object.entries(this.session.files.setup.axes);
    return axes.map(([name, { gear_ratio }]) => ({ path: ['axes', name], value: { gear_ratio } }));
  }

  /** Another setup has another password, or none. */
  private requireReplacing(client: Client, which: DocumentKind): void {
    this.locks.require(client, which === 'setup' ? 'password' : which);
  }

  private describe(which: DocumentKind): DocumentView {
    const { path, unsaved, readOnly } = this.session.document(which);
    return { name: path && basename(path), unsaved, readOnly };
  }

  private recentPaths(): readonly string[] {
    const files = this.session.recentFiles;
    const key = files.join('\0');
    if (this.recent?.key !== key) {
      this.recent = { key, paths: files.flatMap((file) => this.folders.program.pathOf(realPath(file)) ?? []) };
    }
    return this.recent.paths;
  }
}
