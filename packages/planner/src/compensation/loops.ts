import { crossingsOf } from './crossings.js';
import { between, type Curve, cross, distance, type Vector } from './curve.js';
import type { StripTree } from './strip-tree.js';

/** A stretch of a chain that comes back to where it began. A place is a curve's index plus a fraction of that curve. */
export interface Loop {
  readonly start: number;
  readonly end: number;
  /** What it encloses by itself, without the earlier loops that lie within its stretch. */
  readonly area: number;
}

/** What counts as a loop, in millimetres. */
export interface LoopRules {
  /** A chain that comes this near to itself meets itself. */
  readonly meeting: number;
  /** How near the chain's very end must come to its very start. */
  readonly closing: number;
  readonly shortest: number;
}

interface Meeting {
  readonly earlier: number;
  /** Fractions of the earlier curve and of the one being followed. */
  readonly there: number;
  readonly here: number;
  readonly area: number;
}

/**
 * The loops of a chain, in the order in which they close. Each is taken out of the chain as it closes, so a second
 * pass over the same wall is a loop of its own. The tree is left with those curves hidden.
 */
export function findLoops(curves: readonly Curve[], tree: StripTree, rules: LoopRules): Loop[] {
  const finder = new LoopFinder(curves, tree, rules);
  for (let index = 1; index < curves.length; index++) finder.follow(index);
  return finder.loops;
}

class LoopFinder {
  readonly loops: Loop[] = [];
  /** The curves that are still part of the chain, and which part of each. */
  private readonly chain = [0];
  private readonly from: Float64Array;
  private readonly to: Float64Array;
  /** The chain's length and swept area up to the start of each curve. */
  private readonly lengths: Float64Array;
  private readonly areas: Float64Array;

  constructor(
    private readonly curves: readonly Curve[],
    private readonly tree: StripTree,
    private readonly rules: LoopRules,
  ) {
    this.from = new Float64Array(curves.length);
    this.to = new Float64Array(curves.length).fill(1);
    this.lengths = new Float64Array(curves.length);
    this.areas = new Float64Array(curves.length);
  }

  follow(index: number): void {
    this.join(index, 0, index - 1, 1);
    for (let meeting = this.firstMeeting(index); meeting; meeting = this.firstMeeting(index)) {
      const { earlier, there, here, area } = meeting;
      this.loops.push({ start: earlier + there, end: index + here, area });
      while (this.chain[this.chain.length - 1] > earlier) this.tree.hide(this.chain.pop() ?? 0);
      this.to[earlier] = there;
      this.from[index] = here;
      this.join(index, here, earlier, there);
      this.hideIfSpent(earlier);
    }
    this.chain.push(index);
    this.hideIfSpent(index);
  }

  /** Otherwise a thousand passes would leave a thousand stubs at one point, for each search there to find. */
  private hideIfSpent(index: number): void {
    if ((this.to[index] - this.from[index]) * this.curves[index].length < 1e-9) this.tree.hide(index);
  }

  private join(index: number, here: number, earlier: number, there: number): void {
    this.lengths[index] += this.lengthAt(earlier, there) - this.lengthAt(index, here);
    this.areas[index] += this.areaAt(earlier, there) - this.areaAt(index, here);
  }

  /** Of meetings at one point it gives the latest, which makes the shortest loop. */
  private firstMeeting(index: number): Meeting | undefined {
    const probe = this.curves[index];
    const { meeting, closing } = this.rules;
    let first: Meeting | undefined;
    const consider = (earlier: number, point: Vector, within: number): void => {
      const found = this.meetingAt(index, earlier, point, within);
      if (found && (!first || found.here <= first.here + meeting / probe.length)) first = found;
    };
    this.tree.search({ probe, reach: meeting, beside: index, first: 0, last: index - 1 }, (earlier) => {
      // Most finds are the curves just behind, which cannot make a loop long enough.
      if (this.lengthAt(index, 1) - this.lengths[earlier] < this.rules.shortest) return;
      const other = this.curves[earlier];
      // A move that goes back over another adds nothing for later moves to meet.
      if (this.to[earlier] - this.from[earlier] === 1 && isSameLine(probe, other)) this.tree.hide(index);
      for (const point of [other.start, other.end, probe.end, ...crossingsOf(probe, other)]) {
        consider(earlier, point, meeting);
      }
    });
    if (!first && index === this.curves.length - 1) consider(0, probe.end, closing);
    return first;
  }

  private meetingAt(index: number, earlier: number, point: Vector, within: number): Meeting | undefined {
    const [curve, other] = [this.curves[index], this.curves[earlier]];
    const here = Math.max(this.from[index], curve.nearest(point));
    const there = Math.min(this.to[earlier], Math.max(this.from[earlier], other.nearest(point)));
    const length = this.lengthAt(index, here) - this.lengthAt(earlier, there);
    if (length < this.rules.shortest) return undefined;
    const [p, q] = [curve.at(here), other.at(there)];
    if (distance(p, q) > within) return undefined;
    const area = Math.abs(this.areaAt(index, here) - this.areaAt(earlier, there) + this.sweptArea(p, q));
    // A path that only goes back on itself encloses nothing.
    return area > length * this.rules.closing ? { earlier, there, here, area } : undefined;
  }

  private lengthAt(index: number, fraction: number): number {
    return this.lengths[index] + this.curves[index].length * fraction;
  }

  private areaAt(index: number, fraction: number): number {
    const curve = this.curves[index];
    const sweep = curve.sweep * fraction;
    const lens = (curve.radius ** 2 * (sweep - Math.sin(sweep))) / 2;
    return this.areas[index] + this.sweptArea(curve.start, curve.at(fraction)) + lens;
  }

  private sweptArea(from: Vector, to: Vector): number {
    const pole = this.curves[0].start;
    return cross(between(pole, from), between(pole, to)) / 2;
  }
}

function isSameLine(a: Curve, b: Curve): boolean {
  const apart = Math.min(
    distance(a.start, b.start) + distance(a.end, b.end),
    distance(a.start, b.end) + distance(a.end, b.start),
  );
  return a.sweep === 0 && b.sweep === 0 && apart < 1e-9;
}
