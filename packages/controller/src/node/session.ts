import { resolve } from 'node:path';
import type { FileDiagnostic, MachineMemory, TomlEdit } from '@burin/config-files';
import type { Source } from '@burin/gcode-parser';
import type { ProgramOptions } from '@burin/planner';
import type { VirtualMachineOptions } from '@burin/signal-generator';
import type { VirtualMachine } from '@burin/signal-generator/virtual';
import type { OperatorCommand, Reply } from '../commands.js';
import { describeDiagnostic } from '../machine/place.js';
import { Refusal } from '../machine/procedure.js';
import type { DocumentKind } from '../manual/tables.js';
import type { RunOptions } from '../program/runs.js';
import type { MachineFiles } from '../setup/index.js';
import type { ControllerStatus } from '../status.js';
import { type Connection, fitsSameBoard, type OpenedBoard, openConnection } from './connection.js';
import { DocumentError, type DocumentSource, type DocumentState } from './document.js';
import { Documents } from './documents.js';
import { type FixedProgram, fixProgram, type ProgramInput } from './fixed-program.js';
import { Keeper, rememberedFor } from './keeper.js';
import { includeFoldersOf, UnreadableFileError } from './program-files.js';
import { Station } from './station.js';
import { UserStore } from './user-store.js';

/** What a {@link Session} opens. */
export interface SessionOptions extends RunOptions {
  /** The path of a setup file. Default: the built-in mill. */
  readonly setup?: string | undefined;
  /** The path of a tooling file. Default: no tools. */
  readonly tooling?: string | undefined;
  /** Default: the virtual board, on real time. */
  readonly connection?: Connection | undefined;
  /** Where recent programs and a real machine's state are kept, such as `defaultUserFilePath()`. Default: nowhere. */
  readonly userFile?: string | undefined;
  /** Adds to the virtual machine that the setup describes: a surface to probe, say, or a log of its pulses. */
  readonly virtualMachine?: VirtualMachineOptions | undefined;
}

/** Whether a change to the setup or tooling was taken up, and what was found in it. */
export type DocumentReply = Reply & { readonly diagnostics: readonly FileDiagnostic[] };

const BUSY: Reply = {
  ok: false,
  code: 'run-under-way',
  error: 'That needs the board anew. Finish the run or reset first.',
};
const CONNECTING: Reply = {
  ok: false,
  code: 'not-connected',
  error: 'The board is being changed. Try again in a moment.',
};

/** A controller with all that it needs on Node: a board, a clock, its files on disk, and a memory. */
export class Session {
  private readonly store: UserStore;
  private station: Station;
  private keeper: Keeper | undefined;
  private program: FixedProgram | undefined;
  private isConnecting = false;
  private closing: Promise<void> | undefined;

  private constructor(
    private readonly options: SessionOptions,
    private documents: Documents,
    connection: Connection,
    opened: OpenedBoard,
  ) {
    this.store = new UserStore(options.userFile);
    this.station = this.createStation(connection, opened, undefined);
    for (const warning of documents.diagnostics) {
      this.station.controller.notify('warning', describeDiagnostic(warning));
    }
  }

  /** @throws {@link DocumentError} for a faulty file, and an Error that says what to do for a board that will not connect. */
  static async open(options: SessionOptions = {}): Promise<Session> {
    const { connection = { kind: 'virtual' }, virtualMachine } = options;
    const documents = Documents.open(options);
    const opened = await openConnection(connection, documents.files, virtualMachine);
    return new Session(options, documents, connection, opened);
  }

  get status(): ControllerStatus {
    const { status } = this.station.controller;
    return this.isConnecting ? { ...status, state: 'connecting' } : status;
  }

  get connection(): Connection {
    return this.station.connection;
  }

  get files(): MachineFiles {
    return this.station.controller.files;
  }

  /** The table, switches and faults behind a board that is not real. */
  get virtualMachine(): VirtualMachine | undefined {
    return this.station.opened.simulation?.machine;
  }

  /** The loaded program's fixed copy. */
  get programSource(): Source | undefined {
    return this.program?.source;
  }

  /** The newest first. */
  get recentFiles(): readonly string[] {
    return this.store.file.recent_files;
  }

  /** How the loaded program would be read if it began now, for drawing it. */
  previewOptions(): ProgramOptions {
    return { ...this.station.controller.programOptions, includes: this.program?.includes };
  }

  /** Gives a command, and says at once whether it was taken. */
  execute(command: OperatorCommand): Reply {
    const reply = this.isConnecting ? CONNECTING : this.station.controller.execute(command);
    this.keeper?.save();
    return reply;
  }

  /** Gives a command, and says how it ended. After `start` and `hold` the machine is still under way; see `wait`. */
  async perform(command: OperatorCommand): Promise<Reply> {
    const reply = this.isConnecting ? CONNECTING : await this.station.perform(command);
    this.keeper?.save();
    await this.store.saved();
    return reply;
  }

  /** Lets `seconds` pass on the machine's clock. Without them, it waits for the state to leave `running`. */
  wait(seconds?: number): Promise<Reply> {
    return this.station.wait(seconds);
  }

  /** Loads a fixed copy of a program. Its check goes on in the background; see `checked`. */
  load(input: ProgramInput): Reply {
    const { setup } = this.documents;
    // Copying a long file takes time that a running machine cannot spare.
    const leave = this.station.controller.mayLoad();
    if (!leave.ok) return leave;
    let program: FixedProgram;
    try {
      program = fixProgram(input, includeFoldersOf(setup.value, setup.path));
    } catch (error) {
      if (error instanceof UnreadableFileError) return { ok: false, code: 'unreadable-file', error: error.message };
      throw error;
    }
    const reply = this.setProgram(program);
    if (reply.ok && 'path' in input) this.noteRecent(resolve(input.path));
    return reply;
  }

  /** Closes the loaded program. */
  unload(): Reply {
    return this.setProgram(undefined);
  }

  /** Waits for the loaded program's check, and gives its first error. */
  async checked(): Promise<Reply> {
    await this.station.pump.compute(() => this.status.loaded?.check === 'checking');
    const error = this.status.loaded?.diagnostics.find(({ severity }) => severity === 'error');
    return error ? { ok: false, code: error.code, error: describeDiagnostic(error) } : { ok: true };
  }

  /** After `checked`: whether a start with no operator to answer its pauses would be taken. */
  mayRunUnattended(): Reply {
    return this.station.controller.mayRunUnattended();
  }

  /** Trips or clears an input of the virtual board by hand, and waits until the board has noticed. */
  async setInput(line: number, tripped: boolean): Promise<Reply> {
    const reply = this.station.setInput(line, tripped);
    if (reply.ok) await this.station.untilNoticed(line, tripped);
    return reply;
  }

  /** Goes over to another board, between runs. If that cannot be opened, the session is offline. */
  async connect(connection: Connection): Promise<Reply> {
    return this.reconnect(connection, this.documents);
  }

  /** The setup or tooling that is in force, and its file. */
  document(which: DocumentKind): DocumentState {
    return this.documents[which].state;
  }

  /** Changes the setup or tooling that is in force, keeping its comments. Only `save` writes it to the disk. */
  edit(which: DocumentKind, edits: readonly TomlEdit[]): Promise<DocumentReply> {
    return this.replace(which, () => this.documents.edited(which, edits));
  }

  /** Puts another setup or tooling in force. */
  openDocument(which: DocumentKind, source: DocumentSource): Promise<DocumentReply> {
    return this.replace(which, () => this.documents.with(which, source));
  }

  /** Writes the setup or tooling to its file, or to another. */
  async save(which: DocumentKind, path: string | undefined = this.documents[which].path): Promise<Reply> {
    if (path === undefined) {
      return { ok: false, code: 'no-path', error: `The ${which} has no file yet. Save it under a name.` };
    }
    try {
      await this.documents[which].saveAs(path);
      return { ok: true };
    } catch (error) {
      return { ok: false, code: 'not-saved', error: `${(error as Error).message} Save it under another name.` };
    }
  }

  /** Brakes, switches every output off, saves what is to be remembered and lets go of the board. */
  close(): Promise<void> {
    this.closing ??= this.disconnect().then(() => this.program?.close());
    return this.closing;
  }

  /** A simulation begins with the offsets that were in force before it, and never gives them back to a real machine. */
  private createStation(connection: Connection, opened: OpenedBoard, earlier: MachineMemory | undefined): Station {
    const isReal = connection.kind === 'port';
    const borrowed = earlier && { work: earlier.work, chuck: earlier.chuck, machine_zero_known: true };
    const station = new Station(connection, opened, {
      extensions: this.options.extensions,
      onCustom: this.options.onCustom,
      restarts: this.options.restarts,
      files: this.documents.files,
      memory: isReal ? rememberedFor(this.store, this.documents.paths) : borrowed,
      onEdit: (which, edits) => this.mirror(which, edits),
    });
    this.keeper = isReal ? new Keeper(this.store, station.controller, () => this.documents.paths) : undefined;
    if (this.program) station.controller.load(this.program);
    return station;
  }

  private async disconnect(): Promise<void> {
    const { station, keeper } = this;
    await station.stop();
    keeper?.stop();
    this.keeper = undefined;
    await Promise.all([station.close(), this.store.saved()]);
  }

  private async reconnect(connection: Connection, documents: Documents): Promise<Reply> {
    if (this.isConnecting) return CONNECTING;
    if (['running', 'held', 'paused'].includes(this.status.state)) return BUSY;
    const { memory } = this.station.controller;
    const open = (to: Connection, { files }: Documents): Promise<OpenedBoard> =>
      openConnection(to, files, this.options.virtualMachine);
    this.isConnecting = true;
    try {
      await this.disconnect();
      const opened = await open(connection, documents);
      this.documents = documents;
      this.station = this.createStation(connection, opened, memory);
      return { ok: true };
    } catch (error) {
      const fallback = this.connection.kind === 'port' ? ({ kind: 'offline' } as const) : this.connection;
      this.station = this.createStation(fallback, await open(fallback, this.documents), memory);
      return { ok: false, code: 'not-connected', error: (error as Error).message };
    } finally {
      this.isConnecting = false;
    }
  }

  private async replace(which: DocumentKind, make: () => Documents): Promise<DocumentReply> {
    let documents: Documents;
    try {
      documents = make();
    } catch (error) {
      const diagnostics = error instanceof DocumentError ? error.diagnostics : [];
      return { ok: false, code: 'bad-file', error: (error as Error).message, diagnostics };
    }
    const { diagnostics } = documents[which];
    const isSameMachine = documents.setup.path === this.documents.setup.path;
    if (!isSameMachine || !fitsSameBoard(this.connection, this.files, documents.files)) {
      return { ...(await this.reconnect(this.connection, documents)), diagnostics };
    }
    const reply = this.station.controller.setFiles(documents.files);
    if (reply.ok) this.documents = documents;
    return { ...reply, diagnostics };
  }

  private mirror(which: DocumentKind, edits: readonly TomlEdit[]): void {
    try {
      this.documents = this.documents.edited(which, edits);
    } catch (error) {
      throw new Refusal('bad-file', `The ${which} would not be valid. ${(error as Error).message}`);
    }
  }

  private setProgram(program: FixedProgram | undefined): Reply {
    const reply = this.isConnecting ? CONNECTING : this.station.controller.load(program);
    (reply.ok ? this.program : program)?.close();
    if (reply.ok) this.program = program;
    return reply;
  }

  private noteRecent(path: string): void {
    const length = this.files.setup.files.recent_length;
    this.store.change(path, (file) => ({
      ...file,
      recent_files: [path, ...file.recent_files.filter((other) => other !== path)].slice(0, length),
    }));
  }
}
