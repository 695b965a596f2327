import type { Units } from '@burin/interpreter';
import { type Bounds, Box, moveLength } from '../geometry.js';
import type { ToolpathMove } from '../toolpath.js';

/** The size of a toolpath, in millimetres and machine coordinates. */
export interface ToolpathSummary {
  /** How many rapids, feeds, arcs and threading passes there are. */
  readonly moves: number;
  /** Of all but the rapids. */
  readonly feedLength: number;
  readonly rapidLength: number;
  /** Round every move, the starting point included; nothing where there is no move. */
  readonly bounds: Bounds | undefined;
  /** Round all but the rapids. */
  readonly feedBounds: Bounds | undefined;
  /** The tools that the program loads or cuts with, in order of first use. */
  readonly tools: readonly number[];
  /** The unit of the program's first cut, or else the one in which it ends. */
  readonly units: Units;
}

/** Measures a toolpath as it passes. */
export class Survey {
  private moves = 0;
  private feedLength = 0;
  private rapidLength = 0;
  private readonly feedBox = new Box();
  private readonly rapidBox = new Box();
  private lastBox: Box | undefined;
  private readonly tools = new Set<number>();
  private tool = 0;
  private units: Units = 'mm';

  addMove(move: ToolpathMove): void {
    this.moves++;
    const isRapid = move.kind === 'rapid';
    if (isRapid) this.rapidLength += moveLength(move);
    else this.feedLength += moveLength(move);
    const box = isRapid ? this.rapidBox : this.feedBox;
    if (box !== this.lastBox) {
      this.lastBox = box;
      box.add(move.from);
      if (!isRapid) this.addTool(this.tool);
    }
    box.addMove(move);
  }

  addTool(tool: number): void {
    if (tool > 0) this.tools.add(tool);
  }

  setState(units: Units, tool: number): void {
    if (this.feedLength === 0) this.units = units;
    this.tool = tool;
    this.lastBox = undefined;
  }

  summary(): ToolpathSummary {
    const { moves, feedLength, rapidLength, units } = this;
    const feedBounds = this.feedBox.bounds();
    const all = new Box();
    for (const part of [feedBounds, this.rapidBox.bounds()]) {
      if (!part) continue;
      all.add(part.min);
      all.add(part.max);
    }
    return { moves, feedLength, rapidLength, bounds: all.bounds(), feedBounds, tools: [...this.tools], units };
  }
}
