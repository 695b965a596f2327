import type { Point } from '@burin/interpreter';
import type { Drives } from '../limits.js';
import { along, mix, rate, ZERO } from '../vector.js';
import type { CellWriter } from './cell-writer.js';
import { Corner } from './corner.js';
import type { Edge, EdgeSink, Pace } from './edge.js';
import type { Swing, WideTurn, WideTurns } from './wide-turn.js';

/** A straight bit or a leg shorter than this is rounding. */
const NO_GAP = 1e-12;
/** Marks closer than this, in millimetres, name the same place. */
const SAME_MARK = 1e-4;

/** Rounds the corners of a polygon with parabolas, which gives a path whose direction never jumps. */
export class Blender implements EdgeSink {
  /** The newest edge. */
  private edge: Edge | undefined;
  /** The corner at its start, which waits to learn what the next corner needs. */
  private corner: Corner | undefined;
  /** How much of the oldest edge the blend at its start has taken. */
  private taken = 0;

  constructor(
    private readonly drives: Drives,
    private readonly wideTurns: WideTurns,
    private readonly writer: CellWriter,
  ) {}

  add(edge: Edge): void {
    if (this.edge) {
      const next = new Corner(this.edge, edge, this.drives);
      if (this.corner) this.round(this.corner, shareOf(this.corner, next));
      this.corner = next;
    }
    this.edge = edge;
  }

  stop(): void {
    const { edge, corner } = this;
    if (corner) this.round(corner, Infinity);
    if (edge) this.writeStraight(edge, edge.length);
    this.edge = undefined;
    this.corner = undefined;
    this.taken = 0;
    this.writer.stop();
  }

  private round(corner: Corner, share: number): void {
    const { before, after } = corner;
    const wide =
      this.wideTurns.suit(corner) &&
      this.wideTurns.find(corner, before.length - this.taken, Math.min(share, after.length / 2));
    if (wide) {
      this.roundWide(corner, wide);
      return;
    }
    const leg = Math.max(0, Math.min(corner.maxLeg, share, before.length - this.taken));
    this.writeStraight(before, before.length - leg);
    if (leg >= NO_GAP) this.writeBlend(corner, after.from.point, leg, leg, leg);
    else if (!corner.isStraight) this.writer.stop();
    this.taken = leg;
  }

  private roundWide(corner: Corner, { vertex, leg, entry, exit }: WideTurn): void {
    const { before, after } = corner;
    const entryStart = before.length - entry.reach - entry.length;
    this.writeStraight(before, entryStart);
    this.writeSwing(before, entryStart, entry, 0, entry.width);
    this.writeBlend(corner, vertex, leg, entry.reach, exit.reach);
    this.writeSwing(after, exit.reach, exit, exit.width, 0);
    this.taken = exit.reach + exit.length;
  }

  /** Crosses from one distance beside an edge to another, on two parabolas that bend opposite ways. */
  private writeSwing(edge: Edge, offset: number, { outward, length }: Swing, from: number, to: number): void {
    if (from === to) return;
    const slope = (2 * (to - from)) / length;
    for (const half of [0, 1]) {
      const start = offset + (half * length) / 2;
      this.writer.add({
        start: along(along(edge.from.point, edge.direction, start), outward, mix(from, to, half / 2)),
        tangent: along(edge.direction, outward, half * slope),
        bend: along(ZERO, outward, (2 * (half === 0 ? slope : -slope)) / length),
        length: length / 2,
        startMark: markOn(edge, start),
        endMark: markOn(edge, start + length / 2),
        pace: edge.pace,
      });
    }
  }

  private writeStraight(edge: Edge, end: number): void {
    const { taken } = this;
    if (end - taken < NO_GAP) return;
    this.writer.add({
      start: along(edge.from.point, edge.direction, taken),
      tangent: edge.direction,
      bend: ZERO,
      length: end - taken,
      startMark: markOn(edge, taken),
      endMark: markOn(edge, end),
      pace: edge.pace,
    });
  }

  /**
   * A parabola about `point`, which stands for the edges from `back` before the corner to `on` after it. It goes in two
   * halves where each edge has its own feed or its own scale of marks.
   */
  private writeBlend({ before, after }: Corner, point: Point, leg: number, back: number, on: number): void {
    const { mark } = after.from;
    const startMark = markOn(before, before.length - back);
    const endMark = markOn(after, on);
    const isWhole = before.pace === after.pace && Math.abs(startMark + endMark - 2 * mark) < SAME_MARK;
    const bend = rate(before.direction, after.direction, 2 * leg);
    this.writer.add({
      start: along(point, before.direction, -leg),
      tangent: before.direction,
      bend,
      length: isWhole ? 2 * leg : leg,
      startMark,
      endMark: isWhole ? endMark : mark,
      pace: paceBeside(before.pace, after.pace),
    });
    if (isWhole) return;
    this.writer.add({
      start: along(point, bend, (leg * leg) / 2),
      tangent: along(before.direction, bend, leg),
      bend,
      length: leg,
      startMark: mark,
      endMark,
      pace: paceBeside(after.pace, before.pace),
    });
  }
}

/** What a corner may take of the edge that it shares with the next. Parts by sharpness give both the same speed. */
function shareOf(corner: Corner, next: Corner): number {
  const { length } = corner.after;
  if (next.maxLeg === 0) return length;
  return Math.max(length - next.maxLeg, (length * corner.sharpness) / (corner.sharpness + next.sharpness));
}

function markOn({ from, to, length }: Edge, offset: number): number {
  return mix(from.mark, to.mark, offset / length);
}

/** Where the fourth axis moved alone, a blend brings in the others, and their feed holds too. */
function paceBeside(own: Pace, other: Pace): Pace {
  if (!own.isFourthAxis || other.isFourthAxis) return own;
  return {
    feed: Math.min(own.feed, other.feed),
    isFourthAxis: true,
    overridable: own.overridable && other.overridable,
  };
}
