import type { Origin, Point } from '@burin/interpreter';
import { isMove, type ToolpathItem } from '@burin/planner';
import { endOutputs } from '../machine/codes.js';
import { envelopeBreach } from '../machine/guards.js';
import { describeDiagnostic, refusalFor } from '../machine/place.js';
import type { Procedure } from '../machine/procedure.js';
import type { Rig } from '../machine/rig.js';
import { isSwitch } from '../setup/output-rules.js';
import type { PauseStatus } from '../status.js';
import { AutomaticCodes } from './automatic-codes.js';
import { commitmentOf, guardCommitment, nextCommitment } from './commitment.js';
import { Feeder, takesTime } from './feeder.js';
import { pauseAt } from './pauses.js';
import type { Progress } from './progress.js';
import type { Answer, RunRecord } from './record.js';
import type { Replay } from './replay.js';
import { homeForProgram, probe, waitForInput, waitForSteadySpindle } from './requests.js';
import type { Script, Step, Stream } from './stream.js';

const STEPS_PER_BATCH = 500;

/** Why a stretch of a run ended. */
export type Outcome =
  { readonly kind: 'finished'; readonly restart: boolean } | { readonly kind: 'paused'; readonly pause: PauseStatus };

/**
 * Takes a run's steps to the machine. Moves and whatever changes nothing flow to the board ahead of time. Any other step
 * waits until the machine has come to rest before it, and stays first in line until it is wholly done, so `run` can be
 * dropped anywhere and called again.
 */
export class Executor {
  readonly feeder: Feeder;
  readonly automatic: AutomaticCodes;
  stream!: Stream;
  progress!: Progress;
  /** The line that the machine is on, and where the tool stood when it began. */
  line: { readonly origin: Origin; readonly start: Point } | undefined;

  /** In single step, the one line that may run. */
  private stepBlock: number | undefined;
  /** A step that has had what it needed from rest, and may now flow. */
  private cleared: Step | undefined;
  private isCommitted = false;
  /** The spindle's measured speed at the last threading pass. */
  private steadySpeed: number | undefined;
  /** Of the coordinates that the stream reads in. */
  private numbering: number;

  constructor(
    private readonly rig: Rig,
    readonly script: Script,
    public record: RunRecord,
    from: Replay,
  ) {
    this.feeder = new Feeder(rig, (step) => this.pass(step));
    this.automatic = new AutomaticCodes(rig, !script.options.typed);
    this.numbering = rig.coordinates.numbering;
    this.takeUp(from);
  }

  /** The step under way, or else the next. */
  get current(): Step | undefined {
    return this.feeder.current ?? this.stream.steps.at(0);
  }

  /** How much of that step is done, from 0 to 1. */
  get fraction(): number {
    return this.feeder.isEmpty ? (this.current?.done ?? 0) : this.feeder.fraction;
  }

  takeUp({ stream, progress }: Replay): void {
    this.stream = stream;
    this.progress = progress;
    // The check at the load has shown a program's warnings already.
    if (this.script.options.typed) {
      stream.onWarning = (warning) => this.rig.notices.add('warning', describeDiagnostic(warning));
    }
  }

  *run(): Procedure<Outcome> {
    this.stepBlock = undefined;
    this.cleared = undefined;
    for (;;) {
      const step = yield* this.flow();
      if (!step && this.stream.error) throw refusalFor(this.stream.error);
      if (!step) {
        // A typed M06 has no line after it to end the change.
        if (this.progress.toolChange) this.rig.toolChange = undefined;
        return { kind: 'finished', restart: false };
      }
      const outcome = yield* this.perform(step);
      if (outcome) return outcome;
    }
  }

  /** Follows the board, and shows where the machine is. */
  follow(): void {
    this.feeder.follow();
    const { current } = this.feeder;
    if (current) this.reach(current);
    if (current && isMove(current.item)) this.rig.onDeparture?.(current.from);
    this.rig.moveUnderWay = current && isMove(current.item) ? current.item : undefined;
  }

  /** The first step is done. */
  complete(step: Step): void {
    this.stream.steps.shift();
    this.pass(step);
  }

  answer(step: Step, answer: Answer): void {
    this.record = { ...this.record, answers: [...this.record.answers, answer] };
    if (answer.work) this.numbering = this.rig.coordinates.numbering;
    this.complete(step);
    this.stream.answer(answer);
  }

  /** Takes up the modes and offsets that the present line has yet to set, and reads on to the step after them. */
  *finishLine(): Procedure {
    for (;;) {
      const step = yield* this.stream.next();
      if (step?.item.kind !== 'state' || step.item.origin.block > (this.line?.origin.block ?? 0)) return;
      this.complete(step);
    }
  }

  /** Keeps the board fed up to a step that needs it at rest, and gives that step once it is. */
  private *flow(): Procedure<Step | undefined> {
    const { feeder, rig } = this;
    for (;;) {
      this.follow();
      if (feeder.isEmpty) this.isCommitted = false;
      const mayFeed = rig.link.isCurrent && (rig.link.status.wantsMore || feeder.isEmpty);
      const isBlocked = mayFeed && this.feed();
      if (isBlocked) feeder.rest();
      feeder.flush();
      if (isBlocked && feeder.isEmpty && rig.link.isAtRest) return this.stream.steps.at(0);
      yield mayFeed && !isBlocked ? 'computing' : 'machine';
    }
  }

  /** Sends one batch. True where it cannot go on before the machine is at rest. */
  private feed(): boolean {
    const { stream } = this;
    if (stream.steps.length < STEPS_PER_BATCH && stream.canRead) stream.read();
    for (let count = 0; ; count += 1) {
      const step = stream.steps.at(0);
      if (!step) return !stream.canRead;
      // The board must hold all of a tap or a threading pass before it begins one.
      const continues = commitmentOf(step.item) === 'continues';
      if (!continues && count >= STEPS_PER_BATCH) return false;
      if (!continues && !this.flows(step)) return true;
      stream.steps.shift();
      this.send(step);
    }
  }

  private flows(step: Step): boolean {
    const { item } = step;
    const { switchboard } = this.rig;
    if (item.kind === 'state' || item.kind === 'custom') return !this.endsSingleStep(item);
    if (step === this.cleared) return true;
    if (this.endsSingleStep(item) || !switchboard.isReady) return false;
    if (isSwitch(item)) return !this.isCommitted && !switchboard.wouldChange(switchboard.switchingFor(item));
    if (!takesTime(item) || item.commitment || this.automaticCodeBefore(item)) return false;
    return item.kind === 'dwell' || !envelopeBreach(this.rig, item);
  }

  private send(step: Step): void {
    const { item } = step;
    const { switchboard } = this.rig;
    if (item.kind !== 'state') this.stepBlock ??= item.origin.block;
    if (commitmentOf(item)) this.isCommitted = true;
    const isReversal = item.kind === 'spindle' && item.commitment !== undefined;
    this.feeder.add(
      step,
      isReversal ? { kind: 'outputs', changes: switchboard.switchingFor(item).changes, committed: true } : undefined,
    );
  }

  private endsSingleStep({ origin }: ToolpathItem): boolean {
    const applies = this.rig.switches.singleStep && !this.script.options.typed;
    return applies && this.stepBlock !== undefined && origin.block !== this.stepBlock;
  }

  private automaticCodeBefore(item: ToolpathItem): string | undefined {
    return this.progress.toolChange ? undefined : this.automatic.codeBefore(item);
  }

  /** Does what a step needs from rest. */
  private *perform(step: Step): Procedure<Outcome | undefined> {
    const { rig } = this;
    const { item } = step;
    yield* rig.outputsReady();
    if (this.endsSingleStep(item)) return { kind: 'paused', pause: { reason: 'step', message: '' } };
    this.reach(step);
    this.stepBlock = item.origin.block;
    if (takesTime(item)) guardCommitment(rig, nextCommitment(this.stream));
    const code = this.automaticCodeBefore(item);
    if (code) yield* this.automatic.run(code);

    const pause = pauseAt(rig, item);
    if (pause) return { kind: 'paused', pause };
    if (takesTime(item)) {
      yield* this.waitForSpindle();
      this.cleared = step;
    } else if (item.kind === 'probe') this.answer(step, yield* probe(rig, item));
    else if (item.kind === 'home') this.answer(step, yield* homeForProgram(rig, item, this.numbering));
    else {
      if (isSwitch(item)) yield* rig.switchboard.apply(rig.switchboard.switchingFor(item));
      if (item.kind === 'input-wait') yield* waitForInput(rig, item);
      if (item.kind === 'end') yield* endOutputs(rig);
      yield* rig.outputsReady();
      this.complete(step);
    }
    return item.kind === 'end' ? { kind: 'finished', restart: item.restart } : undefined;
  }

  private *waitForSpindle(): Procedure {
    const thread = nextCommitment(this.stream).find((item) => item.kind === 'thread');
    if (!thread) return;
    this.steadySpeed = yield* this.rig.waiting(
      'a steady spindle',
      waitForSteadySpindle(this.rig, thread, this.steadySpeed),
    );
  }

  private reach({ item, from }: Step): void {
    if (this.line?.origin.block !== item.origin.block) this.line = { origin: item.origin, start: from };
    const change = this.progress.toolChange;
    this.progress.reach(item);
    if (change && !this.progress.toolChange) this.rig.toolChange = undefined;
  }

  private pass(step: Step): void {
    const { item } = step;
    const { coordinates, switchboard } = this.rig;
    if (item.kind !== 'state' || this.progress.toolChange) this.reach(step);
    if (isMove(item)) this.rig.onDeparture?.(item.from);
    this.progress.pass(item);
    if (item.kind === 'tool-change' && item.automatic) {
      this.rig.toolChange = { from: coordinates.work.tool, to: item.tool };
    }
    if (item.kind === 'spindle' || item.kind === 'spindle-speed') switchboard.noteSpeed(item.speed);
    if (item.kind === 'custom') this.rig.customCommands.push(item);
    if (item.kind !== 'state') return;
    coordinates.adopt(item.work);
    coordinates.modes = item.modes;
  }
}
