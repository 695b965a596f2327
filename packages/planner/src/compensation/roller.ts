import { bandCrossings } from './crossings.js';
import type { Curve, Vector } from './curve.js';
import { type Obstacles, type Stretch, TOUCH, type Track } from './track.js';

/** Why a tool has no path: following one curve, it cannot keep clear of another. Without another, it fits nowhere. */
export interface Jam {
  readonly curve: number;
  readonly against?: number | undefined;
}

/** What lies round an end of the path, where the contour comes round to that point again. */
export interface Surroundings {
  readonly obstacles: readonly Obstacles[];
  /** How much of the track to pass over. At the tip of a cusp the tool seems clear, but is on the far side of a wall. */
  readonly skip: number;
}

interface Place {
  readonly piece: number;
  readonly fraction: number;
  /** The whole piece. */
  readonly path: Curve;
}

interface Contact {
  readonly curve: number;
  readonly fraction: number;
  /** The tool was already well into the curve when it set out. */
  readonly stuck: boolean;
}

/**
 * Rolls a tool along a contour. It follows its track until it touches a later curve, and goes on along the piece of
 * that curve; so whatever lies between is passed by, be it one corner or ten thousand short moves. In its way stand
 * the rest of the wall that it is on, and the curves that could form a corner with the one that it follows.
 */
export class Roller {
  /** The path so far. Where the tool only touches a piece, its stretch has no length. */
  readonly stretches: Stretch[] = [];
  /** Up to here lead moves stand in the way too, because they have turned out to form a slot. */
  private slotEnd = -1;
  private jam: Jam | undefined;

  constructor(
    private readonly track: Track,
    private readonly atStart: Surroundings,
  ) {}

  /** Gives nothing where the tool got to the end. */
  roll(): Jam | undefined {
    for (let place = this.start(); place; ) place = this.follow(place);
    return this.jam;
  }

  /** Takes back the end of the path, up to the last point at which the tool was clear of the obstacles. */
  backOut({ obstacles, skip }: Surroundings): void {
    for (let last = this.stretches.pop(), left = skip; last; last = this.stretches.pop()) {
      const back = this.track.firstClear(last.curve.slice(1, 0), left, last.piece, obstacles);
      left -= last.curve.length;
      if (back === undefined) continue;
      this.stretches.push({
        ...last,
        to: last.to - (last.to - last.from) * back,
        curve: last.curve.slice(0, 1 - back),
      });
      return;
    }
  }

  private start(): Place | undefined {
    const { track } = this;
    for (let piece = 1, left = this.atStart.skip; piece < track.pieces; piece++) {
      const path = track.piece(piece);
      if (!path) continue;
      const last = Math.max(track.contour.reaches[track.curveOf(piece)], this.slotEnd);
      const fraction = track.firstClear(path, left, piece, [{ first: 0, last }, ...this.atStart.obstacles]);
      left -= path.length;
      if (fraction !== undefined) return { piece, fraction, path };
    }
    this.jam = { curve: 0 };
    return undefined;
  }

  private follow(place: Place): Place | undefined {
    const { piece, fraction: from, path } = place;
    const ahead = path.slice(from, 1);
    const contact = this.firstContact(ahead, piece);
    if (contact?.stuck) {
      const { reaches, wallOf } = this.track.contour;
      const beside = this.track.curveOf(piece);
      // On a wall it has been led into a slot, by lead moves or by the lap before. On a lead move it has no way out.
      const isInSlot = contact.curve <= reaches[beside] || wallOf[beside] !== undefined;
      return isInSlot ? this.retreat(piece, contact.curve) : this.giveUp(piece, contact.curve);
    }
    const share = contact?.fraction ?? 1;
    const curve = ahead.slice(0, share);
    this.stretches.push({ piece, from, to: from + (1 - from) * share, curve });
    if (!contact) return this.next(piece, curve.end);
    const landing = this.land(piece, contact.curve, curve.end);
    // Against the tip of the last curve there is no piece to go on along, and the path is over.
    if (landing || contact.curve === this.track.contour.curves.length - 1) return landing;
    return this.retreat(piece, contact.curve + 1);
  }

  /** A corner too flat to be felt leaves the tool a little way along the next piece, or past it. */
  private next(after: number, point: Vector): Place | undefined {
    for (let piece = after + 1; piece < this.track.pieces; piece++) {
      const path = this.track.piece(piece);
      const fraction = path?.nearest(point) ?? 1;
      if (path && fraction < 1) return { piece, fraction, path };
    }
    return undefined;
  }

  /** The place on the track round a curve that the tool has just touched. */
  private land(after: number, curve: number, point: Vector): Place | undefined {
    let best: Place | undefined;
    let gap = this.track.contour.tolerances.fit;
    for (let piece = Math.max(after + 1, 2 * curve - 1); piece <= 2 * curve + 3; piece++) {
      const path = this.track.piece(piece);
      if (!path || path.distanceTo(point) >= gap) continue;
      best = { piece, fraction: path.nearest(point), path };
      gap = path.distanceTo(point) - 1e-12;
    }
    return best;
  }

  /** The tool has entered a slot whose far side it did not mind. It goes back to the mouth and tries again. */
  private retreat(piece: number, against: number): Place | undefined {
    if (against <= this.slotEnd) return this.giveUp(piece, against);
    this.slotEnd = this.track.contour.reaches[against];
    this.backOut({ obstacles: [{ first: against, last: this.slotEnd }], skip: 0 });
    const last = this.stretches.pop();
    const path = last && this.track.piece(last.piece);
    return last && path ? { piece: last.piece, fraction: last.from, path } : this.start();
  }

  private giveUp(piece: number, against: number): undefined {
    this.jam = { curve: this.track.curveOf(piece), against };
    return undefined;
  }

  private firstContact(path: Curve, piece: number): Contact | undefined {
    const { contour, radius } = this.track;
    const beside = this.track.curveOf(piece);
    const wall = contour.wallOf[beside];
    const near = contour.reaches[beside];
    const minded = Math.max(near, this.slotEnd);
    const last = Math.max(minded, wall?.last ?? 0);
    const search = { probe: path, reach: radius - TOUCH, beside, first: (piece + 1) >> 1, last };
    let first: Contact | undefined;
    contour.tree.search(search, (curve) => {
      if (first?.stuck || (curve > minded && contour.wallOf[curve] !== wall)) return;
      const contact = this.contactWith(path, curve, curve <= near);
      if (!contact || (first && !contact.stuck && contact.fraction >= first.fraction - 1e-12)) return;
      first = contact;
      search.probe = path.slice(0, contact.fraction);
      if (contact.stuck) search.reach = -Infinity;
    });
    if (!first || first.stuck) return first;
    const polish = first.curve <= near ? 1e-5 : 4 * contour.tolerances.fit;
    return { ...first, fraction: this.track.exactly(path, contour.curves[first.curve], first.fraction, polish) };
  }

  /**
   * The sides of a corner are felt at once. Other walls are given the benefit of rounding, so that the tool passes
   * through a gap of just its size, and along a sharp tip whose far side pokes through.
   */
  private contactWith(path: Curve, curve: number, inCorner: boolean): Contact | undefined {
    const { contour, radius } = this.track;
    const { fit } = contour.tolerances;
    const wall = contour.curves[curve];
    const depth = radius - wall.distanceTo(path.start);
    if (depth > fit) return { curve, fraction: 0, stuck: true };
    const entry = (felt: number): number | undefined =>
      bandCrossings(path, wall, radius - Math.max(felt, depth + TOUCH)).at(0);
    const touch = inCorner && depth > 10 * TOUCH ? 0 : entry(TOUCH);
    const isFelt = touch === undefined || (inCorner && !wall.hasOnRight(path.at(touch)));
    const fraction = isFelt ? touch : entry(0.75 * fit);
    return fraction === undefined ? undefined : { curve, fraction, stuck: false };
  }
}
