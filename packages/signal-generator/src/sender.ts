import type { Board, BoardCommand, BoardStatus } from './board.js';
import { CAUSES } from './driver/alarms.js';
import { Connection } from './driver/connection.js';
import { Executor } from './driver/executor.js';
import { Handshake } from './driver/handshake.js';
import type { Transport } from './driver/link.js';
import { type Task, TaskSlot, until } from './driver/task.js';
import { LEASE_SECONDS, SAMPLE_SECONDS, SLICE_SAMPLES } from './driver/timing.js';
import type { MotionSource } from './motion-source.js';
import { resolveWiring } from './pins.js';
import type { Wiring } from './wiring.js';

/** How long the sender can go without an update, by what it is doing. */
const PATIENCE_SECONDS = { busy: 0.002, streaming: SLICE_SAMPLES * SAMPLE_SECONDS, idle: 0.05, least: 1e-6 };

/** What a `Sender` is made of. */
export interface SenderOptions<Move> {
  readonly wiring: Wiring;
  /** It belongs to the sender from now on, which resets it to position 0. */
  readonly source: MotionSource<Move>;
  readonly transport: Transport;
}

/**
 * The driver of a board with Klipper's firmware. It does no I/O and keeps no timer: hand it the board's bytes with
 * `receive`, and call `update` every few milliseconds. `openBoard` and `Simulation` do that for you.
 */
export class Sender<Move> implements Board<Move> {
  private readonly wiring: Wiring;
  private readonly transport: Transport;
  private readonly executor: Executor<Move>;
  private readonly startedAt: number;
  /** Connecting, connecting again or closing. */
  private readonly lifecycle = new TaskSlot();
  private handshake: Handshake;
  /** A connection that is being set up, and is not yet the executor's. */
  private candidate: Connection | undefined;
  /** Whether the board's step counts go on from those that we know. */
  private isContinued = false;
  private state: BoardStatus['connection'] = 'connecting';
  private failure: string | undefined;
  private readonly early: BoardCommand<Move>[] = [];
  private commandsTaken = 0;
  private leaseFrom: number;
  private closed: Promise<void> | undefined;
  private onClosed: (() => void) | undefined;

  /** @throws Error for a wiring whose pins cannot be resolved. One that the board cannot carry fails the connection. */
  constructor({ wiring, source, transport }: SenderOptions<Move>) {
    this.wiring = wiring;
    this.transport = transport;
    this.startedAt = this.leaseFrom = transport.now();
    this.executor = new Executor(resolveWiring(wiring), source, () => transport.now());
    this.handshake = new Handshake(transport);
    this.lifecycle.start(this.connect());
  }

  /** The same as `poll`, but it leaves the lease as it is. */
  get status(): BoardStatus {
    const { axes, queue, connection, motion, hold, contact, alarm } = this.executor;
    const { pose, steps } = axes.place;
    return {
      connection: this.state,
      failure: this.failure,
      commandsTaken: this.commandsTaken,
      seconds: this.transport.now() - this.startedAt,
      motion,
      hold,
      wantsMore: queue.wantsMore,
      position: pose.position,
      steps,
      tag: pose.tag,
      fraction: pose.fraction,
      speed: pose.speed,
      inputs: connection?.inputs.tripped.map(({ line }) => line) ?? [],
      outputs: connection?.outputs.on ?? [],
      spindleSpeed: connection?.spindle && connection.spindle.turnsPerSecond * 60,
      contact,
      alarm,
    };
  }

  /** How soon `update` is needed again, if no bytes and no commands come first. */
  get patienceSeconds(): number {
    const { connection, axes, motion } = this.executor;
    if (this.state === 'failed' || this.state === 'closed') return Infinity;
    if (this.handshake.channel.link.isBusy) return PATIENCE_SECONDS.busy;
    if (!connection || axes.isStreaming) return PATIENCE_SECONDS.streaming;
    if (motion === 'busy') return PATIENCE_SECONDS.busy;
    return Math.min(PATIENCE_SECONDS.idle, connection.secondsToHeartbeat + PATIENCE_SECONDS.least);
  }

  /** Commands that are sent while it connects are taken once it is ready. */
  send(command: BoardCommand<Move>): void {
    this.renewLease();
    if (this.state === 'connecting') {
      this.early.push(command);
      return;
    }
    const isHeeded = this.state === 'ready' && (!this.closed || command.kind === 'halt');
    if (isHeeded) this.executor.take(command);
    this.commandsTaken++;
  }

  poll(): BoardStatus {
    this.renewLease();
    return this.status;
  }

  /** Says that the program which commands the board is still running. */
  renewLease(): void {
    this.leaseFrom = this.transport.now();
  }

  /** Keep calling `update` until this settles. */
  close(): Promise<void> {
    this.closed ??= new Promise((resolve) => {
      this.onClosed = resolve;
      const { connection } = this.executor;
      if (connection) this.lifecycle.start(this.letGo(connection));
      else this.end('closed');
    });
    return this.closed;
  }

  /** Takes bytes from the board. */
  receive(bytes: Uint8Array): void {
    if (this.isOpen) this.handshake.channel.receive(bytes);
  }

  /** Does all that is due. Hand over the bytes that have come in first, or the board will seem silent. */
  update(): void {
    if (!this.isOpen) return;
    const { executor } = this;
    const loss = (executor.connection ?? this.candidate)?.loss;
    if (loss) this.lose(loss);
    if (this.transport.now() - this.leaseFrom > LEASE_SECONDS && executor.isLive) executor.brakeFor(CAUSES.leaseEnded);
    try {
      this.lifecycle.run();
    } catch (error) {
      this.failure = error instanceof Error ? error.message : String(error);
      this.end('failed');
    }
    if (!this.isOpen) return;
    (executor.connection ?? this.candidate)?.update();
    if (executor.connection) executor.update(executor.connection);
    this.handshake.channel.link.flush();
  }

  private get isOpen(): boolean {
    return this.state === 'connecting' || this.state === 'ready';
  }

  /** An earlier host may have left steps queued and outputs on, so every connection starts from a shutdown. */
  private *connect(): Task {
    const session = yield* this.handshake.configure(this.wiring);
    this.isContinued &&= this.handshake.keptConfiguration;
    const connection = new Connection(session, this.executor, () => this.transport.now());
    this.candidate = connection;
    connection.shutDown();
    const counts = yield* connection.revive();
    this.executor.attach(connection, counts, this.isContinued);
    this.candidate = undefined;
    this.isContinued = true;
    this.state = 'ready';
    for (const command of this.early.splice(0)) this.send(command);
  }

  private lose(loss: 'link-lost' | 'board-reset'): void {
    // The board may still hear us. Otherwise its watchdog does the same.
    this.handshake.channel.emergencyStopBlind();
    this.candidate = undefined;
    this.isContinued &&= loss === 'link-lost';
    if (this.executor.connection) this.executor.lose(loss);
    if (this.closed) {
      this.end('closed');
      return;
    }
    this.handshake = new Handshake(this.transport, this.state === 'ready' ? Infinity : undefined);
    this.lifecycle.start(this.connect());
  }

  private *letGo(connection: Connection): Task {
    this.executor.take({ kind: 'discard' });
    yield* until(() => this.executor.motion !== 'busy');
    yield* connection.release();
    this.end('closed');
  }

  private end(state: 'closed' | 'failed'): void {
    this.state = state;
    this.lifecycle.cancel();
    this.executor.connection = undefined;
    this.commandsTaken += this.early.splice(0).length;
    this.onClosed?.();
  }
}
