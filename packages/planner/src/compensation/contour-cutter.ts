import type { Action, Compensation, Point } from '@burin/interpreter';
import { goesNowhere, samePoint } from '../geometry.js';
import { tolerancesFor } from './contour.js';
import { distance } from './curve.js';
import { type Cutter, HeldContour } from './held-contour.js';
import type { ContourMove } from './held-moves.js';
import { Tool } from './tool.js';

/** Levels that differ by less than this, in millimetres, are one. */
const SAME_LEVEL = 1e-6;

/** All that runs under one G41 or G42. It makes one contour, and a new one each time the tool lifts clear and crosses. */
export class ContourCutter {
  private held: HeldContour | undefined;
  private overflowed = false;
  private programmed: Point | undefined;
  /** The highest level, on the axis normal to the plane, at which the tool has cut along the held contour. */
  private highestCut = -Infinity;
  private lifted = false;

  /** `position` is where the tool really stands, if that is not where the program has put it. */
  constructor(
    readonly mode: Compensation,
    public position: Point | undefined,
    private readonly cutter: Cutter,
  ) {}

  /** Whether the tool stands at the level of its last move along a wall. */
  get atWall(): boolean {
    return this.highestCut > -Infinity && !this.lifted;
  }

  get size(): number {
    return this.held?.size ?? 0;
  }

  addMove(move: ContourMove): void {
    const { origin, from, tolerance } = move;
    // A faulty line leaves a gap in the program. Bridging it keeps that one fault from causing others here.
    if (this.held && !samePoint(this.programmed ?? from, from)) {
      this.take({ kind: 'rapid', origin, from: this.programmed ?? from, to: from, tolerance });
    }
    this.programmed = move.to;
    this.take(move);
  }

  private take(move: ContourMove): void {
    const { projection, emit } = this.cutter;
    const [from, to] = [move.from[projection.normal], move.to[projection.normal]];
    const crosses = projection.movesInPlane(move);
    if (crosses && this.startsAnew(move, from)) this.release();
    if (!crosses && to !== from) this.lifted = to > from;
    if (this.held) {
      this.held.addMove(move);
      if (!crosses) return;
      this.lifted = false;
      if (move.kind !== 'rapid') this.highestCut = Math.max(this.highestCut, Math.min(from, to));
    } else if (!this.overflowed && (crosses || (goesNowhere(move) && !move.machineAxes && !projection.isIdle(move)))) {
      this.highestCut = -Infinity;
      this.held = new HeldContour(move, this.position ?? move.from, this.cutter);
    } else {
      const tool = new Tool(this.position ?? move.from, projection, emit);
      if (crosses) tool.leave(move);
      else tool.straight(move, tool.place);
      this.position = tool.position;
    }
  }

  addAction(action: Action): void {
    if (this.held) this.held.addAction(action);
    else this.cutter.emit(action);
  }

  release(): void {
    this.position = this.held?.release() ?? this.position;
    this.held = undefined;
  }

  /** After an error, in a contour too long to offset: holds nothing more. */
  giveUp(): void {
    this.position = this.held?.releaseAsProgrammed() ?? this.position;
    this.held = undefined;
    this.overflowed = true;
  }

  /**
   * A rapid after a lift above all that was cut is on its way to another feature. A feed there could be going over a
   * tab, so it counts only where the tool has been all round its contour and is back at the level of its approach.
   */
  private startsAnew(move: ContourMove, level: number): boolean {
    const { held } = this;
    if (!held || !this.lifted || level < this.highestCut + SAME_LEVEL) return false;
    if (move.kind === 'rapid') return true;
    if (this.highestCut === -Infinity) return false;
    const { projection, radius } = this.cutter;
    const entry = held.approach.to[projection.normal];
    const gap = distance(projection.flatten(held.approach.to), projection.flatten(move.from));
    return entry > this.highestCut + SAME_LEVEL && level > entry - SAME_LEVEL && gap <= tolerancesFor(radius).closing;
  }
}
