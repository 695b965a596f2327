import { type MachineDescription, type Point, totalOffset, type WorkState } from '@burin/interpreter';
import { isMove, pointAt } from '@burin/planner';
import { changesOf, SPINDLE_CODES, switchAll } from '../machine/output-rules.js';
import { Fault, type Procedure, unless } from '../machine/procedure.js';
import type { Rig } from '../machine/rig.js';
import { coincide, minus, plus } from '../machine/vectors.js';
import type { PauseStatus } from '../status.js';
import { replayAmended } from './amend.js';
import { approach, planApproach, type Restoration, type Return } from './approach.js';
import { Executor, type Outcome } from './executor.js';
import { type RunRecord, sameTables, sameWork, tablesOf } from './record.js';
import type { Replay } from './replay.js';
import type { Script, Step } from './stream.js';

/** How the machine stood when a run was suspended, and what the operator has done to it since. */
interface Suspension {
  /** Missing after a jump, when the tool has not been on the path at all. */
  position: Point | undefined;
  work: WorkState;
  machine: MachineDescription;
  outputs: Restoration;
  trail: Point[];
}

/** One run of a program or of a typed line, through all its holds and pauses. */
export class Job {
  readonly executor: Executor;
  pause: PauseStatus | undefined;
  /** Where the tool came to rest at the last hold. */
  lastHold: Point | undefined;

  private suspension: Suspension | undefined;
  private isHoldWanted = false;

  /** With `outputs` it begins in the middle, so its first run makes the approach and switches them. */
  constructor(
    private readonly rig: Rig,
    script: Script,
    record: RunRecord,
    from: Replay,
    outputs?: Restoration,
  ) {
    this.executor = new Executor(rig, script, record, from);
    if (outputs) this.suspension = this.suspensionWith(outputs, undefined);
  }

  /** True at rest with a run that can go on. */
  get isSuspended(): boolean {
    return this.suspension !== undefined;
  }

  /** The board keeps the run's moves under its hold, ready to go on without a jolt. */
  get keepsQueue(): boolean {
    return this.isSuspended && !this.executor.feeder.isEmpty;
  }

  get isBraking(): boolean {
    return this.isHoldWanted;
  }

  hold(): void {
    this.isHoldWanted = true;
  }

  /** Runs until the end, a pause or a hold. Nothing is given for a hold. */
  *run(): Procedure<Outcome | undefined> {
    const isHeld = (): boolean => this.isHoldWanted;
    this.isHoldWanted = false;
    if (this.suspension) yield* this.tryToResume(this.suspension);
    const outcome = yield* unless(isHeld, this.executor.run());
    if (outcome?.kind === 'finished') return outcome;
    if (outcome) this.pause = outcome.pause;
    else yield* this.brake();
    yield* this.suspend(!outcome);
    this.isHoldWanted = false;
    return outcome;
  }

  /** Hands the board to the operator, who may move the tool away from here. */
  *makeWay(): Procedure {
    yield* this.recall();
    const { position } = this.rig;
    const last = this.suspension?.trail.at(-1);
    if (!last || !coincide(last, position)) this.suspension?.trail.push(position);
  }

  /** Brakes, and takes note of all that the machine does on the way. */
  *brake(): Procedure {
    const { executor, rig } = this;
    yield* executor.feeder.brake();
    executor.follow();
    const step = executor.current;
    const { contact } = rig.link.status;
    if (step?.item.kind === 'probe' && contact && !this.suspension) {
      executor.answer(step, { block: step.item.origin.block, contact, position: rig.position });
    }
    if (!this.suspension) this.lastHold = rig.position;
    // With none of the run's moves in it, the queue holds at most a probe or an approach, which will be sent anew.
    if (executor.feeder.isEmpty) yield* rig.link.discard();
  }

  private *recall(): Procedure {
    const { feeder, stream } = this.executor;
    if (feeder.isEmpty) return;
    stream.steps.putBack(feeder.recall());
    yield* this.rig.link.discard();
  }

  private *suspend(isHold: boolean): Procedure {
    const { executor, rig } = this;
    const { switchboard } = rig;
    if (executor.feeder.isEmpty && !this.suspension) yield* executor.finishLine();
    const turning = switchboard.spindle;
    yield* executor.automatic.onSuspend(isHold);
    // What the hold's own code switched off is the resume code's to switch on, but no cut goes on without the spindle.
    const spindle = executor.automatic.isFull ? switchboard.spindle : turning;
    const spindleLines =
      spindle.direction === 'off' ? {} : changesOf(rig.profile.setup, SPINDLE_CODES[spindle.direction]);
    const changes = { ...switchAll(executor.automatic.linesToKeep(), true), ...spindleLines };
    this.suspension ??= this.suspensionWith({ changes, spindle }, rig.position);
  }

  private suspensionWith(outputs: Restoration, position: Point | undefined): Suspension {
    return { position, work: this.rig.coordinates.work, machine: this.rig.profile.machine, outputs, trail: [] };
  }

  /** A resume that is refused leaves the run as it was, for the operator to mend the cause. */
  private *tryToResume(suspension: Suspension): Procedure {
    try {
      yield* unless(() => this.isHoldWanted, this.resume(suspension));
    } catch (error) {
      if (error instanceof Fault) this.suspension = undefined;
      throw error;
    }
  }

  private *resume(suspension: Suspension): Procedure {
    const { executor, rig } = this;
    yield* rig.link.settle();
    const isAmended =
      !sameWork(suspension.work, rig.coordinates.work) || !sameTables(suspension.machine, rig.profile.machine);
    if (isAmended || rig.switches.singleStep || executor.automatic.isFull) yield* this.recall();
    if (isAmended) yield* this.amend(suspension);
    if (executor.progress.modes) rig.coordinates.modes = executor.progress.modes;
    if (this.pause) yield* this.endPause(suspension);

    const strides = planApproach(rig, this.returnFrom(suspension));
    yield* approach(rig, strides, (position) => {
      const last = suspension.trail.at(-1);
      if (last && suspension.trail.length > 1 && coincide(position, last)) suspension.trail.pop();
    });
    yield* rig.outputsReady();
    yield* executor.automatic.onResume();
    rig.link.send({ kind: 'resume' });
    this.suspension = undefined;
  }

  private *endPause(suspension: Suspension): Procedure {
    const { executor } = this;
    const step = executor.current;
    const wasAsked = this.pause?.reason !== 'step';
    this.pause = undefined;
    if (wasAsked && (step?.item.kind === 'pause' || step?.item.kind === 'tool-change')) executor.complete(step);
    // The new tool is in the spindle from now on, even if the way back is broken off.
    yield* executor.finishLine();
    suspension.work = this.rig.coordinates.work;
  }

  private returnFrom({ position, outputs, trail }: Suspension): Return {
    const { executor, rig } = this;
    const step = executor.current;
    const isOnPath = position !== undefined && coincide(position, rig.position);
    const now = rig.switchboard.spindle;
    // A spindle that the operator started stays on.
    const keepsSpindle = position !== undefined && outputs.spindle.direction === 'off';
    return {
      to: step && executor.feeder.isEmpty ? returnPoint(step, position) : rig.position,
      outputs: keepsSpindle ? { ...outputs, spindle: { ...now, speed: outputs.spindle.speed } } : outputs,
      progress: executor.progress,
      feed: step && 'feed' in step.item ? step.item.feed : undefined,
      isOnPath,
      trail,
    };
  }

  /** Takes up the offsets and tool as the operator has changed them. */
  private *amend(suspension: Suspension): Procedure {
    const { executor, rig } = this;
    const { work, modes } = rig.coordinates;
    const shift = minus(totalOffset(work, modes), totalOffset(suspension.work, modes));
    const held = executor.current;
    if (held) {
      const change = { from: suspension.work, to: work, tables: tablesOf(rig.profile.machine) };
      const { record, found, isSameStep } = yield* replayAmended(rig, executor, held, change);
      found.progress.shiftClearance(executor.progress, shift);
      if (!isSameStep) this.pause = undefined;
      executor.record = record;
      executor.takeUp(found);
    }
    suspension.position &&= plus(suspension.position, shift);
    suspension.work = work;
    suspension.machine = rig.profile.machine;
  }
}

/** A probe that was held goes on from where it stopped. */
function returnPoint({ item, from, done }: Step, heldAt: Point | undefined): Point {
  if (isMove(item)) return pointAt(item, done);
  return item.kind === 'probe' || item.kind === 'home' ? (heldAt ?? from) : from;
}
