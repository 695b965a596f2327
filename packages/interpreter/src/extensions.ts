import type { Origin, Point } from './commands.js';
import type { Modes, WorkState } from './work-state.js';

/** What an embedder's code can see and do. Points are in program coordinates and millimetres. */
export interface CodeContext {
  readonly origin: Origin;
  readonly modes: Modes;
  readonly work: WorkState;
  readonly position: Point;
  /** Takes the line's word of this letter, as it was written. An axis word that is taken moves nothing. */
  word(letter: string): number | undefined;
  /** A rapid move; the axes that are left out stay. */
  rapid(to: Partial<Point>): void;
  /** A move at the feedrate in force. */
  feed(to: Partial<Point>): void;
  /** Gives a `custom` command. */
  emit(name: string, data?: unknown): void;
  /** Refuses the line, which then has no effect. */
  fail(message: string, remedy?: string): never;
}

/** The types of the language, as an embedder's function sees them. */
export type ValueType = 'number' | 'boolean' | 'string';

/** An embedder's function. Calls are checked against these types at load. */
export interface FunctionExtension {
  readonly parameters: readonly ValueType[];
  readonly returns: ValueType;
  /** What it throws becomes an error on the calling line. */
  call(...values: (number | boolean | string)[]): number | boolean | string;
}

/**
 * An embedder's additions to the language. A line may be run more than once, to check it or after a rewind, so they
 * should act only through what they return and emit. A name that the language already has is a `RangeError`.
 */
export interface Extensions {
  /** By name, such as `G12` or `M200`. Each runs after the line's modes are set, and before its move. */
  readonly codes?: Readonly<Record<string, (context: CodeContext) => void>> | undefined;
  /** By name, of two letters or more, in any case. */
  readonly functions?: Readonly<Record<string, FunctionExtension>> | undefined;
}
