import type { Point } from '@burin/interpreter';
import type { ToolpathMove } from '@burin/planner';
import type { WayIn } from '../job/lathe-approach.js';
import { Refusal } from '../machine/procedure.js';
import { coincide, ROUNDING } from '../machine/vectors.js';

/** A longer way in is a program of its own. */
const MAX_MOVES = 50;

/** Keeps the moves of a lathe program since its tool last stood in front of the work. */
export class LatheEntry {
  private moves: ToolpathMove[] = [];
  private frontZ = -Infinity;

  /** `zeroZ` is program zero's, which mostly lies on the face. */
  pass(move: ToolpathMove, zeroZ: number): void {
    const loopStart = this.moves.findIndex(({ from }) => coincide(from, move.to));
    if (move.kind !== 'rapid') this.frontZ = Math.max(this.frontZ, move.from.z, move.to.z);
    if (move.kind === 'rapid' && this.endsInTheOpen(move, zeroZ)) this.moves = [];
    else if (loopStart >= 0) this.moves.length = loopStart;
    else if (this.moves.length <= MAX_MOVES) this.moves.push(move);
  }

  /** @throws Refusal where the way cannot be followed by a few straight moves. */
  wayTo(end: Point, isCut: boolean): WayIn {
    const { moves } = this;
    const [first] = moves;
    if (first && (moves.length > MAX_MOVES || moves.some(({ kind }) => kind === 'arc' || kind === 'thread'))) {
      throw new Refusal(
        'no-way-in',
        `The only known way to that line is along the cut. Jump to line ${first.origin.line}, where the tool comes in.`,
      );
    }
    return {
      corners: [...moves.map(({ from }) => from), end],
      frontZ: Math.max(this.frontZ, isCut ? end.z : -Infinity),
    };
  }

  private endsInTheOpen({ from, to }: ToolpathMove, zeroZ: number): boolean {
    const { moves, frontZ } = this;
    const entry = moves[0]?.from ?? from;
    const isBeforeTheFace = to.z > zeroZ && to.z >= frontZ - ROUNDING;
    const comesFromOutside = to.x < from.x && moves.every(({ kind }) => kind === 'rapid');
    return to.z >= entry.z - ROUNDING || isBeforeTheFace || comesFromOutside;
  }
}
