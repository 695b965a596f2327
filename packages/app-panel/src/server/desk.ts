import { type OperatorCommand, parseOperatorCommand } from '@burin/controller';
import type { Session } from '@burin/controller/node';
import type { Answer } from '../protocol/messages.js';
import type { Envelope, PanelRequest } from '../protocol/requests.js';
import { type Client, Clients } from './clients.js';
import { Documents } from './documents.js';
import { type Folders, openFolders } from './folders.js';
import { Includes } from './includes.js';
import { featureOf, Locks } from './locks.js';
import { Programs } from './programs.js';
import { Refusal } from './refusal.js';

/** A command sent from a screen older than this was held up on the way, and may no longer be wanted. */
const MAX_COMMAND_AGE_MILLISECONDS = 2000;

const ALWAYS_TAKEN: ReadonlySet<OperatorCommand['kind']> = new Set(['hold', 'stop', 'halt']);
const DONE: Answer = { ok: true };

type Handlers = {
  readonly [Kind in PanelRequest['kind']]: (
    request: Extract<PanelRequest, { kind: Kind }>,
    client: Client,
    seen: number,
  ) => Answer | Promise<Answer>;
};

/** Decides who may ask what, and passes it to the session. */
export class Desk {
  readonly clients: Clients;
  readonly locks: Locks;
  readonly folders: Folders;
  readonly includes: Includes;
  readonly programs: Programs;
  readonly documents: Documents;

  private readonly handlers: Handlers = {
    command: ({ command }, client, seen) => this.execute(command, client, seen),
    'take-control': (_, client) => {
      this.clients.giveControl(client);
      return DONE;
    },
    unlock: ({ password }, client) => this.locks.unlock(client, password).then(() => DONE),
    lock: (_, client) => {
      this.locks.lock(client);
      return DONE;
    },
    'set-password': ({ password }, client) => this.documents.setPassword(client, password),
    list: async ({ files, folder }) => ({ ok: true, listing: await this.folders[files].list(folder) }),
    'open-program': ({ path }) => this.programs.open(path),
    'close-program': () => this.session.unload(),
    connect: ({ board }) => this.connect(board),
    'set-input': ({ line, tripped }) => this.session.setInput(line, tripped),
    'edit-document': ({ document, edits }, client) => this.documents.edit(client, document, edits),
    'new-document': ({ document, preset }, client) => this.documents.create(client, document, preset),
    'open-document': ({ document, path }, client) => this.documents.open(client, document, path),
    'save-document': ({ document, path, overwrite = false }, client) =>
      this.documents.save(client, document, path, overwrite),
  };

  constructor(
    readonly session: Session,
    jobsFolder: string,
  ) {
    this.clients = new Clients(() => session.execute({ kind: 'jog-stop' }));
    this.locks = new Locks(session);
    this.folders = openFolders(jobsFolder, session);
    this.includes = new Includes(session, this.folders.program.root);
    this.programs = new Programs(session, this.folders.program, this.includes);
    this.documents = new Documents(session, this.folders, this.locks);
  }

  async answer({ request, seen }: Envelope, client: Client): Promise<Answer> {
    const openToWatchers = ['command', 'take-control', 'lock', 'list'].includes(request.kind);
    if (!openToWatchers) this.clients.requireControl(client);
    return this.handlers[request.kind](request as never, client, seen);
  }

  private execute(value: unknown, client: Client, seen: number): Answer {
    const command = parseOperatorCommand(value);
    if (!command) throw new Refusal('bad-request', 'That is not a command, or a value in it is out of range.');
    if (ALWAYS_TAKEN.has(command.kind)) return this.session.execute(command);
    this.clients.requireControl(client);
    if (command.kind !== 'jog-stop' && performance.now() - seen > MAX_COMMAND_AGE_MILLISECONDS) {
      throw new Refusal('late', 'The command came too late and was not carried out. Check the network and try again.');
    }
    this.locks.require(client, featureOf(command));
    return this.session.execute(command);
  }

  private connect(board: 'offline' | 'virtual' | 'port'): Promise<Answer> {
    if (board === 'virtual') return this.session.connect({ kind: board, pace: 'real' });
    if (board === 'offline') {
      const pace = this.session.files.setup.display.simulate_offline ? 'real' : 'fastest';
      return this.session.connect({ kind: board, pace });
    }
    const path = this.documents.port;
    if (path === undefined) throw new Refusal('no-port', 'The setup names no port. Enter one under Setup, Board.');
    return this.session.connect({ kind: 'port', path });
  }
}
