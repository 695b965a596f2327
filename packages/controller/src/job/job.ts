import { type MachineDescription, type Point, totalOffset, type WorkState } from '@burin/interpreter';
import { isMove, pointAt } from '@burin/planner';
import { clampTo, requireKnownTool } from '../machine/guards.js';
import { Fault, type Procedure, unless } from '../machine/procedure.js';
import type { Rig } from '../machine/rig.js';
import { coincide, minus, plus } from '../machine/vectors.js';
import { changesOf, SPINDLE_CODES, switchAll } from '../setup/output-rules.js';
import type { PauseStatus } from '../status.js';
import { replayAmended } from './amend.js';
import { approach, planApproach, type Restoration, type Return } from './approach.js';
import { commitmentOf } from './commitment.js';
import { Executor, type Outcome } from './executor.js';
import { shiftWayIn, type WayIn } from './lathe-approach.js';
import { type RunRecord, sameTables, sameWork, tablesOf } from './record.js';
import type { Replay } from './replay.js';
import type { Script, Step } from './stream.js';
import { raisedTo, toolFloor } from './tool-floor.js';

/** How the machine stood when a run was suspended, and what the operator has done to it since. */
interface Suspension {
  /** Missing after a jump, when the tool has not been on the path at all. */
  position: Point | undefined;
  work: WorkState;
  machine: MachineDescription;
  outputs: Restoration;
  trail: Point[];
  wayIn?: WayIn | undefined;
}

/** What a run that begins in the middle needs before it goes on. */
export interface Entrance {
  readonly outputs: Restoration;
  readonly wayIn: WayIn | undefined;
}

/** One run of a program or of a typed line, through all its holds and pauses. */
export class Job {
  readonly executor: Executor;
  pause: PauseStatus | undefined;
  /** Where the tool came to rest at the last hold. */
  lastHold: Point | undefined;
  /** True within `run`, which alone heeds a hold. */
  isRunning = false;
  /** The operator has asked to go on while it was still braking. Another hold takes that back. */
  goesOnAtRest = false;

  private suspension: Suspension | undefined;
  private isHoldWanted = false;

  /** With an `entrance`, its first run makes the approach. */
  constructor(
    private readonly rig: Rig,
    script: Script,
    record: RunRecord,
    from: Replay,
    entrance?: Entrance,
  ) {
    this.executor = new Executor(rig, script, record, from);
    if (entrance) this.suspension = { ...this.suspensionWith(entrance.outputs, undefined), wayIn: entrance.wayIn };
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
    this.goesOnAtRest = false;
  }

  /** Runs until the end, a pause or a hold. Nothing is given for a hold. */
  *run(): Procedure<Outcome | undefined> {
    this.isRunning = true;
    this.goesOnAtRest = false;
    try {
      if (this.suspension) yield* this.tryToResume(this.suspension);
      const outcome = yield* unless(() => this.isHoldWanted, this.executor.run());
      if (outcome?.kind === 'finished') return outcome;
      if (outcome) this.pause = outcome.pause;
      else yield* this.brake();
      yield* this.suspend(!outcome);
      return outcome;
    } finally {
      this.isRunning = false;
      this.isHoldWanted = false;
    }
  }

  /** Hands the board to the operator, who may move the tool away from here. */
  *makeWay(): Procedure {
    this.rig.onDeparture = (from) => {
      const trail = this.suspension?.trail;
      const last = trail?.at(-1);
      if (!last || !coincide(last, from)) trail?.push(from);
    };
    yield* this.recall();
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
    yield* executor.automatic.onSuspend(isHold, executor.progress.toolChange !== undefined);
    // `on_resume` restores what `on_hold` switched off. A turning spindle is noted here too: the cut needs it.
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
    if (!executor.progress.toolChange) requireKnownTool(rig);
    const isAmended =
      !sameWork(suspension.work, rig.coordinates.work) || !sameTables(suspension.machine, rig.profile.machine);
    // These need something from rest before the next move: a pause, the torch, or a steady spindle.
    const startsAnew = rig.switches.singleStep || executor.automatic.isFull || commitmentOf(executor.current?.item);
    if (isAmended || startsAnew) yield* this.recall();
    if (isAmended) yield* this.amend(suspension);
    if (executor.progress.modes) rig.coordinates.modes = executor.progress.modes;
    if (this.pause) yield* this.endPause(suspension);
    yield* this.allowForLongerTool(suspension);

    rig.onDeparture = undefined;
    yield* approach(rig, planApproach(rig, this.returnFrom(suspension)), (position) => {
      const reached = suspension.trail.findLastIndex((stop) => coincide(stop, position));
      if (reached > 0) suspension.trail.length = reached;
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
    try {
      yield* executor.finishLine();
    } finally {
      // The new tool is in the spindle from now on, even if the way back is broken off.
      suspension.work = this.rig.coordinates.work;
    }
  }

  private *allowForLongerTool(suspension: Suspension): Procedure {
    const { executor, rig } = this;
    const step = executor.current;
    if (!step || executor.progress.toolChange || (suspension.position && coincide(suspension.position, rig.position))) {
      return;
    }
    const floor = toolFloor(rig, executor.progress.placed, rig.coordinates.work, step.from);
    if (!floor) return;
    yield* this.recall();
    yield* this.amend(suspension, floor);
    rig.notices.add('info', 'The new tool is longer, so it stays that much farther out until the program moves it in.');
  }

  private returnFrom({ position, outputs, trail, wayIn }: Suspension): Return {
    const { executor, rig } = this;
    const step = executor.current;
    const isOnPath = position !== undefined && coincide(position, rig.position);
    const now = rig.switchboard.spindle;
    // A spindle that the operator started stays on.
    const keepsSpindle = position !== undefined && outputs.spindle.direction === 'off';
    return {
      to: step && executor.feeder.isEmpty ? returnPoint(rig, step, position) : rig.position,
      outputs: keepsSpindle ? { ...outputs, spindle: { ...now, speed: outputs.spindle.speed } } : outputs,
      progress: executor.progress,
      step,
      isOnPath,
      trail,
      wayIn,
    };
  }

  /** Takes up the offsets and tool as the operator has changed them. */
  private *amend(suspension: Suspension, floor?: Partial<Point>): Procedure {
    const { executor, rig } = this;
    const { work, modes } = rig.coordinates;
    const shift = minus(totalOffset(work, modes), totalOffset(suspension.work, modes));
    const held = yield* executor.stream.next();
    if (held) {
      const change = { from: suspension.work, to: work, tables: tablesOf(rig.profile.machine), floor };
      const { record, found, isSameStep } = yield* replayAmended(rig, executor, held, change);
      found.progress.shiftClearance(executor.progress, shift);
      if (!isSameStep) this.pause = undefined;
      executor.record = record;
      executor.takeUp(found);
    }
    const moved = (point: Point): Point => raisedTo(floor, plus(point, shift));
    suspension.position &&= moved(suspension.position);
    suspension.trail = suspension.trail.map(moved);
    suspension.wayIn &&= shiftWayIn(suspension.wayIn, shift);
    suspension.work = work;
    suspension.machine = rig.profile.machine;
  }
}

/** A probe that was held goes on from where it stopped. Homing may have stopped on a switch, and finds its own way. */
function returnPoint({ position, envelope }: Rig, { item, from, done }: Step, heldAt: Point | undefined): Point {
  if (isMove(item)) return pointAt(item, done);
  if (!heldAt || (item.kind !== 'probe' && item.kind !== 'home')) return from;
  if (item.kind === 'probe') return heldAt;
  return item.axes.length === 0 || coincide(heldAt, position) ? position : clampTo(envelope, heldAt);
}
