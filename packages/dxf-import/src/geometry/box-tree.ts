import type { Point } from '../options.js';
import type { Box } from './box.js';

interface Node<Item> {
  /** The least and the greatest value of each side, over the boxes below. A leaf has its box for both. */
  readonly least: Box;
  readonly greatest: Box;
  readonly item: Item | undefined;
  readonly parent: Node<Item> | undefined;
  low: Node<Item> | undefined;
  high: Node<Item> | undefined;
  present: number;
}

interface Entry<Item> {
  readonly item: Item;
  readonly box: Box;
}

/**
 * A k-d tree over the four sides of boxes, so that it tells concentric boxes apart by size. Its items are fixed, but
 * each can be taken out and put back, which the greedy searches need and the published static indexes lack.
 */
export class BoxTree<Item extends object> {
  private readonly leaves = new Map<Item, Node<Item>>();
  private readonly root: Node<Item> | undefined;

  constructor(items: readonly Item[], boxOf: (item: Item) => Box) {
    const entries = items.map((item) => ({ item, box: boxOf(item) }));
    this.root = entries.length > 0 ? this.build(entries, undefined) : undefined;
  }

  setPresent(item: Item, present: boolean): void {
    const leaf = this.leaves.get(item);
    const change = Number(present) - (leaf?.present ?? 0);
    for (let node = leaf; node && change !== 0; node = node.parent) node.present += change;
  }

  /** The items whose boxes meet this one. */
  touching([left, bottom, right, top]: Box): Item[] {
    return this.select(
      ({ least, greatest }) => least[0] <= right && least[1] <= top && greatest[2] >= left && greatest[3] >= bottom,
    );
  }

  /** The items whose boxes lie in this one. */
  within([left, bottom, right, top]: Box): Item[] {
    return this.select(
      ({ least, greatest }) => greatest[0] >= left && greatest[1] >= bottom && least[2] <= right && least[3] <= top,
    );
  }

  /** The nearest item that is closer than `reach`. `distanceOf` may not be less than the distance to the item's box. */
  nearest(point: Point, distanceOf: (item: Item) => number, reach = Infinity): Item | undefined {
    let best: Item | undefined;
    let bestDistance = reach;
    const visit = (node: Node<Item>, gap: number): void => {
      if (gap >= bestDistance) return;
      const { item, low, high } = node;
      if (item) {
        const found = distanceOf(item);
        if (found < bestDistance) [best, bestDistance] = [item, found];
      } else if (low && high) {
        const lowGap = gapTo(low, point);
        const highGap = gapTo(high, point);
        visit(lowGap <= highGap ? low : high, Math.min(lowGap, highGap));
        visit(lowGap <= highGap ? high : low, Math.max(lowGap, highGap));
      }
    };
    if (this.root) visit(this.root, gapTo(this.root, point));
    return best;
  }

  private select(mayHold: (node: Node<Item>) => boolean): Item[] {
    const found: Item[] = [];
    const visit = (node: Node<Item> | undefined): void => {
      if (!node || node.present === 0 || !mayHold(node)) return;
      if (node.item) found.push(node.item);
      visit(node.low);
      visit(node.high);
    };
    visit(this.root);
    return found;
  }

  private build(entries: readonly Entry<Item>[], parent: Node<Item> | undefined): Node<Item> {
    const present = entries.length;
    const item = present === 1 ? entries[0].item : undefined;
    const [least, greatest] = item ? [entries[0].box, entries[0].box] : rangeOf(entries);
    const node: Node<Item> = { least, greatest, item, parent, low: undefined, high: undefined, present };
    if (item) this.leaves.set(item, node);
    else [node.low, node.high] = divide(entries, least, greatest).map((half) => this.build(half, node));
    return node;
  }
}

function rangeOf(entries: readonly Entry<unknown>[]): [Box, Box] {
  const least: [...Box] = [Infinity, Infinity, Infinity, Infinity];
  const greatest: [...Box] = [-Infinity, -Infinity, -Infinity, -Infinity];
  for (const { box } of entries) {
    for (let side = 0; side < 4; side++) {
      if (box[side] < least[side]) least[side] = box[side];
      if (box[side] > greatest[side]) greatest[side] = box[side];
    }
  }
  return [least, greatest];
}

/** Splits at the middle of the side that varies most; equal boxes are split by count. */
function divide<Item>(entries: readonly Entry<Item>[], least: Box, greatest: Box): Entry<Item>[][] {
  let side = 0;
  for (let other = 1; other < 4; other++) {
    if (greatest[other] - least[other] > greatest[side] - least[side]) side = other;
  }
  const middle = (least[side] + greatest[side]) / 2;
  const low: Entry<Item>[] = [];
  const high: Entry<Item>[] = [];
  for (const entry of entries) (entry.box[side] < middle ? low : high).push(entry);
  const half = entries.length >> 1;
  return low.length > 0 && high.length > 0 ? [low, high] : [entries.slice(0, half), entries.slice(half)];
}

function gapTo({ least, greatest, present }: Node<unknown>, { x, y }: Point): number {
  if (present === 0) return Infinity;
  const dx = Math.max(least[0] - x, 0, x - greatest[2]);
  const dy = Math.max(least[1] - y, 0, y - greatest[3]);
  return Math.sqrt(dx * dx + dy * dy);
}
