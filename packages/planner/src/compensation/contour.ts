import { type Curve, distance } from './curve.js';
import { cornerReaches, headingsOf } from './headings.js';
import { findLoops, type Loop } from './loops.js';
import { type Span, StripTree } from './strip-tree.js';

/** Programmed moves as a chain of curves in their plane, mirrored if need be so that the tool is on their left. */
export interface Chain {
  readonly curves: readonly Curve[];
  /** For each curve, the move that it is part of. */
  readonly moves: readonly number[];
}

/** Curves that the tool must keep its radius from: those of the span whose `wallOf` is this wall. */
export interface Wall extends Span {
  readonly closed: boolean;
}

/** Lengths in millimetres that suit one tool. */
export interface Tolerances {
  /** Coordinates are rounded, so a tool this much too large still fits. */
  readonly fit: number;
  /** Ends this near each other are one point. */
  readonly closing: number;
  /** A move shorter than this says nothing of a wall's direction. */
  readonly grain: number;
}

export function tolerancesFor(radius: number): Tolerances {
  return { fit: Math.min(0.002, radius / 4), closing: 0.005, grain: Math.max(0.02, radius / 100) };
}

/** An open contour has this many lead moves at each end. */
const LEAD_MOVES = 2;

/** A loop that is a wall. The lesser loops within its stretch, such as those that turn a corner, are lead moves. */
interface WallLoop extends Loop {
  readonly detours: readonly Loop[];
}

/** A chain with its walls told from its lead moves. Its curves are split where a wall begins or ends. */
export class Contour implements Chain {
  readonly curves: readonly Curve[];
  readonly moves: readonly number[];
  readonly tree: StripTree;
  readonly tolerances: Tolerances;
  /** Whether it ends where it began. */
  readonly closed: boolean;
  readonly walls: Wall[] = [];
  /** For each curve; nothing for a lead move. */
  readonly wallOf: (Wall | undefined)[];
  /** See `cornerReaches`. */
  readonly reaches: Int32Array;

  constructor(chain: Chain, radius: number, isRapid: (move: number) => boolean) {
    const tolerances = tolerancesFor(radius);
    const { fit, closing, grain } = tolerances;
    const tree = new StripTree(chain.curves, radius + closing);
    for (const [index, move] of chain.moves.entries()) if (isRapid(move)) tree.hide(index);
    const rules = { meeting: fit / 2, closing, shortest: Math.max(radius / 2, 4 * grain) };
    const loops = wallLoops(findLoops(chain.curves, tree, rules), chain, closing);
    tree.showAll();
    const places = loops.flatMap((loop) => [loop, ...loop.detours].flatMap(({ start, end }) => [start, end]));
    const { indexOf, ...split } = splitAt(chain, places, fit);
    this.curves = split.curves;
    this.moves = split.moves;
    this.tree = split.curves.length === chain.curves.length ? tree : new StripTree(split.curves, radius + closing);
    this.tolerances = tolerances;
    this.reaches = cornerReaches(headingsOf(this.curves, grain));
    const comesBack = distance(this.curves[0].start, this.curves[this.curves.length - 1].end) <= closing;
    this.closed = comesBack && this.curves.some(({ end }) => distance(end, this.curves[0].start) > closing);
    this.wallOf = Array<Wall | undefined>(this.curves.length).fill(undefined);
    for (const loop of loops) {
      this.addWall({ first: indexOf(loop.start), last: indexOf(loop.end) - 1, closed: true });
      for (const { start, end } of loop.detours) this.wallOf.fill(undefined, indexOf(start), indexOf(end));
    }
    if (loops.length === 0) this.addWall(this.closed ? this.whole() : this.withoutEnds());
  }

  private addWall(wall: Wall): void {
    if (wall.first > wall.last) return;
    this.walls.push(wall);
    this.wallOf.fill(wall, wall.first, wall.last + 1);
  }

  private whole(): Wall {
    return { first: 0, last: this.curves.length - 1, closed: true };
  }

  private withoutEnds(): Wall {
    const starts = this.moves.flatMap((move, index) => (move === this.moves[index - 1] ? [] : index));
    return { first: starts[LEAD_MOVES] ?? Infinity, last: (starts.at(-LEAD_MOVES) ?? 0) - 1, closed: false };
  }
}

/** Of loops that lie one within the stretch of another, settles which is the wall. The result is in order. */
function wallLoops(loops: readonly Loop[], chain: Chain, closing: number): WallLoop[] {
  const walls: WallLoop[] = [];
  const adjoins = (from: number, to: number): boolean => isShort(chain.curves, from, to, 4 * closing);
  for (const loop of loops) {
    let count = walls.length;
    while (count > 0 && walls[count - 1].end > loop.start && !adjoins(loop.start, walls[count - 1].end)) count--;
    const inner = walls.slice(count);
    const inOneRun = inner.every(({ start }, index) => index === 0 || adjoins(inner[index - 1].end, start));
    const isLeads =
      inner.some(({ area }) => area > loop.area) ||
      (inner.length > 0 &&
        inOneRun &&
        movesBetween(chain, loop.start, inner[0].start) <= LEAD_MOVES &&
        movesBetween(chain, inner[inner.length - 1].end, loop.end) <= LEAD_MOVES);
    if (isLeads) continue;
    // A loop of tiny moves is seen to close a little early, which must not leave specks of lead at its ends.
    const before = walls[count - 1]?.end ?? 0;
    const start = adjoins(before, loop.start) ? before : loop.start;
    const end = adjoins(loop.end, chain.curves.length) ? chain.curves.length : loop.end;
    walls.splice(count, inner.length, { start, end, area: loop.area, detours: inner });
  }
  return walls;
}

function isShort(curves: readonly Curve[], from: number, to: number, most: number): boolean {
  let length = 0;
  for (let index = Math.floor(from); index < to && length <= most; index++) {
    length += curves[index].length * (Math.min(to, index + 1) - Math.max(from, index));
  }
  return length <= most;
}

function movesBetween({ moves }: Chain, from: number, to: number): number {
  return new Set(moves.slice(Math.floor(from + 1e-6), Math.ceil(to - 1e-6))).size;
}

/** Makes each place the start of a curve, unless one starts within `near` of it. */
function splitAt(chain: Chain, places: readonly number[], near: number): Chain & { indexOf(place: number): number } {
  const [curves, moves] = [[] as Curve[], [] as number[]];
  const indexes = new Map<number, number>();
  const pending = [...new Set(places)].sort((p, q) => q - p);
  chain.curves.forEach((curve, index) => {
    let from = 0;
    const cutAt = (to: number): void => {
      curves.push(curve.slice(from, to));
      moves.push(chain.moves[index]);
      from = to;
    };
    while (pending[pending.length - 1] < index + 1) {
      const place = pending.pop() ?? 0;
      const fraction = place - index;
      const [behind, ahead] = [(fraction - from) * curve.length, (1 - fraction) * curve.length];
      if (behind > near && ahead > near) cutAt(fraction);
      indexes.set(place, curves.length + (ahead <= near && ahead < behind ? 1 : 0));
    }
    cutAt(1);
  });
  return { curves, moves, indexOf: (place) => indexes.get(place) ?? curves.length };
}
