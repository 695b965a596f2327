import type { Axis, Diagnostic, Modes, Point, Spindle, Units, WorkState } from '@burin/interpreter';
import type { Bounds } from '@burin/planner';
import type { Failure, RunSwitches } from './commands.js';

/**
 * `running` is any activity, braking included. `held` and `paused` are at rest with a program that can go on: the first
 * at the operator's wish, the second at the program's or after a single step.
 */
export type MachineState = 'connecting' | 'idle' | 'running' | 'held' | 'paused' | 'alarm' | 'closed';

/** What the machine is busy with. */
export type Activity =
  | 'program'
  | 'mdi'
  | 'jog'
  | 'point-move'
  | 'homing'
  | 'tool-change'
  | 'tool-sensing'
  | 'switching'
  | 'scanning'
  | 'stopping';

/** Offline, probes run to their end and input waits pass. The virtual board acts as a real machine would. */
export type BoardKind = 'offline' | 'virtual' | 'port';

/** How far the counted position can be relied on. */
export type PositionTrust = 'exact' | 'may-have-slipped' | 'lost';

/** The loaded program: its check, its timing and how far it has run. */
export interface ProgramStatus {
  readonly name: string;
  /** Rises with each load. */
  readonly revision: number;
  /** `unchecked` after an instant load. */
  readonly check: 'checking' | 'passed' | 'failed' | 'unchecked';
  /** From 0 to 1. */
  readonly checkProgress: number;
  readonly diagnostics: readonly Diagnostic[];
  /** In machine coordinates. */
  readonly bounds?: Bounds | undefined;
  /** From the planner, at the present override. Missing until it has been worked out. */
  readonly totalSeconds?: number | undefined;
  readonly secondsToGo?: number | undefined;
  /** The machine's time since the run began, holds and pauses left out. */
  readonly elapsedSeconds: number;
  /** From 0 to 1, by time. */
  readonly progress: number;
  /** How many of the program's moves and dwells are done, in the order that its toolpath gives them. */
  readonly motionsDone: number;
  /** True from the end of a whole run until the next start or reset. */
  readonly finished: boolean;
  /** How many whole runs there have been since the load. */
  readonly completedRuns: number;
}

/** Why a program waits for the operator. */
export interface PauseStatus {
  readonly reason: 'program' | 'optional' | 'tool-change' | 'step';
  readonly message: string;
  /** The tool to put in. */
  readonly tool?: number | undefined;
}

/** What M100 or M101 is waiting for. */
export interface AwaitedInput {
  readonly line: number;
  readonly until: 'normal' | 'tripped';
  /** False where only the input can end the wait. */
  readonly timesOut: boolean;
}

/** One step of the way to a jump's line. */
export interface ApproachStep {
  readonly kind: 'tool' | 'lift' | 'switch' | 'cross' | 'descend' | 'feed';
  /** In words, in the setup's unit. */
  readonly description: string;
  /** Where it moves to, in machine coordinates. */
  readonly to?: Point | undefined;
}

/** Where `start` will begin after a jump, and how it will get there. */
export interface JumpPlan {
  readonly file: string;
  readonly line: number;
  readonly turn: number;
  /** The modes, offsets and tool that the jump restores, in words. */
  readonly restores: string;
  readonly approach: readonly ApproachStep[];
}

/** What the last homing found. */
export interface HomingReport {
  /** Where the new zero lies in the old machine coordinates. Empty at the first homing. */
  readonly discrepancy: Partial<Point>;
  readonly withinTolerance: boolean;
  readonly attempts: number;
  /** False while `adopt-home` is open. */
  readonly adopted: boolean;
  /** Whether the setup wants this report shown. */
  readonly show: boolean;
}

/** A fault that stops the machine until it is cleared. */
export interface Alarm {
  readonly code: string;
  readonly message: string;
}

/** Something to tell the operator that needs no answer. */
export interface Notice {
  /** Rises by one with each notice. */
  readonly id: number;
  readonly severity: 'info' | 'warning' | 'error';
  readonly text: string;
}

/** A place in the point list. */
export interface NamedPoint {
  readonly name: string;
  /** In machine coordinates. Missing while the point is not known. */
  readonly position?: Point | undefined;
}

/** What the machine has done, never what was read ahead. Plain data, in millimetres, degrees, seconds and mm/min. */
export interface ControllerStatus {
  readonly state: MachineState;
  readonly activity?: Activity | undefined;
  /** A hold or a stop was asked for, and the machine is not at rest yet. */
  readonly braking: boolean;
  /** What a running machine that stands still is waiting for, in words. */
  readonly waitingFor?: string | undefined;
  readonly awaitedInput?: AwaitedInput | undefined;
  readonly board: BoardKind;
  /** The text to show before `accept-safety-notice`, while that is due. */
  readonly safetyNotice?: string | undefined;
  /** The machine's clock. */
  readonly seconds: number;

  /** The setup's unit, for display. */
  readonly units: Units;
  readonly axes: readonly Axis[];
  readonly fourthAxis: 'rotary' | 'linear';
  /** Until `homed`, it counts from where the machine stood at the start, and a screen shows it as unset. */
  readonly machine: Point;
  readonly program: Point;
  readonly relative: Point;
  readonly distanceToGo: Point;
  readonly steps: Point;
  /** Machine zero is set, by homing or by hand. */
  readonly homed: boolean;
  readonly positionTrust: PositionTrust;
  /** The travel that guards every move, on the axes where one does. */
  readonly envelope: Readonly<Partial<Record<Axis, { readonly min: number; readonly max: number }>>>;
  readonly points: readonly NamedPoint[];

  readonly work: WorkState;
  readonly modes: Modes;
  readonly tool: { readonly number: number; readonly description: string; readonly diameter: number };
  /** An automatic tool change was broken off. Nothing runs until `declare-tool`. */
  readonly toolInDoubt: boolean;
  /** Where the setup names the chuck's output. */
  readonly chuck?: 'open' | 'closed' | undefined;
  readonly spindle: Spindle;
  /** Turns a minute, where there is an index input. */
  readonly measuredSpindleSpeed?: number | undefined;
  /** Of the move under way; 0 in a rapid. */
  readonly programmedFeed: number;
  readonly actualFeed: number;
  readonly overridePercent: number;
  readonly switches: RunSwitches;
  /** The lines that are tripped. */
  readonly inputs: readonly number[];
  /** The lines that are on. */
  readonly outputs: readonly number[];

  readonly loaded?: ProgramStatus | undefined;
  /** The line of the loaded file that is running, or that called what is running; 0 before a run. */
  readonly line: number;
  /** The running line, where it lies in an included file or a macro. */
  readonly innerLine?: { readonly file: string; readonly line: number } | undefined;
  readonly pause?: PauseStatus | undefined;
  readonly jump?: JumpPlan | undefined;
  /** Where the last run broke off, in this process or an earlier one. `jump-to-interruption` takes it up. */
  readonly interruption?: { readonly file: string; readonly line: number } | undefined;
  readonly homing?: HomingReport | undefined;
  readonly alarm?: Alarm | undefined;
  /** Why the last activity did not finish. The next one clears it. */
  readonly failure?: Failure | undefined;
  /** The latest few, oldest first. */
  readonly notices: readonly Notice[];
}
