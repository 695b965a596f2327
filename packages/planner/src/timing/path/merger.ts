import type { Point } from '@burin/interpreter';
import { distance, NO_LENGTH, norm, ZERO } from '../vector.js';
import { Edge, type EdgeSink, NO_STRAY, type Pace, RAPID, type Stray, type Vertex } from './edge.js';

/** The part of the tolerance that merging may spend. */
const SHARE = 0.75;
/** A line longer than this many tolerances is a wall or a floor, and a chord that holds one gets less of the share. */
const LONG_LINE = 200;
const LONG_LINE_SHARE = 0.125;
/** Uneven chords make an uneven bend, so a chord that outgrows the last by this ratio gets less too. */
const GROWTH = 1.25;
const GROWTH_SHARE = 0.6;
/** Neither rule holds for a line of up to this many tolerances, which would cost far more speed if it stayed. */
const JOG = 4;
const MAX_MOVES = 256;
/** Moves whose feeds are within this ratio merge, and run at the lowest. */
const FEED_RATIO = 1.02;

/**
 * Joins runs of short lines into chords. Rounded coordinates make short lines turn at random, and each such turn would
 * cost speed.
 *
 * A chord leaves the start P₀ with the slope m = (Pₙ − P₀) / sₙ, where s is the programmed length from P₀. It passes
 * within e of the vertex Pᵢ, mark for mark, if |m − (Pᵢ − P₀) / sᵢ| ≤ e / sᵢ. So each vertex allows a ball of slopes.
 * One ball that lies within all of them is kept, which tests a new line in constant time.
 */
export class Merger {
  private start: Vertex = { point: ZERO, mark: 0 };
  private readonly points: Point[] = [];
  private readonly marks = new Float64Array(MAX_MOVES);
  private count = 0;
  private pace = RAPID;
  private highestFeed = 0;
  private longest = 0;
  private lastLength = Infinity;
  private tolerance = 0;
  private readonly center = { ...ZERO };
  private radius = 0;

  constructor(private readonly next: EdgeSink) {}

  add(from: Point, fromMark: number, to: Point, toMark: number, pace: Pace, tolerance: number): void {
    if (this.count > 0 && !(this.takes(pace, tolerance) && this.extendTo(to, toMark))) this.flush();
    if (this.count === 0) this.begin({ point: from, mark: fromMark }, { point: to, mark: toMark }, pace, tolerance);
    if (pace.feed < this.pace.feed) this.pace = pace;
    this.highestFeed = Math.max(this.highestFeed, pace.feed);
    this.longest = Math.max(this.longest, toMark - fromMark);
    this.points[this.count] = to;
    this.marks[this.count++] = toMark;
  }

  /** Ends the chord at the last vertex. */
  flush(): void {
    if (this.count === 0) return;
    const end = { point: this.points[this.count - 1], mark: this.marks[this.count - 1] };
    const edge = new Edge(this.start, end, this.pace, this.tolerance, this.count > 1 ? this.strayTo(end) : NO_STRAY);
    this.count = 0;
    this.lastLength = edge.length;
    if (edge.length >= NO_LENGTH) this.next.add(edge);
  }

  private begin(start: Vertex, end: Vertex, pace: Pace, tolerance: number): void {
    const { center } = this;
    const span = end.mark - start.mark;
    this.start = start;
    this.pace = pace;
    this.highestFeed = pace.feed;
    this.longest = 0;
    this.tolerance = tolerance;
    center.x = (end.point.x - start.point.x) / span;
    center.y = (end.point.y - start.point.y) / span;
    center.z = (end.point.z - start.point.z) / span;
    center.a = (end.point.a - start.point.a) / span;
    this.radius = (SHARE * tolerance) / span;
  }

  private takes(pace: Pace, tolerance: number): boolean {
    if (this.count === MAX_MOVES || tolerance !== this.tolerance) return false;
    if (pace.overridable !== this.pace.overridable || pace.isFourthAxis !== this.pace.isFourthAxis) return false;
    return Math.max(this.highestFeed, pace.feed) <= FEED_RATIO * Math.min(this.pace.feed, pace.feed);
  }

  /** If the chord can end at `to`, narrows the ball by what that vertex allows. */
  private extendTo(to: Point, mark: number): boolean {
    const { center, radius } = this;
    const from = this.start.point;
    const perLength = 1 / (mark - this.start.mark);
    const x = (to.x - from.x) * perLength - center.x;
    const y = (to.y - from.y) * perLength - center.y;
    const z = (to.z - from.z) * perLength - center.z;
    const a = (to.a - from.a) * perLength - center.a;
    const apart = norm(x, y, z, a);
    if (!(apart <= radius * this.shareTo(mark))) return false;
    // A chord back to its own start would vanish, and its error with it.
    if (distance(from, to) < NO_LENGTH) return false;
    // On the line through both centres, the two balls share the stretch from `near` to `far`: the new diameter.
    const allowed = SHARE * this.tolerance * perLength;
    const near = Math.max(-radius, apart - allowed);
    const far = Math.min(radius, apart + allowed);
    const shift = apart > 0 ? (near + far) / (2 * apart) : 0;
    center.x += x * shift;
    center.y += y * shift;
    center.z += z * shift;
    center.a += a * shift;
    this.radius = (far - near) / 2;
    return true;
  }

  /** The part of the share that a chord to this mark may use. */
  private shareTo(mark: number): number {
    const { start, tolerance } = this;
    const lastMark = this.marks[this.count - 1];
    if (Math.min(lastMark - start.mark, mark - lastMark) <= JOG * tolerance) return 1;
    if (Math.max(this.longest, mark - lastMark) > LONG_LINE * tolerance) return LONG_LINE_SHARE;
    return mark - start.mark > GROWTH * this.lastLength ? GROWTH_SHARE : 1;
  }

  private strayTo(end: Vertex): Stray {
    const { point: from, mark } = this.start;
    const x = end.point.x - from.x;
    const y = end.point.y - from.y;
    const z = end.point.z - from.z;
    const a = end.point.a - from.a;
    let error = 0;
    let startSlope = 0;
    let endSlope = 0;
    for (let index = 0; index < this.count - 1; index++) {
      const p = this.points[index];
      const part = (this.marks[index] - mark) / (end.mark - mark);
      const off = norm(
        from.x + x * part - p.x,
        from.y + y * part - p.y,
        from.z + z * part - p.z,
        from.a + a * part - p.a,
      );
      if (off > error) error = off;
      if (off > startSlope * part) startSlope = off / part;
      if (off > endSlope * (1 - part)) endSlope = off / (1 - part);
    }
    if (error === 0) return NO_STRAY;
    const length = norm(x, y, z, a);
    return { error, startTaper: (length * error) / startSlope, endTaper: (length * error) / endSlope };
  }
}
