import { boxOf, grown } from '../geometry/box.js';
import { BoxTree } from '../geometry/box-tree.js';
import { meetingPoints } from '../geometry/intersect.js';
import { distance } from '../geometry/point.js';
import type { Segment } from '../geometry/segment.js';
import type { Point } from '../options.js';
import { type Place, placeOf } from '../report.js';
import type { Contour } from './chain.js';

interface Wall {
  readonly contour: Contour;
  readonly index: number;
  readonly segment: Segment;
}

/** Walls this close, in millimetres, touch. */
const TOUCHING = 0.001;
/** A contour's own segments always meet near their ends, so a crossing must be this far from those. */
const CLEAR_OF_ENDS = 0.01;

/** The first place where a closed contour crosses itself or meets another. There, nesting cannot tell the waste. */
export function findCrossing(contours: readonly Contour[]): Place | undefined {
  const walls = contours
    .filter(({ closed }) => closed)
    .flatMap((contour) => contour.path.map((segment, index) => ({ contour, index, segment })));
  const tree = new BoxTree(walls, ({ segment }) => boxOf([segment]));
  for (const wall of walls) {
    tree.setPresent(wall, false);
    for (const other of tree.touching(grown(boxOf([wall.segment]), TOUCHING))) {
      const point = meeting(wall, other);
      if (point) return placeOf(other.contour, point, point);
    }
  }
  return undefined;
}

function meeting(a: Wall, b: Wall): Point | undefined {
  if (a.contour !== b.contour) return meetingPoints(a.segment, b.segment, TOUCHING)[0];
  const apart = Math.abs(a.index - b.index);
  if (apart === 1 || apart === a.contour.path.length - 1) return undefined;
  const ends = [a.segment.from, a.segment.to, b.segment.from, b.segment.to];
  const points = meetingPoints(a.segment, b.segment, TOUCHING);
  return points.find((point) => ends.every((end) => distance(end, point) > CLEAR_OF_ENDS));
}
