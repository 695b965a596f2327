import type { Contour, Wall } from './contour.js';
import { comesWithin } from './crossings.js';
import { Curve, type Vector } from './curve.js';

/**
 * Measures a finished path against the walls, knowing nothing of how it was found. No path leaves compensation
 * without passing here.
 */
export class Guard {
  /** For each curve, the walls that the tool must keep clear of while it follows that curve. */
  private readonly guarded: (readonly Wall[])[];

  /** `levelOf` gives the lowest point of a move on the axis normal to the plane. */
  constructor(
    private readonly contour: Contour,
    private readonly radius: number,
    levelOf: (move: number) => number,
  ) {
    const { walls, wallOf, moves } = contour;
    this.guarded = Array<readonly Wall[]>(moves.length).fill([]);
    walls.forEach((wall, index) => {
      const before = walls[index - 1];
      const linked = !before ? [wall] : this.overlap(before, wall) ? [] : [before, wall];
      this.guarded.fill(linked, before ? before.last + 1 : 0, wall.first);
      this.guarded.fill([wall], wall.first, walls[index + 1]?.first);
    });
    const top = moves.reduce((most, move, index) => (wallOf[index] ? Math.max(most, levelOf(move)) : most), -Infinity);
    moves.forEach((move, index) => {
      if (!wallOf[index] && levelOf(move) > top + 1e-6) this.guarded[index] = [];
    });
  }

  /** The first curve of a wall that the tool cuts into on a path beside the given curve. */
  gouged(path: Curve, beside: number): number | undefined {
    const reach = this.radius - this.contour.tolerances.fit;
    for (const wall of this.guarded[beside]) {
      const found = this.firstWithin(wall, path, beside, reach);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  /** Whether a point of a curve lies on a wall. */
  isOn(wall: Wall, point: Vector, beside: number): boolean {
    return this.firstWithin(wall, new Curve(point, point), beside, this.contour.tolerances.closing) !== undefined;
  }

  /** A second pass over a wall, or one that finishes what the first left, is meant to cut where the first did. */
  private overlap(before: Wall, wall: Wall): boolean {
    const { curves } = this.contour;
    const { start } = curves[wall.first];
    return curves.slice(before.first, before.last + 1).some((curve) => curve.distanceTo(start) < 2 * this.radius);
  }

  private firstWithin(wall: Wall, probe: Curve, beside: number, reach: number): number | undefined {
    const { tree, curves, wallOf } = this.contour;
    const search = { probe, reach, beside, first: wall.first, last: wall.last };
    let found: number | undefined;
    tree.search(search, (index) => {
      if (wallOf[index] !== wall || !comesWithin(probe, curves[index], reach)) return;
      found = index;
      search.reach = -Infinity;
    });
    return found;
  }
}
