import type { Point } from './commands.js';
import type { Modes, WorkState } from './work-state.js';

/**
 * An interpreter's whole state between two lines. It is plain data that survives JSON and structured cloning, and any
 * interpreter of the same text can rewind to it.
 */
export interface Checkpoint {
  /** How many lines had run. */
  readonly block: number;
  /** In machine coordinates. */
  readonly position: Point;
  readonly work: WorkState;
  readonly modes: Modes;
  /** The rest, whose shape may change between releases. */
  readonly details: unknown;
}
