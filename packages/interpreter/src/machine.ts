import type { Axis, Point } from './commands.js';
import type { Units } from './work-state.js';

/** A tool's entry. The offset is what G43 adds. */
export interface ToolData {
  readonly description: string;
  readonly diameter: number;
  readonly offset: Point;
}

/** A stored program zero, as a machine position. */
export interface FixtureOffsetData {
  readonly description: string;
  readonly offset: Point;
}

/** Where G28 or G30 goes. */
export interface ReferencePointData {
  readonly description: string;
  readonly coordinates: 'machine' | 'program';
  readonly position: Point;
}

/** One place in the tool rack, in machine coordinates. */
export interface RackPositionData {
  /** The tool that belongs here; 0 for none. */
  readonly tool: number;
  readonly x: number;
  readonly y: number;
  readonly raised: number;
  readonly nearGrip: number;
  readonly grip: number;
  readonly nearRelease: number;
  readonly release: number;
}

/** An M-code that the machine defines. Without a macro it switches outputs. */
export interface MCodeData {
  readonly macro?: string | undefined;
}

/** What the interpreter knows of a machine. Plain data, in millimetres and minutes; every field has a default. */
export interface MachineDescription {
  readonly type: 'mill' | 'lathe';
  /** The unit at the start of a program. */
  readonly units: Units;
  /** A word for any other axis is an error. */
  readonly axes: readonly Axis[];
  /** A rotary fourth axis is called A, a linear one W. */
  readonly fourthAxis: 'rotary' | 'linear';
  /** How F is read on a move that turns A. */
  readonly rotaryFeed: 'degrees' | 'linear';
  /** For the linear reading: the rotary axis runs along `along`, through this point in program coordinates. */
  readonly rotaryAxis: { readonly along: 'x' | 'y' | 'z'; readonly through: Point };
  /** Splits a move of all four axes into one of Z and one of the rest. */
  readonly splitFourAxisMoves: boolean;
  /** The end of each axis at which it homes. */
  readonly homeEnd: Readonly<Record<Axis, 'positive' | 'negative'>>;
  /** The axes that move together in a point move; see `safeOrder`. */
  readonly interpolatedAxes: readonly Axis[];
  readonly pathTolerance: number;
  /** How far the two radii of an arc may differ, by the program's unit: each in its own unit. */
  readonly arcTolerance: { readonly mm: number; readonly in: number; readonly fraction: number };
  readonly dwellUnit: 'seconds' | 'milliseconds';
  readonly maxDwellSeconds: number;
  readonly runOptionalLines: boolean;
  readonly undefinedMCodes: 'error' | 'warn';
  /** By code without leading zeros, such as `M3`. A macro for `M6` is the automatic tool changer. */
  readonly mCodes: Readonly<Record<string, MCodeData>>;
  readonly tools: Readonly<Record<number, ToolData>>;
  /** By `G54` to `G59` and `P1` to `P100`. */
  readonly fixtureOffsets: Readonly<Record<string, FixtureOffsetData>>;
  /** 1 is G28's. */
  readonly referencePoints: Readonly<Record<number, ReferencePointData>>;
  readonly rack: Readonly<Record<number, RackPositionData>>;
  readonly toolChange: {
    readonly feedrate: number;
    readonly checkPower: boolean;
    readonly powerInput: number;
    readonly powerOnWhenNormal: boolean;
  };
  readonly hasSpindleEncoder: boolean;
}
