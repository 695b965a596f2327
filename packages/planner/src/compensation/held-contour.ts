import type { Action, Origin, Point } from '@burin/interpreter';
import { radiusAt } from '../geometry.js';
import { type Chain, Contour, tolerancesFor } from './contour.js';
import { comesWithin } from './crossings.js';
import { distance } from './curve.js';
import type { Findings } from './findings.js';
import { Guard } from './guard.js';
import { type ContourMove, HeldMoves } from './held-moves.js';
import { type Offset, offsetContour } from './offset.js';
import { PathWriter } from './path-writer.js';
import type { Projection } from './projection.js';
import { Tool } from './tool.js';

/** What a contour is offset with, and where the result goes. */
export interface Cutter {
  readonly radius: number;
  readonly projection: Projection;
  readonly findings: Findings;
  readonly emit: (item: ContourMove | Action) => void;
}

/** An approach and all that follows it, held until the contour is complete: its last move can change its first. */
export class HeldContour {
  private readonly moves: HeldMoves;
  /** By the move that they follow. */
  private readonly actions = new Map<number, Action[]>();
  private actionCount = 0;

  /** `start` is where the tool really stands. */
  constructor(
    readonly approach: ContourMove,
    private readonly start: Point,
    private readonly cutter: Cutter,
  ) {
    this.moves = new HeldMoves(cutter.projection.plane);
    this.moves.add(approach);
  }

  /** How many moves it holds after the approach, or how many actions if those are more. */
  get size(): number {
    return Math.max(this.moves.count - 1, this.actionCount);
  }

  addMove(move: ContourMove): void {
    this.moves.add(move);
  }

  addAction(action: Action): void {
    const after = this.moves.count - 1;
    const actions = this.actions.get(after) ?? [];
    actions.push(action);
    this.actions.set(after, actions);
    this.actionCount++;
  }

  /** Gives out the offset contour, after any fault of it. Returns where the tool is left. */
  release(): Point {
    const { moves, approach } = this;
    const { radius, projection, emit } = this.cutter;
    const tight = this.reportTightArcs();
    const chain = projection.chainOf(moves);
    if (chain.curves.length === 0) return this.releaseApproach(chain);
    const contour = new Contour(chain, radius, (move) => moves.isRapid(move));
    const offset = offsetContour(contour, radius, new Guard(contour, radius, (move) => moves.levelOf(move)));
    this.reportFaults(contour, offset, tight);
    if (offset.kind === 'jam') return this.releaseAsProgrammed();
    const tool = new Tool(this.start, projection, (move) => {
      if (move.origin === approach.origin) this.checkApproach(move, contour);
      emit(move);
    });
    const { curve, piece } = offset.stretches[0];
    const along = curve.length > 0 ? curve : contour.curves[Math.min(piece >> 1, contour.curves.length - 1)];
    tool.approach(approach, curve.start, along.directionAt(along.start));
    const writer = new PathWriter(contour, offset.stretches, projection, tool);
    this.replay((move, index) => writer.write(move, index));
    return tool.position;
  }

  /** For a contour with no path: what is given out after an error is only there to be looked at. */
  releaseAsProgrammed(): Point {
    const tool = new Tool(this.start, this.cutter.projection, this.cutter.emit);
    tool.leave(this.approach);
    this.replay((move) => tool.leave(move));
    return tool.position;
  }

  /** With no next move to stand beside, the tool stands beside the end of the approach. */
  private releaseApproach(chain: Chain): Point {
    const { radius, projection, emit } = this.cutter;
    const tool = new Tool(this.start, projection, emit);
    const last = projection.curvesOf(this.approach).at(-1);
    if (last) tool.approach(this.approach, last.beside(last.end, radius), last.directionAt(last.end));
    const writer = new PathWriter(chain, [], projection, tool);
    this.replay((move, index) => writer.write(move, index));
    return tool.position;
  }

  private replay(write: (move: ContourMove, index: number) => void): void {
    for (let index = 0; index < this.moves.count; index++) {
      if (index > 0) write(this.moves.get(index), index);
      for (const action of this.actions.get(index) ?? []) this.cutter.emit(action);
    }
  }

  /** Gives the moves that are inside arcs smaller than the tool. */
  private reportTightArcs(): Set<number> {
    const { radius, projection, findings } = this.cutter;
    const least = radius - tolerancesFor(radius).fit;
    const tight = new Set<number>();
    for (let index = 0; index < this.moves.count; index++) {
      const arc = this.moves.isArc(index) ? this.moves.get(index) : undefined;
      if (arc?.kind !== 'arc' || projection.sweepOf(arc) < 0) continue;
      const size = (radiusAt(arc, arc.from) + radiusAt(arc, arc.to)) / 2;
      if (size >= least) continue;
      tight.add(index);
      findings.arcTooSmall(arc.origin, size, index === 0);
    }
    return tight;
  }

  private reportFaults({ moves }: Contour, offset: Offset, tight: ReadonlySet<number>): void {
    const { findings } = this.cutter;
    const originOf = (curve: number): Origin => this.moves.get(moves[curve]).origin;
    if (offset.kind === 'jam') {
      if (offset.against === undefined) findings.noRoom(originOf(offset.curve));
      else findings.gouge(originOf(offset.curve), originOf(offset.against));
      return;
    }
    for (const { first, last } of offset.slots) {
      // A round-ended slot has been reported already, as its arc.
      const isArc = moves[last] - moves[first] === 2 && tight.has(moves[first] + 1);
      if (!isArc) findings.slot(originOf(first), originOf(last));
    }
  }

  /** The approach starts wherever the program left the tool, so it is only doubtful if it cuts at a wall's depth. */
  private checkApproach(move: ContourMove, contour: Contour): void {
    const { radius, projection, findings } = this.cutter;
    const wall = contour.walls.at(0);
    if (move.kind === 'rapid' || !wall) return;
    const level = Math.min(move.from[projection.normal], move.to[projection.normal]);
    const paths = projection.curvesOf(move);
    const reach = radius - 2 * contour.tolerances.fit;
    for (let index = wall.first; index <= wall.last; index++) {
      const curve = contour.curves[index];
      const isNear = paths.some(
        (path) =>
          distance(path.start, curve.start) < path.length + curve.length + radius && comesWithin(path, curve, reach),
      );
      if (!isNear || contour.wallOf[index] !== wall || level > this.moves.levelOf(contour.moves[index])) continue;
      findings.approachCutsWall(move.origin, this.moves.get(contour.moves[index]).origin);
      return;
    }
  }
}
