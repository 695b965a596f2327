import type { Contour } from './contour.js';
import { bandCrossings } from './crossings.js';
import { Curve, turnBetween, type Vector } from './curve.js';
import type { Span } from './strip-tree.js';

/** A tool that is this many millimetres into a wall touches it. Below that, arithmetic cannot tell. */
export const TOUCH = 1e-7;

/** A part of one piece of a track. */
export interface Stretch {
  readonly piece: number;
  readonly from: number;
  readonly to: number;
  /** The part itself. */
  readonly curve: Curve;
}

/** Curves of a contour that stand in a tool's way: those of the span that `counts` accepts. */
export interface Obstacles extends Span {
  readonly counts?: (index: number) => boolean;
}

/**
 * Where the centre of a tool would go if each curve of a contour stood alone. Piece 2i + 1 runs beside curve i, and
 * piece 2i rolls round the corner before it. At an inside corner there is no such piece, and its neighbours overlap.
 */
export class Track {
  readonly pieces: number;

  constructor(
    readonly contour: Contour,
    readonly radius: number,
    readonly closed: boolean,
  ) {
    this.pieces = 2 * contour.curves.length + (closed ? 1 : 0);
  }

  /** The curve that a piece runs beside or leads to. The closing corner goes with the last one. */
  curveOf(piece: number): number {
    return Math.min(piece >> 1, this.contour.curves.length - 1);
  }

  piece(piece: number): Curve | undefined {
    const { curves } = this.contour;
    if (piece <= 0 || piece >= this.pieces) return undefined;
    if (piece % 2 === 1) return curves[piece >> 1].offset(this.radius);
    const before = curves[piece / 2 - 1];
    const after = curves[(piece / 2) % curves.length];
    const turn = turnBetween(before, after);
    if (turn * this.radius > -1e-9) return undefined;
    const corner = before.end;
    const { x, y } = after.directionAt(after.start);
    const end = { x: corner.x - y * this.radius, y: corner.y + x * this.radius };
    return new Curve(before.beside(corner, this.radius), end, corner, turn);
  }

  /** On a path beside the given piece, the first place past `skip` millimetres that is clear of the obstacles. */
  firstClear(path: Curve, skip: number, piece: number, obstacles: readonly Obstacles[]): number | undefined {
    if (skip > path.length) return undefined;
    for (let place = skip > 0 ? skip / path.length : 0; ; ) {
      const wall = this.wallHolding(path.at(place), piece, obstacles);
      if (!wall) return place;
      const reach = this.radius - TOUCH / 2;
      const leaves = (at: number): boolean => at > place && wall.distanceTo(path.at(at)) > reach - TOUCH / 4;
      const exit = bandCrossings(path, wall, reach).find(leaves);
      if (exit === undefined) return undefined;
      place = Math.max(exit, this.exactly(path, wall, exit, 1e-5));
    }
  }

  /** The place where a path is one whole radius from a wall, if there is one within `near` millimetres of `place`. */
  exactly(path: Curve, wall: Curve, place: number, near: number): number {
    let [best, off] = [place, near / path.length];
    for (const at of bandCrossings(path, wall, this.radius)) {
      const isOutline = wall.distanceTo(path.at(at)) > this.radius - TOUCH / 10;
      if (isOutline && Math.abs(at - place) < off) [best, off] = [at, Math.abs(at - place)];
    }
    return best;
  }

  /** Any obstacle that the tool is into at a point; the deeper the sooner it is got out of. */
  private wallHolding(point: Vector, piece: number, obstacles: readonly Obstacles[]): Curve | undefined {
    const { curves, tree } = this.contour;
    let nearest: Curve | undefined;
    let reach = this.radius - TOUCH;
    for (const { first, last, counts } of obstacles) {
      const search = { probe: new Curve(point, point), reach, beside: this.curveOf(piece), first, last };
      tree.search(search, (index) => {
        const gap = curves[index].distanceTo(point);
        if (gap >= reach || counts?.(index) === false) return;
        nearest = curves[index];
        // Asking the next one to be twice as deep keeps the search short in a crowd of tiny moves.
        reach = 2 * gap - this.radius;
        search.reach = reach;
      });
    }
    return nearest;
  }
}
