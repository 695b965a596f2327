import type { Point } from '@burin/interpreter';
import type { Drives } from '../limits.js';
import { AXES, byAxis, ZERO } from '../vector.js';
import { pointOn, type Span, tangentOn } from './span.js';

/** An axis with a smaller part in the tangent stands still. */
const STILL = 1e-9;

/**
 * Grants the start/stop speed: a jump out of rest or into it. An axis that has jumped may not do so again until a ramp
 * would have covered that jump. Only the least time that can have passed is counted, so a grant holds at any override
 * and through any hold.
 */
export class Jumps {
  /** Seconds until each axis may jump again. */
  private readonly blockedFor = byAxis(() => 0);
  private origin = ZERO;
  private startSpeeds = ZERO;
  private secondsAtFullSpeed = 0;

  constructor(private readonly drives: Drives) {}

  /** The speed at which the first span after a rest may begin. */
  start(span: Span): number {
    const speed = this.grant(span.tangent, span.pace.feed);
    this.origin = span.start;
    this.startSpeeds = byAxis((axis) => Math.abs(span.tangent[axis]) * speed);
    this.secondsAtFullSpeed = 0;
    return speed;
  }

  run(leastSeconds: number): void {
    this.secondsAtFullSpeed += leastSeconds;
  }

  /** The speed at which the last span before a rest may end. */
  stop(span: Span): number {
    const end = pointOn(span, span.length);
    const rampSeconds = AXES.map((axis) => {
      const [speed, acceleration] = [this.startSpeeds[axis], this.drives.acceleration[axis]];
      return (
        (Math.sqrt(speed ** 2 + 2 * acceleration * Math.abs(end[axis] - this.origin[axis])) - speed) / acceleration
      );
    });
    this.wait(Math.max(this.secondsAtFullSpeed, ...rampSeconds));
    return this.grant(tangentOn(span, span.length), span.pace.feed);
  }

  wait(seconds: number): void {
    for (const axis of AXES) this.blockedFor[axis] = Math.max(0, this.blockedFor[axis] - seconds);
  }

  /** A jump past the programmed feed would seldom be used, and would block the axis for longer. */
  private grant(tangent: Point, feed: number): number {
    const { startStopSpeed, acceleration, maxSpeed } = this.drives;
    const moving = AXES.filter((axis) => Math.abs(tangent[axis]) > STILL);
    if (moving.length === 0 || moving.some((axis) => this.blockedFor[axis] > 0)) return 0;
    const speeds = moving.map((axis) => Math.min(startStopSpeed[axis], maxSpeed[axis]) / Math.abs(tangent[axis]));
    const speed = Math.min(feed, ...speeds);
    for (const axis of moving) this.blockedFor[axis] = (Math.abs(tangent[axis]) * speed) / acceleration[axis];
    return speed;
  }
}
