import type { Action, Axis, InterpreterLimits, InterpreterOptions } from '@burin/interpreter';
import type { ToolpathLimits, ToolpathOptions } from '../create-toolpath.js';
import type { MotionLimits } from '../timing/index.js';

/** How far an axis can go, in machine coordinates. */
export interface TravelRange {
  readonly min: number;
  readonly max: number;
}

/** The seconds that a machine waits at rest on an action; nothing where it changes nothing and motion flows through. */
export type SwitchSeconds = (action: Action) => number | undefined;

/** The limits of the interpreter and of the toolpath stages. */
export type ProgramLimits = Partial<InterpreterLimits> &
  ToolpathLimits & {
    /** How many diagnostics are kept; the rest are counted. Default 1,000. */
    readonly diagnostics?: number | undefined;
  };

/** All that decides how a whole program is read, checked and timed. Everything has a default. */
export interface ProgramOptions
  extends Omit<InterpreterOptions, 'onCommand' | 'onDiagnostic' | 'limits'>,
    Omit<ToolpathOptions, 'limits' | 'hasFailed'> {
  readonly limits?: ProgramLimits | undefined;
  /** An axis that is left out is not checked. */
  readonly travel?: Readonly<Partial<Record<Axis, TravelRange>>> | undefined;
  /**
   * Whether the operator's zero is known in machine coordinates. Where the zero in force is known (a stored fixture
   * offset always is), leaving the travel is an error. Elsewhere a toolpath larger than the travel draws a warning.
   */
  readonly zeroKnown?: boolean | undefined;
  /** The speeds and accelerations of the axes. Default `defaultLimits`. */
  readonly motionLimits?: MotionLimits | undefined;
  /**
   * Makes the function that times actions, anew for each pass over a program, so it may remember what is switched on.
   * By default pauses, tool changes, input waits, outputs, and changes of spindle or coolant stop motion for no time.
   */
  readonly switchSeconds?: (() => SwitchSeconds) | undefined;
  /** M-codes that light a torch or a laser, such as `M50`. A cut after one of them needs no spindle. */
  readonly torchCodes?: readonly string[] | undefined;
  /** The M-codes that the machine runs by itself: `on` before each run of cuts, and `off` before the rapid after it. */
  readonly automaticTorch?: { readonly on: string; readonly off: string } | undefined;
}
