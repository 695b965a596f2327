import { type Procedure, Refusal } from './machine/procedure.js';
import type { Rig } from './machine/rig.js';
import type { Runs } from './program/runs.js';
import type { Activity } from './status.js';
import type { Supervisor } from './supervisor.js';

const SAFETY_NOTICE =
  'This software is about to move a real machine. Keep the emergency stop within reach, and make sure that it cuts the ' +
  'power in hardware: no stop in software can replace it. Guard moving parts, protect your eyes and ears, secure the ' +
  'work, and never leave the machine running unwatched.';

/** When something is allowed. Each method refuses, or else lets it happen. */
export class Gate {
  /** Until the operator has accepted it. */
  safetyNotice: string | undefined;

  constructor(
    rig: Rig,
    private readonly runs: Runs,
    private readonly supervisor: Supervisor,
  ) {
    this.safetyNotice = rig.kind === 'port' ? SAFETY_NOTICE : undefined;
  }

  /** For what takes no time. An alarm does not bar it. */
  atRest(action: () => void): void {
    if (this.supervisor.task) throw new Refusal('busy', 'The machine is busy. Wait until it is done, or hold it.');
    if (this.runs.isChangingTool) {
      throw new Refusal('tool-change-under-way', 'A tool change is under way. Start to finish it, or stop.');
    }
    action();
  }

  betweenRuns(action: () => void): void {
    this.atRest(() => {
      if (this.runs.isUnderWay) throw new Refusal('run-under-way', 'A run is under way. Finish it or reset first.');
      action();
    });
  }

  /** Begins something that moves or switches at the operator's own wish, also while a run is held. */
  byHand(activity: Activity, procedure: Procedure, isContinuousJog = false): void {
    const { runs } = this;
    function* afterMakingWay(): Procedure {
      yield* runs.makeWay();
      yield* procedure;
    }
    this.atRest(() => {
      this.requireLeaveToMove();
      this.supervisor.begin({ activity, procedure: afterMakingWay(), isContinuousJog });
    });
  }

  requireNoAlarm(): void {
    const { alarm } = this.supervisor;
    if (alarm) throw new Refusal('alarm', `The machine is in alarm until it is reset. ${alarm.message}`);
  }

  requireLeaveToMove(): void {
    this.requireNoAlarm();
    if (this.safetyNotice) throw new Refusal('safety-notice', 'Read the safety notice and accept it first.');
  }
}
