import { type Curve, distance, type Vector } from './curve.js';

/** Searches from this many curves in a row share one list of the strips near them. */
const BLOCK = 64;

/** Indexes from `first` to `last`, both included. */
export interface Span {
  readonly first: number;
  readonly last: number;
}

/** A search for the curves of a span that may come within `reach` of a probe. */
export interface Search extends Span {
  /** A search may shorten its probe and its reach as it goes, to look no farther than its best find. */
  probe: Curve;
  reach: number;
  /** The index of a curve from which no point of the probe is farther than the tree's `range`. */
  readonly beside: number;
}

/**
 * A spatial index over a chain of curves. Each node covers a run of them by a strip: the run's chord, and how far the
 * run leaves it. Along a smooth wall strips thin with the square of their length, so a tool that touches the wall rules
 * out all but a few curves, however many lie within its diameter. Boxes cannot do that on a slanting wall.
 *
 * Node 1 is the root, node n has the children 2n and 2n + 1, and curve i is node `leaves + i`.
 */
export class StripTree {
  private readonly leaves: number;
  private readonly widths: Float64Array;
  /** How many curves of each node searches still find. */
  private readonly counts: Int32Array;
  private nearby = { block: 0, first: 0, last: -1, nodes: [] as number[] };

  /** `range` bounds both the reach of a search and the distance of its probe from the chain. */
  constructor(
    private readonly curves: readonly Curve[],
    private readonly range: number,
  ) {
    this.leaves = Math.max(BLOCK, 2 ** Math.ceil(Math.log2(curves.length)));
    this.widths = new Float64Array(2 * this.leaves);
    this.counts = new Int32Array(2 * this.leaves);
    this.showAll();
    const bulges = curves.map((curve) => curve.bulge);
    this.widths.set(bulges, this.leaves);
    for (let node = 1; node < this.leaves; node++) {
      if (this.counts[node] > 0) this.widths[node] = this.widthOf(node, bulges);
    }
  }

  /** Keeps later searches from finding a curve. */
  hide(index: number): void {
    if (this.counts[this.leaves + index] === 0) return;
    for (let node = this.leaves + index; node > 0; node >>= 1) this.counts[node]--;
  }

  showAll(): void {
    const { counts, leaves } = this;
    counts.fill(1, leaves, leaves + this.curves.length);
    for (let node = leaves - 1; node > 0; node--) counts[node] = counts[2 * node] + counts[2 * node + 1];
    this.nearby.last = -1;
  }

  /** Visits, in order, every curve that the search asks for, and a few that turn out to be farther off. */
  search(search: Search, visit: (index: number) => void): void {
    if (search.first > search.last) return;
    for (const node of this.nodesNear(search)) this.descend(node, search, visit);
  }

  private descend(node: number, search: Search, visit: (index: number) => void): void {
    if (!this.holds(node, search)) return;
    const { probe, reach } = search;
    const { start } = this.curves[this.firstOf(node)];
    const { end } = this.curves[this.lastOf(node)];
    if (clearOf(probe, start, end, reach + this.widths[node])) return;
    if (node >= this.leaves) visit(node - this.leaves);
    else {
      this.descend(2 * node, search, visit);
      this.descend(2 * node + 1, search, visit);
    }
  }

  /** Without this list, each search along a spiral would have to open every turn that lies round it. */
  private nodesNear({ beside, first, last }: Search): readonly number[] {
    const block = Math.floor((this.leaves + beside) / BLOCK);
    const { nearby } = this;
    if (nearby.block === block && nearby.first <= first && nearby.last >= last) return nearby.nodes;
    const fresh = { block, first: first - BLOCK, last: last + BLOCK, nodes: [] as number[] };
    const [from, to] = this.chordOf(block);
    const smallEnough = Math.max(2 * this.range, distance(from, to) + this.widths[block]);
    const collect = (node: number): void => {
      if (!this.holds(node, fresh)) return;
      const [start, end] = this.chordOf(node);
      const gap = Math.sqrt(squareGap(from, to, start, end));
      if (gap > 2 * this.range + this.widths[block] + this.widths[node]) return;
      if (node >= this.leaves || distance(start, end) + this.widths[node] <= smallEnough) fresh.nodes.push(node);
      else for (const child of [2 * node, 2 * node + 1]) collect(child);
    };
    collect(1);
    this.nearby = fresh;
    return fresh.nodes;
  }

  private holds(node: number, span: Span): boolean {
    return this.counts[node] > 0 && this.firstOf(node) <= span.last && this.lastOf(node) >= span.first;
  }

  private widthOf(node: number, bulges: readonly number[]): number {
    const [start, end] = this.chordOf(node);
    let width = 0;
    let before = 0;
    for (let index = this.firstOf(node), last = this.lastOf(node); index <= last; index++) {
      const after = Math.sqrt(squareDistance(this.curves[index].end, start, end));
      width = Math.max(width, Math.max(before, after) + bulges[index]);
      before = after;
    }
    return width;
  }

  private chordOf(node: number): [Vector, Vector] {
    return [this.curves[this.firstOf(node)].start, this.curves[this.lastOf(node)].end];
  }

  private firstOf(node: number): number {
    return (node << (Math.clz32(node) - Math.clz32(this.leaves))) - this.leaves;
  }

  private lastOf(node: number): number {
    return Math.min(((node + 1) << (Math.clz32(node) - Math.clz32(this.leaves))) - this.leaves, this.curves.length) - 1;
  }
}

/** Whether a curve is sure to keep `margin` away from the straight line between two points. */
function clearOf(curve: Curve, start: Vector, end: Vector, margin: number): boolean {
  const gap = Math.sqrt(squareGap(curve.start, curve.end, start, end));
  if (gap < margin - curve.radius || curve.sweep === 0) return gap >= margin;
  const { center, radius } = curve;
  return (
    gap - curve.bulge >= margin ||
    Math.sqrt(squareDistance(center, start, end)) - radius >= margin ||
    radius - Math.max(distance(center, start), distance(center, end)) >= margin
  );
}

/** The square of the distance between the straight lines from a to b and from c to d. */
function squareGap(a: Vector, b: Vector, c: Vector, d: Vector): number {
  if (sideOf(a, b, c) * sideOf(a, b, d) < 0 && sideOf(c, d, a) * sideOf(c, d, b) < 0) return 0;
  return Math.min(squareDistance(a, c, d), squareDistance(b, c, d), squareDistance(c, a, b), squareDistance(d, a, b));
}

function sideOf(start: Vector, end: Vector, point: Vector): number {
  return (end.x - start.x) * (point.y - start.y) - (end.y - start.y) * (point.x - start.x);
}

function squareDistance(point: Vector, start: Vector, end: Vector): number {
  const dx = end.x - start.x;
  const dy = end.y - start.y;
  const x = point.x - start.x;
  const y = point.y - start.y;
  const along = x * dx + y * dy;
  const square = dx * dx + dy * dy;
  const fraction = along <= 0 ? 0 : along >= square ? 1 : along / square;
  return (x - dx * fraction) ** 2 + (y - dy * fraction) ** 2;
}
