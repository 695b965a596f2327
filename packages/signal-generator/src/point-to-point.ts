import { AXES, ORIGIN, pointOf } from './motion/points.js';
import type { Axis, MotionSample, MotionSource, Point } from './motion-source.js';

/** A straight move from rest to rest. */
export interface PointMove {
  /** An axis that is left out stays where it is. */
  readonly to: Partial<Point>;
  /** Along the path, in units a second. By default, as fast as the axes allow. */
  readonly speed?: number | undefined;
  /** Once begun, it runs to its end under a hold. */
  readonly committed?: boolean | undefined;
}

/** In the axis's unit and seconds. */
export interface PointAxisLimits {
  readonly maxSpeed: number;
  readonly acceleration: number;
  /** Play that the motor takes up at each reversal. Default 0. */
  readonly backlash?: number | undefined;
}

/** The axes that can move. */
export type PointLimits = Readonly<Partial<Record<Axis, PointAxisLimits>>>;

interface Place {
  readonly position: Point;
  readonly slack: Point;
}

/** A straight line of the motors, which either moves the tool or takes up backlash. */
interface Leg {
  readonly from: Place;
  readonly to: Place;
  readonly length: number;
  readonly maxSpeed: number;
  readonly acceleration: number;
  readonly move: PointMove;
  readonly tag: number;
  readonly movesTool: boolean;
}

const LEGS_WANTED = 1000;

/** A motion source that goes in straight lines with even ramps, and stops at each point. */
export class PointToPoint implements MotionSource<PointMove> {
  sample: MotionSample = { position: ORIGIN, slack: ORIGIN, tag: 0, fraction: 0, speed: 0, state: 'done' };
  private readonly legs: Leg[] = [];
  private end: Place = this.sample;
  /** Along the first leg. */
  private distance = 0;
  private speed = 0;
  private braking = false;
  private override = 1;

  /** @throws RangeError for a limit that makes no sense. */
  constructor(private readonly limits: PointLimits) {
    for (const [axis, { maxSpeed, acceleration, backlash = 0 }] of Object.entries(limits)) {
      if (maxSpeed > 0 && acceleration > 0 && backlash >= 0 && Number.isFinite(acceleration + backlash)) continue;
      throw new RangeError(
        `Axis ${axis.toUpperCase()} needs a top speed and an acceleration above 0, and a backlash of 0 or more.`,
      );
    }
  }

  get wantsMore(): boolean {
    return this.legs.length < LEGS_WANTED;
  }

  /** @throws RangeError for an axis that has no limits, or a place or speed that makes no sense. */
  push(move: PointMove, tag: number): void {
    checkMove(move, this.limits);
    const from = this.end;
    const position = pointOf((axis) => move.to[axis] ?? from.position[axis]);
    const slack = pointOf((axis) => {
      if (position[axis] === from.position[axis]) return from.slack[axis];
      return position[axis] > from.position[axis] ? 0 : 0 - (this.limits[axis]?.backlash ?? 0);
    });
    const takenUp = { position: from.position, slack };
    const takeUp = { ...this.measure(from, takenUp), move, tag, movesTool: false };
    this.end = { position, slack };
    if (takeUp.length > 0) this.legs.push(takeUp);
    this.legs.push({ ...this.measure(takenUp, this.end), move, tag, movesTool: true });
  }

  /** Does nothing, since every move ends at rest. */
  finish(): void {}

  advance(seconds: number): void {
    let left = seconds;
    while (this.legs.length > 0 && left > 0 && !this.isHeld(this.legs[0])) {
      const [leg] = this.legs;
      left -= this.runPhase(leg, left);
      this.sample = this.sampleOn(leg);
      if (this.distance < leg.length) continue;
      this.legs.shift();
      this.distance = 0;
    }
    const [next] = this.legs;
    if (!next || this.isHeld(next)) this.sample = { ...this.sample, state: next ? 'held' : 'done' };
  }

  brake(): void {
    this.braking = true;
  }

  resume(): void {
    this.braking = false;
  }

  setOverride(factor: number): void {
    this.override = factor;
  }

  reset(position: Point, slack: Point): void {
    this.legs.length = 0;
    this.end = { position, slack };
    this.distance = this.speed = 0;
    this.braking = false;
    this.sample = { ...this.sample, position, slack, speed: 0, state: 'done' };
  }

  private measure(from: Place, to: Place): Omit<Leg, 'move' | 'tag' | 'movesTool'> {
    const travel = pointOf((axis) => to.position[axis] - from.position[axis] + (to.slack[axis] - from.slack[axis]));
    const length = Math.hypot(...AXES.map((axis) => travel[axis]));
    const limit = (name: 'maxSpeed' | 'acceleration'): number =>
      Math.min(
        ...AXES.filter((axis) => travel[axis] !== 0).map(
          (axis) => ((this.limits[axis]?.[name] ?? 0) * length) / Math.abs(travel[axis]),
        ),
      );
    return { from, to, length, maxSpeed: limit('maxSpeed'), acceleration: limit('acceleration') };
  }

  private cruiseSpeed({ move, maxSpeed }: Leg): number {
    if (this.braking && !(move.committed && this.distance > 0)) return 0;
    return Math.min(maxSpeed, Math.min(maxSpeed, move.speed ?? Infinity) * this.override || 0);
  }

  private isHeld(leg: Leg): boolean {
    return this.speed === 0 && this.cruiseSpeed(leg) === 0;
  }

  /** Goes on at one acceleration for as long as that is right, and returns the time taken. */
  private runPhase(leg: Leg, seconds: number): number {
    const { speed } = this;
    const { acceleration, length } = leg;
    const spare = length - this.distance - (speed * speed) / (2 * acceleration);
    if (spare <= length * 1e-12) return this.land(leg, seconds);
    // Above this speed it could no longer stop at the end.
    const peak = Math.sqrt(speed * speed + acceleration * spare);
    const target = Math.min(this.cruiseSpeed(leg), peak);
    const needed = target === speed ? spare / speed : Math.abs(target - speed) / acceleration;
    const taken = Math.min(seconds, needed);
    this.speed = taken === needed ? target : speed + Math.sign(target - speed) * acceleration * taken;
    this.distance += ((speed + this.speed) / 2) * taken;
    return taken;
  }

  /** The last ramp is counted back from the end, so that it lands there exactly. */
  private land({ acceleration, length }: Leg, seconds: number): number {
    const needed = this.speed / acceleration;
    this.speed = needed <= seconds ? 0 : this.speed - acceleration * seconds;
    this.distance = length - (this.speed * this.speed) / (2 * acceleration);
    if (this.distance >= length) this.speed = 0;
    return Math.min(seconds, needed);
  }

  private sampleOn({ from, to, length, tag, movesTool }: Leg): MotionSample {
    const share = this.distance >= length ? 1 : this.distance / length;
    return {
      position: between(from.position, to.position, share),
      slack: between(from.slack, to.slack, share),
      tag,
      fraction: movesTool ? share : 0,
      speed: movesTool ? this.speed : 0,
      state: 'moving',
    };
  }
}

/** @throws RangeError for a move that these axes cannot make. */
export function checkMove({ to, speed = Infinity }: PointMove, limits: PointLimits): void {
  if (!(speed > 0)) throw new RangeError(`The speed of a move must be above 0, not ${speed}.`);
  for (const [axis, place] of Object.entries(to)) {
    if (place === undefined) continue;
    if (!limits[axis as Axis]) {
      throw new RangeError(`There is no axis "${axis}". Use ${Object.keys(limits).join(', ')}.`);
    }
    if (!Number.isFinite(place)) throw new RangeError(`Axis ${axis.toUpperCase()} cannot move to ${place}.`);
  }
}

function between(from: Point, to: Point, share: number): Point {
  if (share === 1) return to;
  return {
    x: from.x + (to.x - from.x) * share,
    y: from.y + (to.y - from.y) * share,
    z: from.z + (to.z - from.z) * share,
    a: from.a + (to.a - from.a) * share,
  };
}
