import { boxOf } from '../geometry/box.js';
import { BoxTree } from '../geometry/box-tree.js';
import type { Path } from '../geometry/path.js';
import { distance, step } from '../geometry/point.js';
import { distanceTo, halves, headingAlong, lengthOf, pointAlong, type Segment } from '../geometry/segment.js';
import type { Point } from '../options.js';
import type { Contour } from './chain.js';
import { circleOf, circlePaths } from './circles.js';

/** A way onto a closed contour from the waste beside it. */
export interface Entry {
  /** The contour, starting where the lead meets it. */
  readonly path: Path;
  readonly lead: Point;
  readonly shortened: boolean;
}

interface Start {
  readonly point: Point;
  readonly heading: number;
  readonly path: () => Path;
}

const STARTS_TRIED = 6;
const HALVINGS = 10;
/** The lead's own wall is exactly its length away; this keeps that wall, and its rounding, from being in the way. */
const CLEARANCE_SHARE = 0.99;

/** Places lead-ins, square to the contour and away from its corners, where no other curve is nearer to their start. */
export class Leads {
  private readonly walls: BoxTree<Segment>;
  /** An open contour may be a part's edge or a mere centre mark, so it is avoided but never shortens a lead. */
  private readonly strokes: BoxTree<Segment>;

  constructor(
    contours: readonly Contour[],
    private readonly length: number,
    private readonly side: 'left' | 'right',
  ) {
    this.walls = treeOf(contours.filter(({ closed }) => closed));
    this.strokes = treeOf(contours.filter(({ closed }) => !closed));
  }

  enter(contour: Contour, near: Point): Entry {
    const starts = this.startsOn(contour, near);
    let [best, length, clear] = [starts[0], 0, false];
    for (const start of starts) {
      const room = this.roomAt(start);
      const clearOfStrokes = this.isClear(this.strokes, start, room);
      if (room > length || (room === length && clearOfStrokes && !clear)) {
        [best, length, clear] = [start, room, clearOfStrokes];
      }
      if (length === this.length && clear) break;
    }
    return { path: best.path(), lead: this.leadAt(best, length), shortened: length < this.length };
  }

  /** The middles of long segments: the nearest few, and the longest. */
  private startsOn(contour: Contour, near: Point): Start[] {
    const circle = circleOf(contour);
    if (circle) {
      return circlePaths(circle, near).map((path) => ({
        point: path[0].from,
        heading: headingAlong(path[0], 0),
        path: () => path,
      }));
    }
    const { path } = contour;
    const all = path.map((segment, index) => ({ index, length: lengthOf(segment), point: pointAlong(segment, 0.5) }));
    const longest = all.reduce((best, other) => (other.length > best.length ? other : best));
    const nearest = all
      .filter(({ length }) => length >= Math.min(longest.length / 2, 2 * this.length))
      .sort((a, b) => distance(a.point, near) - distance(b.point, near))
      .slice(0, STARTS_TRIED);
    return [...new Set([...nearest, longest])].map(({ index, point }) => ({
      point,
      heading: headingAlong(path[index], 0.5),
      path: () => startingWithin(path, index),
    }));
  }

  /** The radius of the largest empty circle that touches the contour here, up to the length of a lead. */
  private roomAt(start: Start): number {
    if (this.isClear(this.walls, start, this.length)) return this.length;
    let [low, high] = [0, this.length];
    for (let halving = 0; halving < HALVINGS; halving++) {
      const middle = (low + high) / 2;
      if (this.isClear(this.walls, start, middle)) low = middle;
      else high = middle;
    }
    return low || high;
  }

  private isClear(obstacles: BoxTree<Segment>, start: Start, length: number): boolean {
    const lead = this.leadAt(start, length);
    return !obstacles.nearest(lead, (segment) => distanceTo(segment, lead), length * CLEARANCE_SHARE);
  }

  private leadAt({ point, heading }: Start, length: number): Point {
    return step(point, heading + (this.side === 'left' ? Math.PI : -Math.PI) / 2, length);
  }
}

function treeOf(contours: readonly Contour[]): BoxTree<Segment> {
  const segments = contours.flatMap(({ path }) => path);
  return new BoxTree(segments, (segment) => boxOf([segment]));
}

function startingWithin(path: Path, index: number): Path {
  const [last, first] = halves(path[index]);
  return [first, ...path.slice(index + 1), ...path.slice(0, index), last];
}
