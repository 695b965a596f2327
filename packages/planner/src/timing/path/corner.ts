import type { Drives } from '../limits.js';
import { headroom, norm, sharesAxes } from '../vector.js';
import { approach } from './approach.js';
import type { Edge } from './edge.js';

/** Directions that differ by less than this are the same. */
const NO_TURN = 1e-9;
/** A turn of more than 170°, as at the bottom of a hole, is never rounded. */
const REVERSAL = 2 * Math.sin((85 * Math.PI) / 180);
/** A blend need not be so gentle that it takes less than this part of an axis's acceleration at full speed. */
const GENTLE = 1 / 8;

/** Where two edges meet. A parabola rounds it, from one leg before the vertex to one leg after. */
export class Corner {
  /** How much the direction changes: the angle, where that is small. */
  readonly size: number;
  /** The turn as the weakest axis feels it. A leg of l allows a squared speed of 2·l / sharpness. */
  readonly sharpness: number;
  /** The longest leg that is allowed and of use. */
  readonly maxLeg: number;

  constructor(
    readonly before: Edge,
    readonly after: Edge,
    drives: Drives,
  ) {
    const { x, y, z, a } = after.direction;
    const { direction } = before;
    const turn = { x: x - direction.x, y: y - direction.y, z: z - direction.z, a: a - direction.a };
    this.size = norm(turn.x, turn.y, turn.z, turn.a);
    this.sharpness = 1 / headroom(turn, drives.acceleration);
    this.maxLeg = this.isStraight ? 0 : Math.min(this.allowedLeg(drives), before.length, after.length);
  }

  get isStraight(): boolean {
    return this.size < NO_TURN;
  }

  private allowedLeg(drives: Drives): number {
    const { before, after } = this;
    if (after.continuesArc) {
      // Any leg up to that which restores the arc leaves the path between the polygon and the arc.
      const halves = Math.max(before.length, after.length) / 2;
      return before.continuesArc ? Math.min(halves, after.length) : before.length;
    }
    const isCutAndRapid = (before.pace.feed === Infinity) !== (after.pace.feed === Infinity);
    if (isCutAndRapid || this.size > REVERSAL) return 0;
    const fullSpeed = headroom(after.direction, drives.maxSpeed);
    const useful = (fullSpeed * fullSpeed * this.sharpness) / (2 * GENTLE);
    const leg = Math.min(useful, this.legWithin(Math.min(before.tolerance, after.tolerance)));
    return drives.canJump && leg > 0 && this.isQuickerByJumps(leg, drives) ? 0 : leg;
  }

  /** Whether a stop, with the start/stop speed on either side of it, takes less time than a blend. */
  private isQuickerByJumps(maxLeg: number, drives: Drives): boolean {
    const { before, after } = this;
    const leg = Math.min(maxLeg, before.length / 2, after.length / 2);
    const blendSpeed = Math.sqrt((2 * leg) / this.sharpness);
    let gain = 0;
    for (const edge of [before, after]) {
      // An axis that has just jumped to rest must start on a ramp.
      const isBlocked = edge === after && sharesAxes(before.direction, after.direction);
      const jump = isBlocked ? 0 : Math.min(edge.pace.feed, headroom(edge.direction, drives.startStopSpeed));
      // On a shorter edge, the jump at its start would block the one at its end.
      if (edge.length < (1.5 * jump ** 2) / headroom(edge.direction, drives.acceleration)) return false;
      const blend = approach(edge, drives, blendSpeed, leg);
      gain += blend.seconds + leg / blend.cornerSpeed - approach(edge, drives, jump, 0).seconds;
    }
    return gain > 0;
  }

  private legWithin(tolerance: number): number {
    const { before, after, size } = this;
    return Math.min(
      (4 * tolerance) / size,
      legBeside(size, tolerance - before.stray.error, before.stray.endTaper),
      legBeside(size, tolerance - after.stray.error, after.stray.startTaper),
    );
  }
}

/**
 * At a distance d from the vertex, a parabola of leg l is size·(l − d)² / 4l off its edge. The edge's own error grows
 * evenly up to d = taper and no more after it, so their sum is greatest at the vertex or there. This solves
 * size·(l − taper)² / 4l = spare.
 */
function legBeside(size: number, spare: number, taper: number): number {
  if (spare <= 0) return 0;
  const half = (2 * spare) / size;
  return taper + half + Math.sqrt(half * (half + 2 * taper));
}
