import type { Diagnostic } from '@burin/gcode-parser';
import type { Action, ArcMove, FeedMove, MoveBase, RapidMove, Request } from '@burin/interpreter';

/** One threading pass: a straight move whose Z follows the spindle. */
export interface ThreadMove extends MoveBase {
  readonly kind: 'thread';
  /** Millimetres of Z a turn. */
  readonly lead: number;
  /** The groove passes this Z, give or take whole leads, as the spindle passes its index. It carries the flank shift. */
  readonly indexZ: number;
  /** The commanded S in turns a minute, for planning where no measured speed is at hand. */
  readonly spindleSpeed: number;
}

/** A move of the tool's centre. Each starts where the one before it ended. */
export type ToolpathMove = RapidMove | FeedMove | ArcMove | ThreadMove;

/** A program after cycles, threading and cutter compensation. */
export type ToolpathItem = ToolpathMove | Action | Request;

/** A step of a pipeline. It hands its results to a callback, as soon as later input can no longer change them. */
export interface Stage<Input> {
  /** Takes the next item. */
  push(item: Input): void;
  /** There is no more input: gives out whatever was held back. */
  end(): void;
}

/** Where a stage hands its results. */
export interface Sink<Item = ToolpathItem> {
  /** Hears of each result, in order. */
  readonly onItem: (item: Item) => void;
  /** After an error a stage goes on, so that one pass finds every fault, but its output must not be run. */
  readonly onDiagnostic: (diagnostic: Diagnostic) => void;
}

/** Tells the moves of a toolpath from its actions and requests. */
export function isMove(item: ToolpathItem): item is ToolpathMove {
  const { kind } = item;
  return kind === 'feed' || kind === 'arc' || kind === 'rapid' || kind === 'thread';
}
