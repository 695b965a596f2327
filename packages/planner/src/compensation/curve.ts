/** A point of the plane of compensation. */
export interface Vector {
  readonly x: number;
  readonly y: number;
}

/** An offset arc with a smaller radius than this, in millimetres, has shrunk to nothing. */
const LEAST_RADIUS = 1e-9;

/** A line, or a circular arc of little more than half a turn. A place on it is a fraction of its way, from 0 to 1. */
export class Curve {
  readonly length: number;
  /** 0 for a line. */
  readonly radius: number;

  /** `sweep` is in radians, counterclockwise. For a line it is 0, and `center` means nothing. */
  constructor(
    readonly start: Vector,
    readonly end: Vector,
    readonly center: Vector = start,
    readonly sweep: number = 0,
  ) {
    this.radius = sweep === 0 ? 0 : distance(start, center);
    this.length = sweep === 0 ? distance(start, end) : this.radius * Math.abs(sweep);
  }

  /** How far it stands from its chord at most. */
  get bulge(): number {
    return 2 * this.radius * Math.sin(this.sweep / 4) ** 2;
  }

  /** Positive where it bends to the left. */
  get curvature(): number {
    return this.sweep === 0 ? 0 : Math.sign(this.sweep) / this.radius;
  }

  at(fraction: number): Vector {
    const { start, end, center } = this;
    if (fraction <= 0) return start;
    if (fraction >= 1) return end;
    if (this.sweep === 0) {
      return { x: start.x + (end.x - start.x) * fraction, y: start.y + (end.y - start.y) * fraction };
    }
    const cos = Math.cos(this.sweep * fraction);
    const sin = Math.sin(this.sweep * fraction);
    const x = start.x - center.x;
    const y = start.y - center.y;
    return { x: center.x + x * cos - y * sin, y: center.y + x * sin + y * cos };
  }

  /** The unit vector of travel at one of its points. */
  directionAt(point: Vector): Vector {
    const { start, end, center, length, curvature } = this;
    if (this.sweep === 0) return { x: (end.x - start.x) / length, y: (end.y - start.y) / length };
    return { x: (center.y - point.y) * curvature, y: (point.x - center.x) * curvature };
  }

  /** Where a point lies abreast of its line or circle: below 0 before the start, above 1 past the end. */
  fractionOf(point: Vector): number {
    const { start, end, center, sweep } = this;
    if (sweep === 0) {
      const along = (point.x - start.x) * (end.x - start.x) + (point.y - start.y) * (end.y - start.y);
      return this.length > 0 ? along / this.length ** 2 : 0;
    }
    const angle = angleBetween(between(center, start), between(center, point)) * Math.sign(sweep);
    return (angle < Math.abs(sweep) / 2 - Math.PI ? angle + 2 * Math.PI : angle) / Math.abs(sweep);
  }

  /** The place on it that is nearest to a point. */
  nearest(point: Vector): number {
    return Math.min(1, Math.max(0, this.fractionOf(point)));
  }

  distanceTo(point: Vector): number {
    return distance(point, this.at(this.nearest(point)));
  }

  hasOnRight(point: Vector): boolean {
    const nearest = this.at(this.nearest(point));
    return cross(this.directionAt(nearest), between(nearest, point)) < 0;
  }

  /** The parallel curve that far to the left; nothing where an arc bends too tightly to have one. */
  offset(left: number): Curve | undefined {
    if (this.sweep !== 0 && this.radius - left * Math.sign(this.sweep) < LEAST_RADIUS) return undefined;
    return new Curve(this.beside(this.start, left), this.beside(this.end, left), this.center, this.sweep);
  }

  /** The point that far to the left of one of its points. */
  beside(point: Vector, left: number): Vector {
    const direction = this.directionAt(point);
    return { x: point.x - direction.y * left, y: point.y + direction.x * left };
  }

  /** The part between two places. It runs backwards where `to` comes before `from`. */
  slice(from: number, to: number): Curve {
    if (from === 0 && to === 1) return this;
    return new Curve(this.at(from), this.at(to), this.center, this.sweep * (to - from));
  }
}

export function distance(p: Vector, q: Vector): number {
  return Math.sqrt((p.x - q.x) ** 2 + (p.y - q.y) ** 2);
}

export function between(from: Vector, to: Vector): Vector {
  return { x: to.x - from.x, y: to.y - from.y };
}

export function cross(p: Vector, q: Vector): number {
  return p.x * q.y - p.y * q.x;
}

/** The counterclockwise angle from one direction to another, from -π to π. */
export function angleBetween(p: Vector, q: Vector): number {
  return Math.atan2(cross(p, q), p.x * q.x + p.y * q.y);
}

/** The arc between two points that turns through `sweep`, which is neither 0 nor a whole turn. */
export function arcThrough(start: Vector, end: Vector, sweep: number): Curve {
  const reach = 0.5 / Math.tan(sweep / 2);
  const center = {
    x: (start.x + end.x) / 2 - (end.y - start.y) * reach,
    y: (start.y + end.y) / 2 + (end.x - start.x) * reach,
  };
  return new Curve(start, end, center, sweep);
}

/** Within this many radians of a reversal, rounding can make a corner seem to turn the wrong way. */
const NEARLY_REVERSED = 0.02;

/**
 * The angle of the corner from one curve to the next, positive to the left. A cusp turns to the side on which the
 * curves part, and a path that goes back on itself turns right, so that a tool on its left goes round the tip.
 */
export function turnBetween(before: Curve, after: Curve): number {
  const turn = angleBetween(before.directionAt(before.end), after.directionAt(after.start));
  if (Math.abs(turn) < Math.PI - NEARLY_REVERSED) return turn;
  const reach = Math.min(before.length, after.length);
  const parting = reach * Math.sin(turn) - ((before.curvature + after.curvature) * reach ** 2) / 2;
  const side = parting > 1e-9 ? 1 : -1;
  return turn * side > 0 ? turn : turn + side * 2 * Math.PI;
}
