import type { BoardAlarm, BoardCommand, BoardStatus, OutputChanges, Watch } from '../board.js';
import type { MotionSource, Point } from '../motion-source.js';
import type { ResolvedWiring } from '../pins.js';
import type { Message } from '../wire/index.js';
import { CAUSES, type Cause, leastTrust, refused, shutDown, type Trust, tripped } from './alarms.js';
import { Axes } from './axes.js';
import { checkCommand } from './check-command.js';
import type { Connection, ConnectionListener } from './connection.js';
import { raisesAlarm } from './guard.js';
import type { InputObject } from './layout.js';
import { MoveQueue } from './move-queue.js';
import { type Task, TaskSlot } from './task.js';

/** The commands that mean something only at rest, and so wait for a discard or an alarm to run its course. */
const WAITS_FOR_REST: readonly BoardCommand<unknown>['kind'][] = ['queue', 'watch', 'set-position'];

/** Carries out a board's commands, one job at a time, and keeps its hold, its contact and its alarm. */
export class Executor<Move> implements ConnectionListener {
  readonly axes: Axes;
  readonly queue: MoveQueue<Move>;
  /** Undefined while the link is lost. */
  connection: Connection | undefined;
  alarm: BoardAlarm | undefined;
  contact: Point | undefined;
  hold: BoardStatus['hold'];
  private readonly job = new TaskSlot();
  private watch: Watch = {};
  private isDiscarding = false;
  /** The alarm that will be raised once the motors are at rest and their position is known. */
  private cause: Cause | undefined;
  private trust: Trust = 'exact';
  private waiting: BoardCommand<Move>[] = [];
  private expiresAt = Infinity;

  constructor(
    private readonly wiring: ResolvedWiring,
    source: MotionSource<Move>,
    private readonly hostSeconds: () => number,
  ) {
    this.queue = new MoveQueue(source);
    this.axes = new Axes(wiring, this.queue);
    this.queue.clear(this.axes.odometer.pose);
  }

  get motion(): BoardStatus['motion'] {
    const { queue } = this;
    const isWorking = this.job.busy || this.isDiscarding || this.connection?.outputs.settled === false;
    if (isWorking || queue.mayMove || queue.dueOutputs) return 'busy';
    if (this.hold) return 'held';
    return queue.isEmpty ? 'idle' : 'busy';
  }

  /** Whether anything moves or is on that someone should be looking after. */
  get isLive(): boolean {
    return this.axes.isMoving || this.queue.mayMove || this.connection?.outputs.live === true;
  }

  take(command: BoardCommand<Move>): void {
    const problem = checkCommand(command, this.wiring);
    if (problem) this.brakeFor(refused(problem));
    else if (command.kind === 'queue' && this.isAlarmed) return;
    else if (this.isDiscarding && WAITS_FOR_REST.includes(command.kind)) this.waiting.push(command);
    else this.carryOut(command);
    this.updateBrake();
  }

  update(connection: Connection): void {
    const { queue, job } = this;
    const unsafe = connection.inputs.tripped.find(({ role }) => role === 'safety');
    if (unsafe && !this.isAlarmed) this.onTrip(unsafe);
    if (this.hostSeconds() >= this.expiresAt) this.discard();
    this.updateBrake();
    queue.feed();
    if (!job.busy) queue.retryIfStarved();
    do {
      job.run();
      if (queue.refusal !== undefined) this.brakeFor(refused(queue.refusal));
    } while (!job.busy && this.startNextJob(connection));
    if (queue.isEmpty && !job.busy && !this.isDiscarding) this.expiresAt = Infinity;
  }

  /** Raises an alarm after a ramp. */
  brakeFor(cause: Cause): void {
    if (this.isAlarmed) return;
    this.cause = cause;
    this.discard();
  }

  /** The board is gone, so there is nothing to wait for. */
  lose(code: 'link-lost' | 'board-reset'): void {
    this.connection = undefined;
    this.job.cancel();
    this.dropWaitingEntries();
    const trust = leastTrust(this.axes.recordLoss(), code === 'board-reset' ? 'lost' : this.alarm?.position);
    this.alarm = undefined;
    this.raise(CAUSES[code], trust);
  }

  /** Takes up a new connection, with the firmware's counts and whether they go on from those of the last one. */
  attach(connection: Connection, boardCounts: readonly number[], isContinued: boolean): void {
    if (isContinued) {
      this.axes.recordStop(boardCounts);
      this.queue.clear(this.axes.odometer.pose);
    } else {
      this.axes.odometer.adopt(boardCounts);
      if (this.alarm) this.lose('board-reset');
    }
    this.connection = connection;
  }

  raisesAlarm(input: InputObject): boolean {
    return raisesAlarm(input, this.watch);
  }

  onTrip(input: InputObject): void {
    if (this.raisesAlarm(input) && !this.alarm) this.stopDead(tripped(input));
    else if (input.role === 'feed-hold') this.holdForInput();
  }

  onLatchReport(report: Message): void {
    this.axes.onLatchReport(report);
  }

  onShutdown(reason: string, tick: number): void {
    this.axes.markStopped(tick);
    this.stopDead(shutDown(reason));
  }

  private get isAlarmed(): boolean {
    return this.alarm !== undefined || this.cause !== undefined;
  }

  private get isFeedHeld(): boolean {
    return this.connection?.inputs.tripped.some(({ role }) => role === 'feed-hold') === true;
  }

  private carryOut(command: BoardCommand<Move>): void {
    switch (command.kind) {
      case 'queue':
        this.queue.add(command.entries);
        break;
      case 'hold':
        this.hold ??= 'command';
        break;
      case 'resume':
        if (!this.isFeedHeld) this.hold = undefined;
        break;
      case 'discard':
        this.discard();
        break;
      case 'expire':
        this.expiresAt = this.hostSeconds() + command.seconds;
        break;
      case 'override':
        this.queue.setOverride(command.factor);
        break;
      case 'watch':
        this.watch = command.watch;
        this.contact = undefined;
        break;
      case 'outputs':
        this.switchOutputs(command.changes);
        break;
      case 'spindle-speed':
        this.connection?.outputs.setSpindleSpeed(this.isAlarmed ? null : command.speed);
        break;
      case 'set-position':
        this.setPosition(command.position);
        break;
      case 'halt':
        if (!this.alarm) this.stopDead(CAUSES.halted);
        break;
      case 'clear-alarm':
        if (this.connection?.inputs.tripped.every(({ role }) => role !== 'safety')) this.alarm = undefined;
    }
  }

  private switchOutputs(changes: OutputChanges): void {
    const allowed = Object.entries(changes).filter(([, on]) => !on || !this.isAlarmed);
    this.connection?.outputs.set(Object.fromEntries(allowed));
  }

  private setPosition(position: Point): void {
    const { axes, queue } = this;
    if (axes.isMoving || !queue.isEmpty) {
      this.brakeFor(refused('The position can be set only at rest with an empty queue. Wait, or discard the queue.'));
      return;
    }
    axes.odometer.setPosition(position);
    queue.clear(axes.odometer.pose);
  }

  private holdForInput(): void {
    if (!this.isDiscarding && (this.axes.isMoving || !this.queue.isEmpty)) this.hold ??= 'input';
  }

  private updateBrake(): void {
    if (this.isFeedHeld) this.holdForInput();
    this.queue.setBraking(this.hold !== undefined || this.isDiscarding);
  }

  private discard(): void {
    this.hold = undefined;
    this.expiresAt = Infinity;
    this.isDiscarding = this.connection !== undefined;
    this.dropWaitingEntries();
    this.updateBrake();
  }

  private dropWaitingEntries(): void {
    this.waiting = this.waiting.filter(({ kind }) => kind !== 'queue');
  }

  /** False if there is nothing to do for now. */
  private startNextJob(connection: Connection): boolean {
    const { queue } = this;
    const changes = queue.dueOutputs;
    if (!connection.outputs.linesSettled) return false;
    if (changes) {
      connection.outputs.set(changes);
      connection.outputs.update();
      queue.passOutputs();
    } else if (queue.mayMove) {
      this.job.start(this.drive(connection));
    } else if (this.cause && connection.isUp) {
      this.stopDead(this.cause);
    } else if (this.isDiscarding) {
      this.emptyQueue();
    } else {
      return false;
    }
    return true;
  }

  private *drive(connection: Connection): Task {
    const outcome = yield* this.axes.drive(connection, this.watch);
    if (outcome.kind === 'fault') {
      this.stopDead(outcome.cause);
    } else if (outcome.kind === 'contact') {
      this.contact ??= outcome.at;
      this.queue.clear(this.axes.odometer.pose);
    } else {
      this.trust = outcome.trust;
    }
  }

  private stopDead(cause: Cause): void {
    const { connection } = this;
    if (!connection?.isUp) return;
    this.cause = cause;
    this.discard();
    connection.shutDown();
    this.job.start(this.recover(connection, cause));
  }

  private *recover(connection: Connection, cause: Cause): Task {
    const counts = yield* connection.revive();
    this.raise(cause, this.axes.recordStop(counts));
  }

  /** An alarm that stands keeps its cause, since what follows it is mostly its consequence. */
  private raise(cause: Cause, trust: Trust): void {
    this.alarm = { ...cause, ...this.alarm, position: leastTrust(trust, this.trust, this.alarm?.position) };
    this.cause = this.hold = undefined;
    this.trust = 'exact';
    this.emptyQueue();
  }

  private emptyQueue(): void {
    this.queue.clear(this.axes.odometer.pose);
    this.isDiscarding = false;
    for (const command of this.waiting.splice(0)) this.take(command);
    this.updateBrake();
    this.queue.feed();
  }
}
