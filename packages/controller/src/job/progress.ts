import type { Modes, Origin, Point, Spindle, ToolChange, WorkState } from '@burin/interpreter';
import { isMove, type ToolpathItem, type ToolpathMove } from '@burin/planner';
import { isSwitch, spindleAfter } from '../setup/output-rules.js';
import type { RunStart } from './record.js';

export function isWithin(origin: Origin | undefined, block: number): boolean {
  return origin !== undefined && (origin.block === block || isWithin(origin.caller, block));
}

/** The line of the main program that a command came from, or that called it. */
export function outermost(origin: Origin): Origin {
  return origin.caller ? outermost(origin.caller) : origin;
}

/** Where the program last put an axis that a tool's length bears on. */
export interface Placing {
  at: number;
  tool: number;
  /** The program has asked for a change by hand since. */
  isBeforeChange: boolean;
}

/** What follows from the items of a run that are behind it, whether the machine ran them or a replay passed them. */
export class Progress {
  work: WorkState;
  modes: Modes | undefined;
  spindle: Spindle;
  /** Moves and dwells. */
  motions = 0;
  /** The farthest that the program has gone up, and out on a lathe. It is clear of the work there. */
  clearZ = -Infinity;
  clearX = -Infinity;
  /** Of the last feed move, and of the last one that went down. */
  feed: number | undefined;
  plungeFeed: number | undefined;
  /** The line that began the compensated contour that the tool is on, or has yet to leave. */
  contourBlock: number | undefined;
  /** The automatic change whose macro is running. */
  toolChange: ToolChange | undefined;
  readonly placed: Readonly<Record<'x' | 'z', Placing>>;
  /** A crossing is never lower than this, though a program may never come up so far again. */
  readonly startedAt: Point;

  constructor({ work, spindle, position }: RunStart) {
    const placing = (at: number): Placing => ({ at, tool: work.tool, isBeforeChange: false });
    this.placed = { x: placing(position.x), z: placing(position.z) };
    this.startedAt = position;
    this.work = work;
    this.spindle = spindle;
  }

  /** The item is next, or under way. */
  reach({ origin }: ToolpathItem): void {
    if (this.toolChange && !isWithin(origin, this.toolChange.origin.block)) this.toolChange = undefined;
  }

  pass(item: ToolpathItem): void {
    this.reach(item);
    if (isMove(item)) {
      this.passMove(item);
    } else if (item.kind === 'dwell' || item.kind === 'probe') {
      this.motions += 1;
    } else if (item.kind === 'tool-change' && item.automatic) {
      this.toolChange = item;
    } else if (item.kind === 'tool-change') {
      for (const placing of Object.values(this.placed)) placing.isBeforeChange = true;
    } else if (isSwitch(item)) {
      this.spindle = spindleAfter(item, this.spindle);
    } else if (item.kind === 'state') {
      this.work = item.work;
      this.modes = item.modes;
      if (item.modes.cutterCompensation !== 'off') this.contourBlock ??= item.origin.block;
    }
  }

  /** Takes over an earlier reading's clearance, from before the offsets changed by `shift`. */
  shiftClearance(earlier: Progress, shift: Point): void {
    this.clearX = earlier.clearX + shift.x;
    this.clearZ = earlier.clearZ + shift.z;
  }

  private passMove(move: ToolpathMove): void {
    this.motions += 1;
    if (this.modes?.cutterCompensation === 'off') this.contourBlock = undefined;
    this.place(move, 'x');
    this.place(move, 'z');
    if (this.toolChange) return;
    this.clearZ = Math.max(this.clearZ, move.to.z);
    this.clearX = Math.max(this.clearX, move.to.x);
    if (move.kind === 'rapid' || move.kind === 'thread') return;
    this.clearZ = Math.max(this.clearZ, move.from.z);
    this.feed = move.feed;
    if (move.to.z < move.from.z) this.plungeFeed = move.feed;
  }

  private place(move: ToolpathMove, axis: 'x' | 'z'): void {
    if (move.kind === 'rapid' && move.to[axis] === move.from[axis]) return;
    const placing = this.placed[axis];
    placing.at = move.to[axis];
    placing.tool = this.work.tool;
    placing.isBeforeChange = false;
  }
}
