import type { Axis, Point } from '@burin/interpreter';
import type { Drives } from '../limits.js';
import { AXES, byAxis } from '../vector.js';
import { partOf, type Span } from './span.js';

/** An axis that goes back by less than this, in millimetres, has not reversed: arcs end a hair past their extremes. */
const NO_TRAVEL = 1e-6;

/** What has to happen, at rest, before a span can run. */
export interface Reversal {
  readonly waitSeconds: number;
  readonly fromSlack: Point;
  readonly toSlack: Point;
}

/** Follows the direction of the axes that have backlash or a direction change delay. */
export class Reversals {
  private readonly axes: readonly Axis[];
  /** 1 or −1; 0 before the first move. */
  private readonly direction = byAxis(() => 0);
  /** How far each axis has gone back from the farthest point in its direction. */
  private readonly retreat = byAxis(() => 0);
  /** The least time for which each axis has stood still, at any override. */
  private readonly stillSeconds = byAxis(() => 0);

  constructor(
    private readonly drives: Drives,
    private slack: Point,
  ) {
    this.axes = AXES.filter((axis) => drives.backlash[axis] > 0 || drives.directionChangeDelay[axis] > 0);
  }

  get matter(): boolean {
    return this.axes.length > 0;
  }

  /** Cuts a span wherever one of the axes turns back. */
  split(span: Span): Span[] {
    const cuts = this.axes
      .map((axis) => -span.tangent[axis] / span.bend[axis])
      .filter((offset) => offset > 0 && offset < span.length)
      .sort((p, q) => p - q);
    if (cuts.length === 0) return [span];
    const ends = [...new Set(cuts), span.length];
    return ends.map((end, index) => partOf(span, index > 0 ? ends[index - 1] : 0, end));
  }

  /** Takes the next span, within which no axis turns back. */
  before(span: Span): Reversal | undefined {
    const fromSlack = this.slack;
    let waitSeconds = 0;
    for (const axis of this.axes) {
      const travel = travelOf(span, axis);
      const was = this.direction[axis];
      this.retreat[axis] = was === 0 ? this.retreat[axis] + travel : Math.max(0, this.retreat[axis] - travel * was);
      if (Math.abs(this.retreat[axis]) < NO_TRAVEL) continue;
      this.retreat[axis] = 0;
      this.direction[axis] = Math.sign(travel);
      const slack = travel > 0 ? 0 : 0 - this.drives.backlash[axis];
      if (slack !== this.slack[axis]) this.slack = { ...this.slack, [axis]: slack };
      if (was !== 0)
        waitSeconds = Math.max(waitSeconds, this.drives.directionChangeDelay[axis] - this.stillSeconds[axis]);
    }
    return waitSeconds > 0 || this.slack !== fromSlack ? { waitSeconds, fromSlack, toSlack: this.slack } : undefined;
  }

  /** At least this much time passes, on a span or else at rest. */
  pass(seconds: number, span?: Span): void {
    for (const axis of this.axes) {
      const moves = span !== undefined && Math.abs(travelOf(span, axis)) > 1e-9 * span.length;
      this.stillSeconds[axis] = moves ? 0 : this.stillSeconds[axis] + seconds;
    }
  }
}

function travelOf({ tangent, bend, length }: Span, axis: Axis): number {
  return (tangent[axis] + (bend[axis] * length) / 2) * length;
}
