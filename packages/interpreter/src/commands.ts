import type { Modes, WorkState } from './work-state.js';

/** Millimetres. `a` is the fourth axis: degrees if it is rotary (A), millimetres if it is linear (W). */
export interface Point {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly a: number;
}

/** `a` is the fourth axis, whether it is called A or W. */
export type Axis = keyof Point;

/** Named so that the first axis turns into the second counterclockwise, looking down the third from plus to minus. */
export type Plane = 'xy' | 'zx' | 'yz';

/** The line that a command came from. */
export interface Origin {
  readonly file: string;
  readonly line: number;
  /** How many lines had run, this one included. It tells the turns of a loop apart, and is the same in every replay. */
  readonly block: number;
  /** The M98 or macro M-code that led here. */
  readonly caller?: Origin | undefined;
}

/**
 * Marks motion that must not be held half way, such as a tap or a threading pass. A hold keeps an `opens` move from
 * starting; once it has started, it and the `continues` items after it run to their end.
 */
export type Commitment = 'opens' | 'continues';

/** What all moves have. Points are in machine coordinates, and a lathe's `x` is a radius. */
export interface MoveBase {
  readonly origin: Origin;
  readonly from: Point;
  readonly to: Point;
  /** How far continuous contouring may leave this move, in mm. At 0 the move is exact and ends at rest. */
  readonly tolerance: number;
  readonly commitment?: Commitment | undefined;
  /**
   * On G27, G53, and G28 or G30 to a point in machine coordinates: the axes that go to a place on the machine, whatever
   * the program's zero. Such a move is given even where it goes nowhere.
   */
  readonly machineAxes?: readonly Axis[] | undefined;
  /**
   * With the option `markAxes`: the axes that the program sends to a coordinate, so that they get there from wherever
   * they stand. The others keep still or move by increments. Such a move is given even where it goes nowhere.
   */
  readonly namedAxes?: readonly Axis[] | undefined;
}

/** What moves at a programmed rate have. */
export interface Fed {
  /**
   * Millimetres a minute along the XYZ path, whichever way F was read; the fourth axis keeps pace. Where the XYZ path is
   * shorter than 1e-9 mm, the fourth axis's own unit a minute.
   */
  readonly feed: number;
  /** False under DisableFO and in taps. */
  readonly overridable: boolean;
}

/** A straight move at the speed of the axes. */
export interface RapidMove extends MoveBase {
  readonly kind: 'rapid';
}

/** A straight move at a programmed rate. */
export interface FeedMove extends MoveBase, Fed {
  readonly kind: 'feed';
  /** It is a G38.2 that runs to its end, because the run is offline. */
  readonly probing?: true | undefined;
}

/** At most one turn. The radius, the third axis and the fourth all change evenly with the angle. */
export interface ArcMove extends MoveBase, Fed {
  readonly kind: 'arc';
  /** On the axes outside the plane it equals `from`. */
  readonly center: Point;
  readonly plane: Plane;
  readonly clockwise: boolean;
  /** Radians, above 0 and up to 2π. */
  readonly sweep: number;
}

/** One hole of a drilling cycle. Levels lie on the axis normal to the plane; `to` is the hole at its return level. */
export interface DrillCycle extends MoveBase, Fed {
  readonly kind: 'drill-cycle';
  readonly code: 'G73' | 'G81' | 'G82' | 'G83' | 'G84' | 'G85' | 'G86' | 'G89';
  readonly plane: Plane;
  /** The R level. */
  readonly top: number;
  readonly bottom: number;
  /** Depth of each peck; 0 where the cycle has none. */
  readonly peck: number;
  readonly dwellSeconds: number;
  /** How the spindle turns before the hole, and after it again. */
  readonly spindle: Spindle;
}

/** A whole G76. It ends where it starts. */
export interface ThreadCycle extends MoveBase {
  readonly kind: 'thread-cycle';
  /** Machine X of the root at the end of the thread. */
  readonly rootX: number;
  readonly endZ: number;
  readonly height: number;
  readonly firstDepth: number;
  /** Millimetres a turn. */
  readonly lead: number;
  /** How much larger the root's radius is where the thread starts than where it ends. */
  readonly taper: number;
  /** The tool's included angle, in degrees. */
  readonly toolAngle: number;
  readonly method: 1 | 2 | 3 | 4;
  /** The commanded S, in turns a minute. */
  readonly spindleSpeed: number;
}

/** G40, G41 or G42. The moves after it are still as programmed; the planner offsets them. */
export interface Compensation {
  readonly kind: 'compensation';
  readonly origin: Origin;
  readonly side: 'left' | 'right' | 'off';
  readonly radius: number;
  readonly plane: Plane;
}

/** A wait at rest. */
export interface Dwell {
  readonly kind: 'dwell';
  readonly origin: Origin;
  readonly seconds: number;
  readonly commitment?: Commitment | undefined;
}

/** M00, or M01 when `optional`. */
export interface Pause {
  readonly kind: 'pause';
  readonly origin: Origin;
  readonly optional: boolean;
  readonly message: string;
}

/** How the spindle turns. */
export interface Spindle {
  readonly direction: 'clockwise' | 'counterclockwise' | 'off';
  /** Turns a minute. It is kept while the spindle is off. */
  readonly speed: number;
}

/** M03, M04 or M05, with the S in force. */
export interface SpindleSwitch extends Spindle {
  readonly kind: 'spindle';
  readonly origin: Origin;
  /** Set on the reversals within a tap, which take no delay. */
  readonly commitment?: Commitment | undefined;
}

/** A new S. It switches nothing on. */
export interface SpindleSpeed {
  readonly kind: 'spindle-speed';
  readonly origin: Origin;
  readonly speed: number;
}

/** M07, M08 or M09. */
export interface CoolantSwitch {
  readonly kind: 'coolant';
  readonly origin: Origin;
  readonly coolant: 'mist' | 'flood' | 'off';
}

/** Any other M-code that the machine defines as switching output lines. */
export interface OutputSwitch {
  readonly kind: 'output';
  readonly origin: Origin;
  /** Without leading zeros, such as `M50`. */
  readonly code: string;
}

/**
 * M06. A manual change follows a command that stops the spindle, and the operator makes it. An automatic one only
 * announces the machine's M6 macro, whose commands follow.
 */
export interface ToolChange {
  readonly kind: 'tool-change';
  readonly origin: Origin;
  readonly tool: number;
  readonly description: string;
  readonly automatic: boolean;
}

/** M100 (`normal`) or M101 (`tripped`). */
export interface InputWait {
  readonly kind: 'input-wait';
  readonly origin: Origin;
  readonly input: number;
  readonly until: 'normal' | 'tripped';
  readonly timeoutSeconds?: number | undefined;
  readonly message: string;
}

/** G38.2 on a machine. The interpreter waits until it is told the contact point. */
export interface ProbeRequest extends MoveBase, Fed {
  readonly kind: 'probe';
}

/** G27 on a machine. The interpreter waits until it is told where homing ended. */
export interface HomeRequest {
  readonly kind: 'home';
  readonly origin: Origin;
  /** The axes that the line named; empty for all. */
  readonly axes: readonly Axis[];
}

/**
 * Modes, offsets or the tool have changed. It stands before the moves that it governs, so a machine that applies it on
 * arrival never shows or keeps what was only read ahead.
 */
export interface StateChange {
  readonly kind: 'state';
  readonly origin: Origin;
  readonly modes: Modes;
  readonly work: WorkState;
  /** With the option `markAxes`, on a G92: the axes that it names. */
  readonly zeroedAxes?: readonly Axis[] | undefined;
}

/** The end of the main program, which switches off spindle, torch and coolant. A typed line gives none. */
export interface ProgramEnd {
  readonly kind: 'end';
  readonly origin: Origin;
  /** M30.1. */
  readonly restart: boolean;
}

/** Whatever an embedder's own code emits. It passes through every stage in order. */
export interface CustomCommand {
  readonly kind: 'custom';
  readonly origin: Origin;
  readonly name: string;
  readonly data?: unknown;
}

/** The commands that need no expanding and move nothing by themselves. */
export type Action =
  | Dwell
  | Pause
  | SpindleSwitch
  | SpindleSpeed
  | CoolantSwitch
  | OutputSwitch
  | ToolChange
  | InputWait
  | StateChange
  | ProgramEnd
  | CustomCommand;

/** The commands after which the interpreter waits for an answer. */
export type Request = ProbeRequest | HomeRequest;

/** All that a program can ask of a machine. */
export type Command = RapidMove | FeedMove | ArcMove | DrillCycle | ThreadCycle | Compensation | Action | Request;
