import type { MachineMemory } from '@burin/config-files';
import type { Motion, ProgramOptions } from '@burin/planner';
import type { Board } from '@burin/signal-generator';
import type { OperatorCommand, Reply } from './commands.js';
import { Gate } from './gate.js';
import { needsOperator } from './job/pauses.js';
import { Refusal } from './machine/procedure.js';
import { Rig } from './machine/rig.js';
import { type EditListener, Tables } from './manual/tables.js';
import { recall, remember } from './memory.js';
import { Operations } from './operations.js';
import { commandFault } from './parse-command.js';
import { type LoadableProgram, presentOptions, readsProgramsAlike } from './program/loaded-program.js';
import { type RunOptions, Runs } from './program/runs.js';
import { report } from './report.js';
import type { MachineFiles } from './setup/index.js';
import type { Activity, BoardKind, ControllerStatus, MachineState, Notice } from './status.js';
import { Supervisor } from './supervisor.js';

/** What a {@link Controller} is made of. */
export interface ControllerOptions extends RunOptions {
  /** Wired as `wiringOf` says, and moving by a planner with the setup's `motionLimits`. */
  readonly board: Board<Motion>;
  /** On a `port` the machine starts without machine zero, and the strict rules for real machines apply. */
  readonly kind: BoardKind;
  readonly files: MachineFiles;
  /** What an earlier controller's `memory` held. */
  readonly memory?: MachineMemory | undefined;
  /** Hears of each position that is copied into the setup or the tooling, so that the host can save it. */
  readonly onEdit?: EditListener | undefined;
}

/**
 * What an update leaves to do. While it is `computing`, call again at once, and let no simulated time pass. While it is
 * `preparing`, a check or an estimate goes faster the more often you call.
 */
export type Workload = 'computing' | 'preparing' | 'waiting';

/**
 * One machine, operated by commands. It has no timer and does no I/O of its own: call `update` every few milliseconds,
 * or the board's lease runs out and the machine stops.
 */
export class Controller {
  private readonly rig: Rig;
  private readonly runs: Runs;
  private readonly supervisor: Supervisor;
  private readonly gate: Gate;
  private readonly operations: Operations;
  private readonly onCustom: RunOptions['onCustom'];

  constructor(options: ControllerOptions) {
    this.onCustom = options.onCustom;
    this.rig = new Rig(options.board, options.kind, options.files);
    this.runs = new Runs(this.rig, options);
    this.supervisor = new Supervisor(this.rig, this.runs);
    this.gate = new Gate(this.rig, this.runs, this.supervisor);
    const tables = new Tables(this.rig, options.onEdit);
    this.operations = new Operations(this.rig, this.runs, this.supervisor, this.gate, tables);
    if (options.memory) this.runs.history = recall(this.rig, options.memory);
  }

  /** As of the last update. */
  get status(): ControllerStatus {
    return report(this.rig, this.runs, this.supervisor, this.gate.safetyNotice);
  }

  /** `status.state`, without the cost of the rest. */
  get state(): MachineState {
    return this.supervisor.state;
  }

  /** `status.activity`, without the cost of the rest. */
  get activity(): Activity | undefined {
    return this.supervisor.task?.activity;
  }

  /** Whether the board has carried out and confirmed all that it was sent, such as the switching off in an alarm. */
  get isSettled(): boolean {
    return this.rig.link.isAtRest;
  }

  /** With the positions that have been copied into them. */
  get files(): MachineFiles {
    return this.rig.profile.files;
  }

  /** What should outlast this process. */
  get memory(): MachineMemory {
    return remember(this.rig, this.runs.history);
  }

  /** How a program would be read if it began now, for drawing it. */
  get programOptions(): ProgramOptions {
    return presentOptions(this.rig);
  }

  /** Takes a command or refuses it, and never waits. */
  execute(command: OperatorCommand): Reply {
    return replyTo(() => {
      const fault = commandFault(command);
      if (fault) throw new Refusal('bad-command', fault);
      this.operations.perform(command);
    });
  }

  /** Loads a program between runs, and begins to check it. `undefined` closes the one that is loaded. */
  load(program: LoadableProgram | undefined): Reply {
    return replyTo(() => this.gate.betweenRuns(() => this.runs.load(program)));
  }

  /** Whether `load` would be taken now, for a host that has work to do before it. */
  mayLoad(): Reply {
    return replyTo(() => this.gate.betweenRuns(() => undefined));
  }

  /** Whether the check has found what would bar an `unattended` start, for a host that would home first. */
  mayRunUnattended(): Reply {
    return replyTo(() => {
      const origin = this.runs.loaded?.manualChange;
      if (origin && this.rig.kind === 'port') throw needsOperator(origin);
    });
  }

  /**
   * Takes up an edited setup or tooling while the machine stands. What changes the reading of a program, other
   * than tools and offsets, waits for the end of a run. Other wiring or limits need a new board.
   */
  setFiles(files: MachineFiles): Reply {
    const take = (): void => this.rig.setFiles(files);
    // A held run is read again with the new offsets, and must come out as the same lines.
    const readsAlike = readsProgramsAlike(this.files, files);
    return replyTo(() => (readsAlike ? this.gate.atRest(take) : this.gate.betweenRuns(take)));
  }

  /** Tells the operator something on the host's behalf. */
  notify(severity: Notice['severity'], text: string): void {
    this.rig.notices.add(severity, text);
  }

  /** Reads the board, and does a slice of whatever is under way. */
  update(): Workload {
    const { runs, supervisor } = this;
    const wait = supervisor.update();
    for (const command of this.rig.customCommands.splice(0)) this.onCustom?.(command);
    if (wait === 'computing') return 'computing';
    if (!supervisor.task && !runs.isUnderWay) runs.loaded?.refresh();
    return runs.loaded?.work() ? 'preparing' : 'waiting';
  }
}

function replyTo(action: () => void): Reply {
  try {
    action();
    return { ok: true };
  } catch (error) {
    if (error instanceof Refusal) return { ok: false, code: error.code, error: error.message };
    throw error;
  }
}
