import type { Point } from '@burin/interpreter';
import type { Drives } from '../limits.js';
import { along, byAxis, headroom, rate, sharesAxes, ZERO } from '../vector.js';
import { approach } from './approach.js';
import type { Corner } from './corner.js';
import type { Edge } from './edge.js';
import type { Extent } from './extent.js';

/** The farthest that a turn swings out, in millimetres, however loose the tolerance. */
const MAX_WIDTH = 0.025;
/** Turns of 30° to 115°. Past 120°, the parabola of `shapeOf` would leave the tolerance. */
const [MIN_COSINE, MAX_COSINE] = [-0.42, 0.87];
/** Only a corner this near to a right angle can swing on one side alone. */
const SQUARE_COSINE = 0.1;
/** A turn goes wide only where that saves this part of the time that its edges take. */
const WORTHWHILE = 0.005;

/** How the path stands off one edge of a wide turn. */
export interface Swing {
  readonly outward: Point;
  readonly width: number;
  /** How far from the corner the blend ends, along the edge. */
  readonly reach: number;
  /** The length beyond that over which the path crosses between the edge and the blend. */
  readonly length: number;
}

/** A blend about a vertex that lies outside the corner. */
export interface WideTurn {
  readonly vertex: Point;
  readonly leg: number;
  readonly entry: Swing;
  readonly exit: Swing;
}

/** One edge of a corner, and the room that there is on it. */
interface Side {
  readonly edge: Edge;
  readonly room: number;
  readonly outward: Point;
  readonly width: number;
}

/**
 * Finds the racing line through a sharp corner: out by the tolerance, across the inside, and out again. At a right
 * angle the two moves then overlap half as long again as on a plain blend.
 *
 * Unlike a plain blend it passes beyond the corner, so it is kept from doing harm: it never leaves the box round the
 * programmed points, which is within the travel; never dips in Z; and never reverses an axis that pays for reversing.
 */
export class WideTurns {
  /** Above 0 on the axes that must not swing. */
  private readonly fixed: Point;

  constructor(
    private readonly drives: Drives,
    private readonly extent: Extent,
  ) {
    this.fixed = { ...along(drives.backlash, drives.directionChangeDelay, 1), a: 1 };
  }

  /** Whether this kind of corner may go wide at all. */
  suit({ before, after, size, maxLeg }: Corner): boolean {
    const { fixed } = this;
    const cosine = 1 - size ** 2 / 2;
    if (cosine > MAX_COSINE || cosine < MIN_COSINE || maxLeg === 0 || before.pace.feed === Infinity) return false;
    return !sharesAxes(fixed, before.direction) && !sharesAxes(fixed, after.direction);
  }

  /** The wide turn of a corner that suits one, if it fits and pays. */
  find(corner: Corner, roomBefore: number, roomAfter: number): WideTurn | undefined {
    const { before, after } = corner;
    const cosine = 1 - corner.size ** 2 / 2;
    const tolerance = Math.min(before.tolerance, after.tolerance) - Math.max(before.stray.error, after.stray.error);
    if (tolerance <= 0) return undefined;
    const sine = Math.sqrt(1 - cosine ** 2);
    const sideOf = (edge: Edge, room: number, outward: Point): Side => {
      const width = Math.min(MAX_WIDTH, tolerance);
      const isClear = outward.z >= 0 && this.extent.has(along(after.from.point, outward, width));
      return { edge, room, outward, width: isClear ? width : 0 };
    };
    const first = sideOf(before, roomBefore, rate(along(after.direction, before.direction, -cosine), ZERO, sine));
    const second = sideOf(after, roomAfter, rate(ZERO, along(before.direction, after.direction, -cosine), sine));
    if (first.width === second.width ? first.width === 0 : Math.abs(cosine) > SQUARE_COSINE) return undefined;

    const { leg, ahead, aside } = shapeOf(cosine, first.width / sine, second.width / sine, tolerance);
    const squared = (2 * leg) / corner.sharpness;
    const entry = this.swingOn(first, leg - ahead + aside * cosine, squared);
    const exit = this.swingOn(second, leg - aside + ahead * cosine, squared);
    if (!entry || !exit) return undefined;
    const vertex = along(along(after.from.point, before.direction, ahead), after.direction, -aside);
    const turn = { vertex, leg, entry, exit };
    return this.staysInside(corner, turn) && this.pays(corner, turn) ? turn : undefined;
  }

  /**
   * Crossing the width w over the length d bends by 4w/d², at a squared speed of up to q + 2·a·d. The shortest crossing
   * takes all the acceleration that there is sideways. Where that comes out of the braking, a longer one takes less.
   */
  private swingOn({ edge, room, outward, width }: Side, reach: number, squared: number): Swing | undefined {
    const { acceleration } = this.drives;
    const ratio = (4 * width) / headroom(outward, acceleration);
    const half = ratio * headroom(edge.direction, acceleration);
    const shortest = half + Math.sqrt(half * half + ratio * squared);
    if (reach + shortest > room) return undefined;
    return {
      outward,
      width,
      reach,
      length: sharesAxes(outward, edge.direction) ? Math.min(room - reach, 4 * shortest) : shortest,
    };
  }

  /** The path lies within the hull of these points and the edges. */
  private staysInside({ before, after }: Corner, { vertex, entry, exit }: WideTurn): boolean {
    const farEnd = (edge: Edge, sign: number, { outward, width, reach, length }: Swing): Point =>
      along(along(after.from.point, edge.direction, sign * (reach + length)), outward, width);
    return [vertex, farEnd(before, -1, entry), farEnd(after, 1, exit)].every((point) => this.extent.has(point));
  }

  private pays(corner: Corner, { leg, entry, exit }: WideTurn): boolean {
    const { before, after, maxLeg, sharpness } = corner;
    const plain = { outward: ZERO, width: 0, reach: maxLeg, length: 0 };
    const plainSeconds =
      this.secondsOn(before, plain, maxLeg, sharpness) + this.secondsOn(after, plain, maxLeg, sharpness);
    const wideSeconds = this.secondsOn(before, entry, leg, sharpness) + this.secondsOn(after, exit, leg, sharpness);
    return wideSeconds < plainSeconds * (1 - WORTHWHILE);
  }

  /** A forecast of the time from the middle of an edge to the middle of the blend. */
  private secondsOn(edge: Edge, swing: Swing, leg: number, sharpness: number): number {
    const run = approach(edge, this.drives, Math.sqrt((2 * leg) / sharpness), swing.reach);
    const { braking, peakSpeed: peak, cornerSpeed } = run;
    const seconds = run.seconds + leg / cornerSpeed;
    if (swing.width === 0 || !sharesAxes(swing.outward, edge.direction)) return seconds;

    // The two halves of the crossing bend opposite ways, and each leaves its own braking.
    const speed = Math.min(peak, Math.sqrt(cornerSpeed ** 2 + braking * swing.length));
    const sideways = (4 * swing.width * speed ** 2) / swing.length ** 2;
    const [inward, outward] = [-sideways, sideways].map((push) =>
      this.brakingBeside(edge.direction, along(ZERO, swing.outward, push)),
    );
    const lost = 1 - (inward + outward) / (2 * braking);
    return seconds + lost * (swing.length / speed) * (1 - speed / peak);
  }

  /** The braking along a direction that the axes have left beside another acceleration. */
  private brakingBeside(direction: Point, other: Point): number {
    const { acceleration } = this.drives;
    const spare = byAxis((axis) => Math.max(0, acceleration[axis] + other[axis] * Math.sign(direction[axis])));
    return headroom(direction, spare);
  }
}

/**
 * With u₁ and u₂ the directions, the vertex moves by ahead·u₁ − aside·u₂, to where the edges cross once each is moved
 * outward. The middle of a parabola lies leg/4·(u₂ − u₁) from its vertex, and the leg puts it `tolerance` from the corner.
 */
function shapeOf(
  cosine: number,
  aside: number,
  ahead: number,
  tolerance: number,
): Record<'leg' | 'ahead' | 'aside', number> {
  const mean = (ahead + aside) / 2;
  const shiftSquared = ahead ** 2 + aside ** 2 - 2 * ahead * aside * cosine;
  return { leg: 4 * (mean + Math.sqrt(mean ** 2 + (tolerance ** 2 - shiftSquared) / (2 - 2 * cosine))), ahead, aside };
}
