import type { Axis, Point } from '@burin/interpreter';
import type { Drives } from '../limits.js';
import { AXES, dot, UNIT } from '../vector.js';
import { partOf, type Span } from './span.js';

/** An axis that goes back by less than this, in millimetres, has not reversed: arcs end a hair past their extremes. */
const NO_TRAVEL = 1e-6;
/** An axis with a smaller part in a span's length stands still. */
const STILL = 1e-9;

/** What has to happen, at rest, before a span can run. */
export interface Reversal {
  readonly waitSeconds: number;
  readonly fromSlack: Point;
  readonly toSlack: Point;
}

/** An axis that pays for reversing. */
interface WatchedAxis {
  readonly axis: Axis;
  readonly unit: Point;
  /** 1 or −1; 0 before the first move. */
  direction: number;
  /** How far it has gone back from the farthest point in its direction. */
  retreat: number;
  /** The least time for which it has stood still, at any override. */
  stillSeconds: number;
}

/** Follows the direction of the axes that have backlash or a direction change delay. */
export class Reversals {
  private readonly axes: readonly WatchedAxis[];

  constructor(
    private readonly drives: Drives,
    private slack: Point,
  ) {
    const paying = AXES.filter((axis) => drives.backlash[axis] > 0 || drives.directionChangeDelay[axis] > 0);
    this.axes = paying.map((axis) => ({ axis, unit: UNIT[axis], direction: 0, retreat: 0, stillSeconds: 0 }));
  }

  get matter(): boolean {
    return this.axes.length > 0;
  }

  /** Cuts a span wherever one of the axes turns back. */
  split(span: Span): Span[] {
    const cuts: number[] = [];
    for (const { unit } of this.axes) {
      const offset = -dot(span.tangent, unit) / dot(span.bend, unit);
      if (offset > 0 && offset < span.length && !cuts.includes(offset)) cuts.push(offset);
    }
    if (cuts.length === 0) return [span];
    const ends = [...cuts.sort((p, q) => p - q), span.length];
    return ends.map((end, index) => partOf(span, index > 0 ? ends[index - 1] : 0, end));
  }

  /** Takes the next span, within which no axis turns back. */
  before(span: Span): Reversal | undefined {
    const fromSlack = this.slack;
    let waitSeconds = 0;
    for (const watched of this.axes) {
      const { axis, unit, direction: was, retreat, stillSeconds } = watched;
      const travel = travelOf(span, unit);
      watched.retreat = was === 0 ? retreat + travel : Math.max(0, retreat - travel * was);
      if (Math.abs(watched.retreat) < NO_TRAVEL) continue;
      watched.retreat = 0;
      watched.direction = Math.sign(travel);
      const slack = travel > 0 ? 0 : 0 - this.drives.backlash[axis];
      if (slack !== this.slack[axis]) this.slack = { ...this.slack, [axis]: slack };
      if (was !== 0) waitSeconds = Math.max(waitSeconds, this.drives.directionChangeDelay[axis] - stillSeconds);
    }
    return waitSeconds > 0 || this.slack !== fromSlack ? { waitSeconds, fromSlack, toSlack: this.slack } : undefined;
  }

  /** At least this much time passes, on a span or else at rest. */
  pass(seconds: number, span?: Span): void {
    for (const watched of this.axes) {
      const moves = span !== undefined && Math.abs(travelOf(span, watched.unit)) > STILL * span.length;
      watched.stillSeconds = moves ? 0 : watched.stillSeconds + seconds;
    }
  }
}

function travelOf({ tangent, bend, length }: Span, unit: Point): number {
  return (dot(tangent, unit) + (dot(bend, unit) * length) / 2) * length;
}
