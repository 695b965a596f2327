import type { Curve } from './curve.js';
import { gapBetween, keepsClear, type Strip, sizeOf, stripRound } from './strip.js';

/** Searches from this many curves in a row share one list of the nodes near them, which is sifted from the next list. */
const BLOCKS = [8, 64, 512] as const;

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

/** The nodes that hold all the curves of a span which lie near one node's. */
interface Neighbourhood extends Span {
  readonly block: number;
  readonly nodes: number[];
}

/**
 * A spatial index over a chain of curves, in which each node holds a run of them in a strip. Along a smooth wall strips
 * thin with the square of their length, so a tool that touches the wall rules out all but a few curves, however many
 * lie within its diameter. Boxes cannot do that on a slanting wall.
 *
 * Node 1 is the root, node n has the children 2n and 2n + 1, and curve i is node `leaves + i`.
 */
export class StripTree {
  private readonly leaves: number;
  private readonly bulges: readonly number[];
  /** By node, made when they are first asked for. */
  private readonly strips: (Strip | undefined)[];
  /** How many curves of each node searches still find. */
  private readonly counts: Int32Array;
  private neighbourhoods: (Neighbourhood | undefined)[] = [];

  /** `range` bounds both the reach of a search and the distance of its probe from the chain. */
  constructor(
    private readonly curves: readonly Curve[],
    private readonly range: number,
  ) {
    this.leaves = 2 ** Math.ceil(Math.log2(curves.length));
    this.bulges = curves.map((curve) => curve.bulge);
    this.strips = Array<Strip | undefined>(2 * this.leaves).fill(undefined);
    this.counts = new Int32Array(2 * this.leaves);
    this.showAll();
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
    this.neighbourhoods = [];
  }

  /** Visits, in order, every curve that the search asks for, and a few that turn out to be farther off. */
  search(search: Search, visit: (index: number) => void): void {
    if (search.first > search.last) return;
    for (const node of this.nodesNear(search.beside, search, 0)) this.descend(node, search, visit);
  }

  private descend(node: number, search: Search, visit: (index: number) => void): void {
    if (!this.holds(node, search) || keepsClear(search.probe, this.stripOf(node), search.reach)) return;
    if (node >= this.leaves) visit(node - this.leaves);
    else {
      this.descend(2 * node, search, visit);
      this.descend(2 * node + 1, search, visit);
    }
  }

  /** Without these lists, each search along a spiral would have to open every turn that lies round it. */
  private nodesNear(curve: number, span: Span, level: number): readonly number[] {
    const size = BLOCKS.at(level);
    if (!size || size >= this.leaves) return [1];
    const block = Math.floor((this.leaves + curve) / size);
    const known = this.neighbourhoods[level];
    if (known?.block === block && known.first <= span.first && known.last >= span.last) return known.nodes;
    const fresh: Neighbourhood = { block, first: span.first - size, last: span.last + size, nodes: [] };
    const own = this.stripOf(block);
    const smallEnough = Math.max(2 * this.range, sizeOf(own));
    const collect = (node: number): void => {
      if (!this.holds(node, fresh) || gapBetween(own, this.stripOf(node)) > 2 * this.range) return;
      if (node >= this.leaves || sizeOf(this.stripOf(node)) <= smallEnough) fresh.nodes.push(node);
      else {
        collect(2 * node);
        collect(2 * node + 1);
      }
    };
    for (const node of this.nodesNear(curve, fresh, level + 1)) collect(node);
    this.neighbourhoods[level] = fresh;
    return fresh.nodes;
  }

  private stripOf(node: number): Strip {
    this.strips[node] ??= stripRound(this.curves, this.bulges, this.firstOf(node), this.lastOf(node));
    return this.strips[node];
  }

  private holds(node: number, span: Span): boolean {
    return this.counts[node] > 0 && this.firstOf(node) <= span.last && this.lastOf(node) >= span.first;
  }

  private firstOf(node: number): number {
    return (node << (Math.clz32(node) - Math.clz32(this.leaves))) - this.leaves;
  }

  private lastOf(node: number): number {
    return Math.min(((node + 1) << (Math.clz32(node) - Math.clz32(this.leaves))) - this.leaves, this.curves.length) - 1;
  }
}
