import type { CustomCommand, InterpreterOptions, Origin } from '@burin/interpreter';
import { Job } from '../job/job.js';
import { needsOperator, toolChangePause } from '../job/pauses.js';
import { outermost } from '../job/progress.js';
import { freshRecord } from '../job/record.js';
import { fromTheStart } from '../job/replay.js';
import { runCode, runErrorCode } from '../machine/codes.js';
import { requireReadyToRun, warnOfSlip } from '../machine/guards.js';
import { Fault, type Procedure, Refusal } from '../machine/procedure.js';
import type { Rig } from '../machine/rig.js';
import type { RunPoints } from '../manual/point-move.js';
import type { JumpPlan, PauseStatus } from '../status.js';
import type { History } from './history.js';
import { hasChanger, planJump } from './jump-plan.js';
import { type JumpTarget, type Landing, scanTo } from './jump-scan.js';
import { type LoadableProgram, LoadedProgram } from './loaded-program.js';
import { TypedLines } from './typed-lines.js';

/** How programs are run. */
export interface RunOptions {
  /** The embedder's own G-codes, M-codes and functions. */
  readonly extensions?: InterpreterOptions['extensions'];
  /** Hears of each custom command that those codes emit, when the machine reaches it. Motion does not stop for it. */
  readonly onCustom?: ((command: CustomCommand) => void) | undefined;
  /** Whether M30.1 starts the program again. Default: true, except offline. */
  readonly restarts?: boolean | undefined;
}

interface PendingJump {
  readonly target: JumpTarget;
  readonly plan: JumpPlan;
  /** Set while the operator puts in the jump's tool. */
  pause?: PauseStatus | undefined;
}

/** The loaded program and its runs, and the typed lines between and within them. */
export class Runs {
  readonly typed: TypedLines;
  loaded: LoadedProgram | undefined;
  job: Job | undefined;
  jump: PendingJump | undefined;
  /** Where the last run ended, until a reset. */
  endedAt: { readonly origin: Origin | undefined; readonly motions: number; readonly finished: boolean } | undefined;
  elapsedSeconds = 0;
  completedRuns = 0;

  private lastRun: History | undefined;
  private lastPoints: RunPoints = {};
  private revision = 0;

  constructor(
    private readonly rig: Rig,
    private readonly options: RunOptions,
  ) {
    this.typed = new TypedLines(rig, options.extensions, () => this.requireFreeToHome());
    rig.onRenumbering = () => this.forgetPlaces();
  }

  get pause(): PauseStatus | undefined {
    return this.typed.job?.pause ?? this.jump?.pause ?? this.job?.pause;
  }

  get isUnderWay(): boolean {
    return this.job !== undefined || this.typed.job !== undefined || this.jump?.pause !== undefined;
  }

  /** An automatic change has begun, and the job that makes it can still finish it. */
  get isChangingTool(): boolean {
    const isMadeByJob = [this.job, this.typed.job].some((job) => job?.executor.progress.toolChange);
    return isMadeByJob && this.rig.toolChange !== undefined;
  }

  /** Of the run that is under way, or else of the last. */
  get history(): History | undefined {
    const { job, loaded } = this;
    if (!job || !loaded) return this.lastRun;
    const { record, progress, line } = job.executor;
    const origin = progress.toolChange?.origin ?? line?.origin;
    const brokenAt = { line: origin ? outermost(origin).line : 1, block: origin?.block ?? 1 };
    const file = loaded.program.path ?? loaded.program.source.name;
    return { fingerprint: loaded.fingerprint, file, record, work: progress.work, brokenAt };
  }

  set history(history: History | undefined) {
    this.lastRun = history;
  }

  get points(): RunPoints {
    const { job, jump, lastPoints } = this;
    const record = job?.executor.record;
    const wasRenumbered = record?.answers.some(({ work }) => work);
    return {
      programStart: wasRenumbered ? undefined : (record?.start.position ?? lastPoints.programStart),
      lineStart: jump?.plan.approach.findLast(({ to }) => to)?.to ?? job?.executor.line?.start ?? lastPoints.lineStart,
      lastHold: job?.lastHold ?? lastPoints.lastHold,
    };
  }

  load(program: LoadableProgram | undefined): void {
    this.revision += 1;
    this.loaded = program && new LoadedProgram(this.rig, program, this.revision, this.options.extensions);
    this.completedRuns = 0;
    this.rewind();
  }

  rewind(): void {
    this.jump = undefined;
    this.endedAt = undefined;
    this.elapsedSeconds = 0;
  }

  /** The first homing renumbers the coordinates, and a held run would no longer know its place. */
  requireFreeToHome(): void {
    if (this.rig.coordinates.machineZero === 'by-switches' || !this.isUnderWay) return;
    throw new Refusal('run-under-way', 'The first homing cannot be done during a run. Finish it or reset first.');
  }

  /** Hands the board to the operator during a hold or a pause. */
  *makeWay(): Procedure {
    if (this.job) yield* this.job.makeWay();
    if (this.typed.job) yield* this.typed.job.makeWay();
  }

  *start(unattended: boolean): Procedure {
    if (this.typed.job) {
      yield* this.typed.finish(this.typed.job);
      return;
    }
    const loaded = this.requireLoaded();
    yield* this.rig.link.settle();
    if (unattended && this.rig.kind === 'port') yield* this.requireNoManualChange(loaded);
    if (this.jump) yield* this.land(loaded, this.jump);
    else if (!this.job) yield* this.begin(loaded);
    while (this.job) {
      const outcome = yield* this.drive(this.job);
      if (!outcome && this.job.goesOnAtRest) continue;
      if (outcome?.kind !== 'finished') return;
      this.completedRuns += 1;
      this.endJob(true);
      if (!outcome.restart || !(this.options.restarts ?? this.rig.kind !== 'offline')) return;
      yield 'machine';
      yield* this.begin(loaded);
    }
  }

  *runLine(line: string): Procedure {
    if ((this.job?.executor.progress.modes?.cutterCompensation ?? 'off') !== 'off') {
      const wayOut = 'Jog instead, and switch outputs by their numbers.';
      throw new Refusal('typed-compensation', `A line cannot be typed while cutter compensation is on. ${wayOut}`);
    }
    yield* this.typed.run(line);
  }

  *planJump(target: JumpTarget): Procedure {
    const loaded = this.requireLoaded();
    this.jump = undefined;
    yield* this.rig.link.settle();
    this.jump = { target, plan: planJump(this.rig, yield* this.scan(loaded, target)) };
  }

  cancelJump(): void {
    this.jump = undefined;
  }

  interruptedAt(): JumpTarget {
    const { brokenAt, fingerprint, file } = this.history ?? {};
    if (!brokenAt) throw new Refusal('no-interruption', 'No run was broken off. Jump to a line instead.');
    const { block, line } = brokenAt;
    if (fingerprint === this.loaded?.fingerprint) return block > 1 ? { block, within: line } : { block };
    throw new Refusal(
      'other-program',
      `The run that broke off was of ${file} as it was then. Load that, or jump to a line.`,
    );
  }

  /** Gives up all that is under way, where it is. Nothing that was only read ahead takes effect. */
  abandon(): void {
    this.typed.drop();
    this.jump = undefined;
    if (this.job) this.endJob(false);
  }

  /** A record that counts from machine zero holds again once that is found, but not if it is put somewhere else. */
  private forgetPlaces(): void {
    const { lastRun } = this;
    const { coordinates, notices } = this.rig;
    if (this.jump) notices.add('warning', 'Machine zero has changed, so the jump is called off. Plan it again.');
    this.lastPoints = {};
    this.jump = undefined;
    const holds = !coordinates.homed && coordinates.countsFromMachineZero && lastRun?.record?.start.homed;
    if (lastRun && !holds) this.lastRun = { ...lastRun, record: undefined };
  }

  private requireLoaded(): LoadedProgram {
    if (!this.loaded) throw new Refusal('no-program', 'No program is loaded. Load one first.');
    return this.loaded;
  }

  private *requireNoManualChange(loaded: LoadedProgram): Procedure {
    const asked = this.pause?.reason === 'tool-change' || this.jump?.plan.approach[0]?.kind === 'tool';
    const origin = this.job || this.jump ? undefined : yield* loaded.firstManualChange();
    if (origin || (asked && !hasChanger(this.rig))) throw needsOperator(origin);
  }

  private *begin(loaded: LoadedProgram): Procedure {
    const { rig } = this;
    requireReadyToRun(this.rig);
    yield* loaded.verifyForStart();
    const record = freshRecord(rig);
    this.rewind();
    warnOfSlip(rig);
    this.job = new Job(rig, loaded.script, record, fromTheStart(rig, loaded.script, record));
  }

  private *scan(loaded: LoadedProgram, target: JumpTarget): Procedure<Landing> {
    const { history } = this;
    requireReadyToRun(this.rig);
    yield* loaded.verifyForJump();
    return yield* scanTo(
      this.rig,
      loaded.script,
      target,
      history?.fingerprint === loaded.fingerprint ? history : undefined,
    );
  }

  /** Scans again, since the operator may have moved or measured since the plan was shown. */
  private *land(loaded: LoadedProgram, jump: PendingJump): Procedure {
    const { rig } = this;
    const { coordinates } = rig;
    if (jump.pause?.tool !== undefined) coordinates.setTool(jump.pause.tool);
    jump.pause = undefined;
    let landing = yield* this.scan(loaded, jump.target);
    planJump(rig, landing);
    yield* this.makeWay();
    if (this.job) this.endJob(false);

    const { tool } = landing.work;
    if (tool !== coordinates.work.tool && !hasChanger(rig)) {
      yield* runCode(rig, 'M5');
      jump.pause = toolChangePause(rig, tool);
      return;
    }
    if (tool !== coordinates.work.tool) {
      yield* this.typed.selectTool(tool);
      if (this.typed.job) return;
      landing = yield* this.scan(loaded, jump.target);
    }
    this.rewind();
    warnOfSlip(rig);
    coordinates.adopt(landing.work);
    this.job = new Job(rig, loaded.script, landing.record, landing, landing);
    this.job.executor.line = { origin: landing.origin, start: landing.step.from };
  }

  private *drive(job: Job): ReturnType<Job['run']> {
    try {
      const outcome = yield* job.run();
      if (job.isSuspended) this.typed.beginWith(this.rig.coordinates.modes);
      return outcome;
    } catch (error) {
      if (job.isSuspended || error instanceof Fault) throw error;
      yield* this.windDown(job);
      throw error;
    }
  }

  /** A program that cannot go on leaves nothing running. */
  private *windDown(job: Job): Procedure {
    const { link, switchboard } = this.rig;
    yield* job.brake();
    this.endJob(false);
    switchboard.switchAllOff();
    yield* link.discard();
    yield* runErrorCode(this.rig);
  }

  private endJob(finished: boolean): void {
    const { job, history, points, rig } = this;
    if (!job || !history) return;
    const { line, progress } = job.executor;
    this.lastRun = finished ? { ...history, brokenAt: undefined } : history;
    this.lastPoints = points;
    this.endedAt = { origin: line?.origin, motions: progress.motions, finished };
    this.job = undefined;
    this.typed.forget();
    rig.coordinates.resetModes();
    rig.moveUnderWay = undefined;
    rig.onDeparture = undefined;
  }
}
