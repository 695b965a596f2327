import type { Plane, Point } from './commands.js';

/** The unit of the lengths in a program. */
export type Units = 'mm' | 'in';

/**
 * What a program inherits from the machine and leaves to it, in millimetres.
 * Machine position = program position + `programZero` + `Modes.localOffset` + `toolOffset`.
 */
export interface WorkState {
  /** The zero in force, as a machine position. */
  readonly programZero: Point;
  /** What set it: `operator`, `G92`, `G54` to `G59`, or `P1` to `P100` for G54.1. */
  readonly zeroSource: string;
  /** The operator's hand-set zero. */
  readonly operatorZero: Point;
  /** The fixture offset that G92.1 goes back to; none means the operator's zero. */
  readonly lastFixture?: string | undefined;
  /** 0 for none. */
  readonly tool: number;
  readonly toolOffsetMode: 'G43' | 'G44' | 'G49';
  /** The tool whose offset is applied. It lags `tool` between an M06 and its G43. */
  readonly toolOffsetTool: number;
  /** As applied, sign included. */
  readonly toolOffset: Point;
}

/** The modes that start afresh with each program. The motion mode and F show in the moves themselves. */
export interface Modes {
  readonly units: Units;
  readonly plane: Plane;
  readonly distance: 'absolute' | 'incremental';
  readonly feedMode: 'per-minute' | 'per-revolution' | 'inverse-time';
  readonly cycleReturn: 'initial' | 'r-level';
  readonly cutterCompensation: 'left' | 'right' | 'off';
  /** G7. */
  readonly diameterMode: boolean;
  readonly overridable: boolean;
  /** G52, in millimetres. */
  readonly localOffset: Point;
}
