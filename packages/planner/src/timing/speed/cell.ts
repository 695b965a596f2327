import type { Commitment, Point } from '@burin/interpreter';
import type { Drives } from '../limits.js';
import type { Span } from '../path/span.js';
import type { Motion } from '../types.js';
import { headroom, norm } from '../vector.js';

export type ThreadMotion = Extract<Motion, { kind: 'thread' }>;

/**
 * Braking may use a trace more than the backward pass counted on. Without that, rounding could leave no braking at all
 * where a bend takes the whole of an axis's acceleration.
 */
const BRAKING_EFFORT = 1 + 1e-9;

/** The unit of planning. Waits and threads begin and end at rest. */
export type Cell = MoveCell | WaitCell | ThreadCell;

/**
 * A span with its limits. Speeds are rates of the span's parameter s, and `…Squared` is the square of one.
 *
 * With q = ṡ², an axis accelerates by T(s)·q′/2 + bend·q, where T is its part of the tangent. On a parabola T is linear
 * in s. So where q is linear in s too, the acceleration is, and a limit that holds at both ends holds at every instant.
 */
export class MoveCell {
  readonly kind = 'move';
  /** What the axes, the bend and a feed that cannot be overridden allow. */
  readonly maxSpeed: number;
  /** What the bend alone allows at a steady speed. */
  readonly bendSquared: number;
  /** The speed to be multiplied by the override. */
  private readonly feedSpeed: number;
  private readonly acceleration: Point;
  /** Whether the path is at rest after this cell. */
  stops = false;
  /** The most that the cell may end with: by a jump if it stops, or else by what lies ahead. */
  exitSquared = 0;

  constructor(
    readonly span: Span,
    /** A move of the slack takes up backlash, and leaves the tool where it is. */
    readonly moves: 'tool' | 'slack',
    drives: Drives,
    /** The speed that it may jump to from rest. */
    readonly startSpeed: number,
    readonly commitment: Commitment | undefined,
  ) {
    const { tangent: start, bend, pace, length } = span;
    const x = start.x + bend.x * length;
    const y = start.y + bend.y * length;
    const z = start.z + bend.z * length;
    const a = start.a + bend.a * length;
    // Any norm of a linear function is greatest at an end.
    const axisSpeed = Math.min(headroom(start, drives.maxSpeed), headroom({ x, y, z, a }, drives.maxSpeed));
    const fed = pace.isFourthAxis ? 1 : Math.max(norm(start.x, start.y, start.z, 0), norm(x, y, z, 0));
    const feedSpeed = pace.feed / fed;
    this.acceleration = drives.acceleration;
    this.bendSquared = headroom(bend, drives.acceleration);
    this.maxSpeed = Math.min(axisSpeed, Math.sqrt(this.bendSquared), pace.overridable ? Infinity : feedSpeed);
    this.feedSpeed = pace.overridable ? feedSpeed : Infinity;
  }

  topSpeed(override: number): number {
    return Math.min(this.maxSpeed, this.feedSpeed * override);
  }

  leastSeconds(override: number): number {
    return this.span.length / this.topSpeed(override);
  }

  /**
   * The steepest q′ that can be held from `offset` to the end, starting with `squared`: up for the sign 1, down for −1.
   * Over a length l the end has q + q′·l, so its acceleration is (T(end) + 2·bend·l)·q′/2 + bend·q: that of the start,
   * with the tangent taken 2·l past the end.
   */
  slopeFrom(offset: number, squared: number, sign: 1 | -1): number {
    const beyond = 3 * this.span.length - 2 * offset;
    const effort = sign < 0 ? BRAKING_EFFORT : 1;
    return Math.min(this.slopeAt(offset, sign * squared, effort), this.slopeAt(beyond, sign * squared, effort));
  }

  /** The steepest q′ that can be held from `offset` on, up or down, at every q from `low` to `high`. */
  slopeBetween(offset: number, low: number, high: number, sign: 1 | -1): number {
    const { length } = this.span;
    const atLow = Math.min(this.slopeAt(offset, sign * low), this.slopeAt(length, sign * low));
    return Math.min(atLow, this.slopeAt(offset, sign * high), this.slopeAt(length, sign * high));
  }

  /** The most that the cell may begin with, and still slow down to `exitSquared`: `slopeFrom` backward in time. */
  brakesFrom(exitSquared: number): number {
    const { length } = this.span;
    return exitSquared + length * Math.min(this.slopeAt(length, -exitSquared), this.slopeAt(-2 * length, -exitSquared));
  }

  private slopeAt(offset: number, signedSquared: number, effort = 1): number {
    const { tangent, bend } = this.span;
    const { acceleration } = this;
    return Math.min(
      axisSlope(tangent.x + bend.x * offset, bend.x * signedSquared, acceleration.x * effort),
      axisSlope(tangent.y + bend.y * offset, bend.y * signedSquared, acceleration.y * effort),
      axisSlope(tangent.z + bend.z * offset, bend.z * signedSquared, acceleration.z * effort),
      axisSlope(tangent.a + bend.a * offset, bend.a * signedSquared, acceleration.a * effort),
    );
  }
}

/** The largest q′ with |tangent·q′/2 + centripetal| ≤ limit. */
function axisSlope(tangent: number, centripetal: number, limit: number): number {
  if (tangent === 0) return Infinity;
  return Math.max(0, (2 * (tangent > 0 ? limit - centripetal : limit + centripetal)) / Math.abs(tangent));
}

/** A dwell, or a direction change delay. */
export class WaitCell {
  readonly kind = 'wait';

  constructor(
    readonly seconds: number,
    readonly startMark: number,
    readonly endMark: number,
    readonly commitment: Commitment | undefined,
  ) {}

  leastSeconds(): number {
    return this.seconds;
  }
}

/** A threading pass, measured along its line. */
export class ThreadCell {
  readonly kind = 'thread';
  readonly maxSpeed: number;
  readonly acceleration: number;
  /** The length of one turn. */
  readonly pitch: number;
  /** An offset at which the groove is as the spindle passes its index. */
  readonly indexOffset: number;
  /** As commanded. */
  readonly turnsPerSecond: number;

  constructor(
    readonly span: Span,
    move: ThreadMotion,
    drives: Drives,
    readonly commitment: Commitment,
  ) {
    this.maxSpeed = headroom(span.tangent, drives.maxSpeed);
    this.acceleration = headroom(span.tangent, drives.acceleration);
    this.pitch = move.lead / Math.abs(span.tangent.z);
    this.indexOffset = (move.indexZ - span.start.z) / span.tangent.z;
    this.turnsPerSecond = move.spindleSpeed / 60;
  }

  leastSeconds(): number {
    return this.span.length / this.maxSpeed;
  }
}
