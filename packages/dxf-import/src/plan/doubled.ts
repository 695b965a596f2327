import type { Piece } from '../expand/expand.js';
import { bearing, distance, positiveAngle, TURN } from '../geometry/point.js';
import type { Segment } from '../geometry/segment.js';
import type { Point } from '../options.js';
import { type Place, placeOf } from '../report.js';

export interface Doubling {
  /** For each piece: 0 if any of it is new, 1 if it lies wholly on others, 2 for a copy of a copy, and so on. */
  readonly generations: readonly number[];
  readonly places: readonly Place[];
}

interface Item {
  readonly segment: Segment;
  /** The index of its piece. */
  readonly owner: number;
}

/** Where a segment lies along the endless line, or the circle, that carries it. */
interface Interval extends Item {
  readonly start: number;
  readonly end: number;
}

/** Curves closer than this, in millimetres, are the same cut. */
const SAME_PLACE = 0.005;
const SAME_DIRECTION = 1e-5;
/** Directions wrap round at this angle, in radians, at which nobody draws. */
const SEAM = 0.4321;

/** Finds overlaps by sorting segments onto their carriers, so the time does not depend on how crowded they are. */
export function findDoubled(pieces: readonly Piece[]): Doubling {
  const items = pieces.flatMap(({ path }, owner) => path.map((segment) => ({ segment, owner })));
  const shared = [...sharedLines(items), ...sharedCircles(items)];
  const copies = new Map<Segment, number>();
  const overlapping = new Map<number, Segment>();
  for (const intervals of shared) sweep(intervals, copies, overlapping);
  const generationOf = ({ path }: Piece): number =>
    path.reduce((least, segment) => Math.min(least, copies.get(segment) ?? 0), Infinity);
  const places = [...overlapping]
    .sort(([a], [b]) => a - b)
    .map(([owner, { from, to }]) => placeOf(pieces[owner], from, to));
  return { generations: pieces.map(generationOf), places };
}

function sharedLines(items: readonly Item[]): Interval[][] {
  const direction = ({ segment: { from, to } }: Item): number =>
    (positiveAngle(bearing(from, to) - SEAM) % Math.PI) + SEAM;
  const lines = items.filter(({ segment }) => !segment.center);
  return clusters(lines, direction, SAME_DIRECTION).flatMap((parallel) => {
    const [cos, sin] = [Math.cos(direction(parallel[0])), Math.sin(direction(parallel[0]))];
    const offset = ({ segment: { from, to } }: Item): number => ((from.y + to.y) * cos - (from.x + to.x) * sin) / 2;
    const along = ({ x, y }: Point): number => x * cos + y * sin;
    const interval = ({ segment, owner }: Item): Interval => {
      const [a, b] = [along(segment.from), along(segment.to)];
      return { segment, owner, start: Math.min(a, b), end: Math.max(a, b) };
    };
    return clusters(parallel, offset, SAME_PLACE).map((collinear) => collinear.map(interval));
  });
}

function sharedCircles(items: readonly Item[]): Interval[][] {
  const arcs = items.flatMap(({ segment, owner }) =>
    segment.center ? [{ segment, owner, center: segment.center }] : [],
  );
  return clusters(arcs, ({ center }) => center.x, SAME_PLACE)
    .flatMap((group) => clusters(group, ({ center }) => center.y, SAME_PLACE))
    .flatMap((group) => clusters(group, ({ center, segment }) => distance(center, segment.from), SAME_PLACE))
    .map((group) => {
      const [{ center, segment }] = group;
      return group.flatMap((arc) => arcIntervals(arc, center, distance(center, segment.from)));
    });
}

/** An arc that crosses the seam gives two intervals, unless one would be a mere sliver. */
function arcIntervals({ segment, owner }: Item, center: Point, radius: number): Interval[] {
  const { from, to, sweep } = segment;
  const start = Math.abs(sweep) === TURN ? 0 : positiveAngle(bearing(center, sweep > 0 ? from : to) - SEAM);
  const end = start + Math.abs(sweep);
  const first = { segment, owner, start: start * radius, end: Math.min(end, TURN) * radius };
  if (end <= TURN) return [first];
  const second = { segment, owner, start: 0, end: (end - TURN) * radius };
  return [first, second].filter((part) => part.end - part.start > SAME_PLACE);
}

/** The groups of two or more whose values lie within `width`. */
function clusters<Member>(members: readonly Member[], measure: (member: Member) => number, width: number): Member[][] {
  const sorted = members.map((member) => ({ member, value: measure(member) })).sort((a, b) => a.value - b.value);
  const groups: Member[][] = [];
  for (let first = 0, end = 1; first < sorted.length; first = end++) {
    while (end < sorted.length && sorted[end].value - sorted[first].value <= width) end++;
    if (end - first > 1) groups.push(sorted.slice(first, end).map(({ member }) => member));
  }
  return groups;
}

/** Of two that coincide, the shorter is the copy, or else the one drawn later. */
function sweep(intervals: Interval[], copies: Map<Segment, number>, overlapping: Map<number, Segment>): void {
  const coarse = (value: number): number => Math.round(value / SAME_PLACE + SEAM);
  intervals.sort((a, b) => coarse(a.start) - coarse(b.start) || coarse(b.end) - coarse(a.end) || a.owner - b.owner);
  let reach = -Infinity;
  let generation = 0;
  for (const [index, { segment, owner, start, end }] of intervals.entries()) {
    const overlap = Math.min(end, reach) - start;
    const covered = end - reach < Math.min(SAME_PLACE, overlap);
    const repeats = covered && start - intervals[index - 1].start < SAME_PLACE;
    generation = repeats ? generation + 1 : Number(covered);
    copies.set(segment, Math.min(generation, copies.get(segment) ?? Infinity));
    if ((covered || overlap > 2 * SAME_PLACE) && !overlapping.has(owner)) overlapping.set(owner, segment);
    reach = Math.max(reach, end);
  }
}
