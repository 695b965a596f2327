import { setTimeout as sleep } from 'node:timers/promises';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { Board, BoardCommand, BoardStatus } from '../board.js';
import { ORIGIN } from '../motion/points.js';
import type { OpenPort } from './port.js';
import type { FromSender, SenderThreadData, ToSender } from './thread-messages.js';

const REOPEN_MILLISECONDS = 200;
/** A sender that has said nothing at this many checks, a second apart, is stuck. The board stopped long before. */
const SILENT_CHECKS = 10;

const CONNECTING: BoardStatus = {
  connection: 'connecting',
  commandsTaken: 0,
  seconds: 0,
  motion: 'idle',
  wantsMore: false,
  position: ORIGIN,
  steps: ORIGIN,
  tag: 0,
  fraction: 0,
  speed: 0,
  inputs: [],
  outputs: [],
};

export interface ThreadOptions extends Pick<SenderThreadData, 'wiring' | 'sourceOptions'> {
  readonly script: URL | string;
  readonly port: OpenPort;
  readonly reopen: () => Promise<OpenPort>;
}

/** The main thread's side of a sender in a worker. It owns the port, and lends the worker its descriptor. */
export class ThreadedBoard<Move> implements Board<Move> {
  private status = CONNECTING;
  private commandsSent = 0;
  private port: OpenPort | undefined;
  private reopening: Promise<void> | undefined;
  private silentChecks = 0;
  private problem = 'it ended. Its script must call serveSender';
  private hasEnded = false;
  private readonly channel: MessagePort;
  private readonly polls = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private readonly released: Promise<void>;

  constructor(private readonly options: ThreadOptions) {
    const { script, wiring, sourceOptions, port } = options;
    const { port1, port2: channel } = new MessageChannel();
    const workerData: SenderThreadData = {
      wiring,
      sourceOptions,
      descriptor: port.descriptor,
      channel,
      polls: this.polls,
    };
    // A worker inherits the process's flags, and Node refuses this one for a script in a file.
    const execArgv = process.execArgv.some((flag) => flag.startsWith('--input-type')) ? [] : undefined;
    const worker = new Worker(script, { workerData, transferList: [channel], execArgv });
    this.port = port;
    this.channel = port1.on('message', (message) => this.take(message));
    worker.on('error', (error) => {
      this.problem = error instanceof Error ? error.message : String(error);
    });
    const watchdog = setInterval(() => this.checkOn(worker), 1000);
    this.released = new Promise((resolve) => worker.once('exit', resolve)).then(() => {
      clearInterval(watchdog);
      return this.release();
    });
  }

  send(command: BoardCommand<Move>): void {
    this.post({ kind: 'command', command });
    this.commandsSent++;
  }

  poll(): BoardStatus {
    Atomics.add(this.polls, 0, 1);
    this.drain();
    return this.hasEnded ? { ...this.status, commandsTaken: this.commandsSent } : this.status;
  }

  close(): Promise<void> {
    this.post({ kind: 'close' });
    return this.released;
  }

  private post(message: ToSender<Move>): void {
    this.channel.postMessage(message);
  }

  private drain(): void {
    for (let next = receiveMessageOnPort(this.channel); next; next = receiveMessageOnPort(this.channel)) {
      this.take(next.message);
    }
  }

  private take(message: FromSender): void {
    this.silentChecks = 0;
    if (message.kind === 'status') this.status = message.status;
    else this.reopening = this.reopen();
  }

  private checkOn(worker: Worker): void {
    this.drain();
    const isOver = this.status.connection === 'closed' || this.status.connection === 'failed';
    if (!isOver && ++this.silentChecks < SILENT_CHECKS) return;
    this.problem = 'it is stuck';
    void worker.terminate();
  }

  /** A USB port disappears when its board restarts or its cable is pulled, and comes back under the same name. */
  private async reopen(): Promise<void> {
    await this.closePort();
    while (!this.hasEnded && !this.port) {
      await sleep(REOPEN_MILLISECONDS);
      this.port = await this.options.reopen().catch(() => undefined);
    }
    if (this.port) this.post({ kind: 'port-back', descriptor: this.port.descriptor });
  }

  private async release(): Promise<void> {
    this.drain();
    this.hasEnded = true;
    this.channel.close();
    if (this.status.connection === 'connecting' || this.status.connection === 'ready') {
      const failure = `The sender's thread failed: ${this.problem.replace(/\.$/, '')}. Connect again, and home.`;
      const alarm = { code: 'link-lost', message: failure, position: 'lost' } as const;
      this.status = { ...this.status, connection: 'failed', failure, alarm, motion: 'idle', speed: 0, outputs: [] };
    }
    await this.reopening;
    await this.closePort();
  }

  private async closePort(): Promise<void> {
    const { port } = this;
    this.port = undefined;
    await port?.close();
  }
}
