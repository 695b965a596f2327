import type { Axis, Point } from '@burin/interpreter';

/** Where a position counts from: program zero, machine zero, or the operator's relative zero. */
export type CoordinateSystem = 'program' | 'machine' | 'relative';
/** One of the setup's three jog speeds. */
export type JogRate = 'slow' | 'medium' | 'fast';
/** A coordinate of a position in the tool changer's rack. */
export type RackField = 'x' | 'y' | 'raised' | 'near_grip' | 'grip' | 'near_release' | 'release';

/** Without a feed, a point move is a rapid. */
export interface PointMoveRate {
  /** Millimetres a minute. */
  readonly feed?: number;
  /** Degrees a minute, for the legs that turn A. */
  readonly rotaryFeed?: number;
}

/** Commands that start, stop and steer a program. */
export type RunCommand =
  /**
   * Starts the program, goes on after a hold or a pause, or makes the planned jump. `unattended` says that pauses will be
   * answered without an operator, so that a real board refuses a program with a manual tool change.
   */
  | { readonly kind: 'start'; readonly unattended?: boolean }
  /** Brakes on the path. A program can go on from there; any other move is given up. */
  | { readonly kind: 'hold' }
  /** Brakes, gives up the run and switches every output off. Offsets, tool and position stay good. */
  | { readonly kind: 'stop' }
  /** Stops the pulses at once, even in a thread, and raises an alarm. The motors may slip. */
  | { readonly kind: 'halt' }
  /** Stops a run that is under way, clears an alarm whose cause is gone, and goes back to the first line. */
  | { readonly kind: 'reset' }
  | { readonly kind: 'clear-alarm' }
  /** From 2 to 9,999. */
  | { readonly kind: 'override'; readonly percent: number }
  | ({ readonly kind: 'set-switches' } & Partial<RunSwitches>)
  /** Runs one typed line of G-code. */
  | { readonly kind: 'mdi'; readonly line: string }
  /** Plans where `start` will begin, and moves nothing. `turn` picks a later time that the line runs. */
  | { readonly kind: 'jump'; readonly line: number; readonly file?: string; readonly turn?: number }
  /** Plans a jump to the line at which the last run broke off. */
  | { readonly kind: 'jump-to-interruption' }
  | { readonly kind: 'cancel-jump' };

/** Commands that move the machine by hand. */
export type MoveCommand =
  | { readonly kind: 'jog'; readonly axis: Axis; readonly distance: number; readonly rate?: JogRate }
  /** One motor step. */
  | { readonly kind: 'jog-step'; readonly axis: Axis; readonly direction: 1 | -1 }
  /** Goes on only while `jog-keep-alive` comes about every 0.1 s. */
  | { readonly kind: 'jog-start'; readonly axis: Axis; readonly direction: 1 | -1; readonly rate?: JogRate }
  | { readonly kind: 'jog-keep-alive' }
  | { readonly kind: 'jog-stop' }
  /** To any point, in the safe order. Axes that are left out stay. */
  | ({
      readonly kind: 'move-to';
      readonly position: Partial<Point>;
      readonly system: CoordinateSystem | 'incremental';
    } & PointMoveRate)
  /** To one of `ControllerStatus.points`. */
  | ({ readonly kind: 'move-to-point'; readonly name: string } & PointMoveRate)
  | { readonly kind: 'home'; readonly axes?: readonly Axis[] }
  /** Takes the zero that homing found, where its report left the choice open. */
  | { readonly kind: 'adopt-home' };

/** Commands that set coordinates, or copy the position into the setup or tooling. None moves or saves anything. */
export type CoordinateCommand =
  | { readonly kind: 'zero'; readonly system: CoordinateSystem; readonly axes?: readonly Axis[] }
  | { readonly kind: 'set-coordinates'; readonly system: 'program' | 'relative'; readonly position: Partial<Point> }
  | { readonly kind: 'clear-machine-zero' }
  /** Where there is no real work to touch off on: shifts program zero until the loaded toolpath is within the envelope. */
  | { readonly kind: 'fit-program' }
  /** `name` is `G54` to `G59` or `P1` to `P100`. */
  | { readonly kind: 'copy-to-fixture-offset'; readonly name: string; readonly axes?: readonly Axis[] }
  | {
      readonly kind: 'copy-to-tool-offset';
      readonly tool: number;
      readonly system: CoordinateSystem;
      readonly axes: readonly Axis[];
    }
  | {
      readonly kind: 'copy-to-reference-point';
      readonly point: number;
      readonly system: 'program' | 'machine';
      readonly axes?: readonly Axis[];
    }
  | { readonly kind: 'copy-to-rack-position'; readonly position: number; readonly fields: readonly RackField[] };

/** Commands about the tool in the spindle, and its offset. */
export type ToolCommand =
  /** Makes it the current tool and applies its offset. With an automatic changer, fetches it first. */
  | { readonly kind: 'select-tool'; readonly tool: number }
  /** Says which tool is in the spindle, with no motion. It settles a tool change that was broken off. */
  | { readonly kind: 'declare-tool'; readonly tool: number }
  | { readonly kind: 'tool-offset-mode'; readonly mode: 'G43' | 'G44' | 'G49' }
  /** Senses the length of the current tool, or of the one that a paused M06 asks for. */
  | { readonly kind: 'measure-tool' };

/** All that an operator can ask. Plain data, in millimetres, degrees and minutes. */
export type OperatorCommand =
  | RunCommand
  | MoveCommand
  | CoordinateCommand
  | ToolCommand
  | { readonly kind: 'output'; readonly line: number; readonly on: boolean }
  /** A real board moves and switches nothing before this. */
  | { readonly kind: 'accept-safety-notice' };

/** The operator's choices of how a program runs. */
export interface RunSwitches {
  /** Pauses after each line that does something. */
  readonly singleStep: boolean;
  /** Runs lines that begin with `/`. */
  readonly optionalLines: boolean;
  /** Pauses at M01. */
  readonly optionalStops: boolean;
}

/** Whether a command was taken. One that takes time may still fail; see `ControllerStatus.failure`. */
export type Reply = { readonly ok: true } | ({ readonly ok: false } & Failure);

/** Why a command was refused, or did not finish. */
export interface Failure {
  /** Stable and kebab-case, such as `interlock`. */
  readonly code: string;
  /** What is wrong and the way out. */
  readonly error: string;
}
