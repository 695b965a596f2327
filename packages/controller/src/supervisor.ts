import type { BoardAlarm } from '@burin/signal-generator';
import type { Failure } from './commands.js';
import type { Job } from './job/job.js';
import { trippedFeedHold } from './machine/guards.js';
import { Fault, type Procedure, Refusal, type Wait } from './machine/procedure.js';
import type { Rig } from './machine/rig.js';
import type { Runs } from './program/runs.js';
import type { Activity, Alarm, MachineState } from './status.js';

/** The one thing that the machine is doing. */
export interface Task {
  readonly activity: Activity;
  readonly procedure: Procedure;
  /** It ends when its keep-alives do. */
  readonly isContinuousJog?: boolean;
}

/** These go on under a feed hold input, so that the operator can still switch things off. */
const DEAF_TO_FEED_HOLD: readonly Activity[] = ['mdi', 'switching', 'scanning', 'stopping'];

/** The state machine: which task runs, and what a hold, a stop and an alarm do to it. */
export class Supervisor {
  task: Task | undefined;
  alarm: Alarm | undefined;
  failure: Failure | undefined;

  /** What the board's last alarm said of the position. It can get worse while the alarm stands. */
  private heededPosition: BoardAlarm['position'] | undefined;

  constructor(
    private readonly rig: Rig,
    private readonly runs: Runs,
  ) {}

  get state(): MachineState {
    const { connection } = this.rig.link.status;
    if (connection === 'connecting') return 'connecting';
    if (connection !== 'ready') return 'closed';
    if (this.alarm) return 'alarm';
    if (this.task) return 'running';
    if (this.runs.pause) return 'paused';
    return this.runs.job ? 'held' : 'idle';
  }

  get isBraking(): boolean {
    return this.task?.activity === 'stopping' || (this.activeJob?.isBraking ?? false);
  }

  /** The job that the task is driving, as opposed to one that waits for the operator. */
  private get activeJob(): Job | undefined {
    const { activity } = this.task ?? {};
    if (activity === 'program' || activity === 'stopping') return this.runs.typed.job ?? this.runs.job;
    return activity === 'mdi' || activity === 'tool-change' ? this.runs.typed.job : undefined;
  }

  /** Takes the first step at once, so that a refusal is thrown at whoever asked. */
  begin(task: Task): void {
    this.failure = undefined;
    this.task = task;
    this.step();
    const refusal = this.takeFailure();
    if (refusal) throw new Refusal(refusal.code, refusal.error);
  }

  /** Says what the task waits for, if there is one. */
  update(): Wait | undefined {
    const { link } = this.rig;
    const before = link.status.seconds;
    link.poll();
    if (this.task?.activity === 'program' && this.runs.job) this.runs.elapsedSeconds += link.status.seconds - before;
    this.heedBoard();
    const wait = this.step();
    if (wait === 'ended' && this.failure && !this.alarm) this.rig.notices.add('error', this.failure.error);
    return wait === 'ended' ? undefined : wait;
  }

  hold(): void {
    const { task, runs, activeJob } = this;
    if (!task || task.activity === 'stopping' || task.activity === 'switching') return;
    // A held run that has yet to be taken up would not hear of it: a jump's scan may come first, say.
    if (activeJob && activeJob === runs.job && (activeJob.isRunning || !activeJob.isSuspended)) {
      activeJob.hold();
      this.step();
      return;
    }
    this.replaceTask(this.breakOff(activeJob === runs.job ? undefined : activeJob));
    if (task.activity !== 'jog') this.failure = { code: 'held', error: 'A hold broke it off.' };
  }

  stop(onStopped?: () => void): void {
    if (!this.alarm) this.replaceTask(this.shutDown(this.activeJob, onStopped));
  }

  clearAlarm(): void {
    const { link, profile } = this.rig;
    if (!this.alarm) return;
    const safety = profile.inputsFor('safety').find((input) => link.isTripped(input));
    if (safety !== undefined) {
      throw new Refusal(
        'safety-tripped',
        `The safety switch on ${profile.inputName(safety)} is still tripped. Clear it first.`,
      );
    }
    this.alarm = undefined;
    this.failure = undefined;
    link.clearAlarm();
    link.endWatch();
  }

  private takeFailure(): Failure | undefined {
    const { failure } = this;
    this.failure = undefined;
    return failure;
  }

  private step(): Wait | 'ended' | undefined {
    const { task } = this;
    if (!task) return undefined;
    try {
      const { done, value } = task.procedure.next();
      if (!done) return value;
    } catch (error) {
      this.fail(error);
    }
    this.task = undefined;
    return 'ended';
  }

  private fail(error: unknown): void {
    if (error instanceof Refusal && !(error instanceof Fault)) {
      this.failure = { code: error.code, error: error.message };
      return;
    }
    const reason = error instanceof Error ? error.message : String(error);
    const unforeseen = { code: 'internal-error', message: `The machine was stopped by an unforeseen error: ${reason}` };
    this.rig.link.send({ kind: 'discard' });
    this.raise(error instanceof Fault ? { code: error.code, message: error.message } : unforeseen);
  }

  private heedBoard(): void {
    const { link } = this.rig;
    const { alarm, status } = link;
    if (alarm && (alarm.message !== this.alarm?.message || alarm.position !== this.heededPosition)) {
      this.activeJob?.executor.follow();
      this.heededPosition = alarm.position;
      this.raise({ code: alarm.code, message: alarm.message });
      if (alarm.position !== 'exact') this.rig.doubtPosition(alarm.position);
    }
    if (!this.task) return;
    // The input may also have kept the board from resuming, too briefly for any status to show it.
    const isHeldByBoard = link.isCurrent && status.hold !== undefined && !this.runs.job?.keepsQueue;
    const isHeldByInput = trippedFeedHold(this.rig) !== undefined && !DEAF_TO_FEED_HOLD.includes(this.task.activity);
    // While it brakes, only the input itself is news, and only if a start is waiting that it must take back.
    const isAsked = this.isBraking ? isHeldByInput && this.runs.job?.goesOnAtRest : isHeldByBoard || isHeldByInput;
    if (isAsked) this.hold();
  }

  private raise(alarm: Alarm): void {
    this.dropTask();
    this.alarm = alarm;
    this.failure = { code: alarm.code, error: alarm.message };
    this.runs.abandon();
    this.rig.switchboard.switchAllOff();
    this.rig.notices.add('error', alarm.message);
  }

  private dropTask(): void {
    const { task } = this;
    this.task = undefined;
    task?.procedure.return();
    this.rig.moveUnderWay = undefined;
  }

  private replaceTask(procedure: Procedure): void {
    this.dropTask();
    this.begin({ activity: 'stopping', procedure });
  }

  /** Ends what the operator began by hand. A program that is held stays so. */
  private *breakOff(typedJob: Job | undefined): Procedure {
    if (typedJob) {
      yield* typedJob.brake();
      this.runs.typed.drop();
    }
    if (!this.runs.job?.keepsQueue) yield* this.rig.link.discard();
  }

  private *shutDown(job: Job | undefined, onStopped: (() => void) | undefined): Procedure {
    const { link, switchboard } = this.rig;
    // The spindle turns until the tool stands, and a tap or a threading pass ends first.
    if (job) yield* job.brake();
    yield* link.discard();
    this.runs.abandon();
    onStopped?.();
    switchboard.switchAllOff();
    yield* link.settle();
  }
}
