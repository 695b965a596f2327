import type { Point } from '../options.js';
import { boxAround, boxOf } from './box.js';
import { BoxTree } from './box-tree.js';
import type { Path } from './path.js';
import { distance } from './point.js';
import { distanceTo, extremesOf, type Segment } from './segment.js';

/** A point this close to an outline, in millimetres, is on it. */
export const ON_OUTLINE = 0.01;

/** The area that a closed path holds. */
export class Region {
  private readonly tree: BoxTree<Segment>;

  constructor(outline: Path) {
    this.tree = new BoxTree(outline, (segment) => boxOf([segment]));
  }

  locate(point: Point): 'inside' | 'outside' | 'on' {
    const near = this.tree.touching(boxAround(point, ON_OUTLINE));
    if (near.some((segment) => distanceTo(segment, point) <= ON_OUTLINE)) return 'on';
    const ahead = this.tree.touching([point.x, point.y, Infinity, point.y]);
    const crossings = ahead.reduce((count, segment) => count + rayCrossings(segment, point), 0);
    return crossings % 2 === 1 ? 'inside' : 'outside';
  }
}

/** How often a ray to the right meets a segment. An arc is split at its extremes, so each part is met once at most. */
function rayCrossings(segment: Segment, { x, y }: Point): number {
  const { center } = segment;
  let count = 0;
  let from = segment.from;
  for (const to of [...extremesOf(segment), segment.to]) {
    if (from.y > y !== to.y > y) {
      let crossing = from.x + ((to.x - from.x) * (y - from.y)) / (to.y - from.y);
      if (center) {
        const halfChord = Math.sqrt(Math.max(0, distance(center, from) ** 2 - (y - center.y) ** 2));
        crossing = center.x + (to.y > from.y === segment.sweep > 0 ? halfChord : -halfChord);
      }
      if (crossing > x) count++;
    }
    from = to;
  }
  return count;
}
