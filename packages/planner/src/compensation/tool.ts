import type { ArcMove, FeedMove, Point } from '@burin/interpreter';
import { placesAxes, pointAt, samePoint } from '../geometry.js';
import { angleBetween, arcThrough, between, distance, type Vector } from './curve.js';
import type { ContourMove } from './held-moves.js';
import type { Projection } from './projection.js';

/** A step across the plane that is shorter than this, in millimetres, is left to the next move. */
const LEAST_STEP = 1e-5;

/** An arc with a shorter chord or radius than these, in millimetres, is made straight. */
const LEAST_CHORD = 1e-4;
const LEAST_RADIUS = 0.001;

const TURN = 2 * Math.PI;

/** An arc into or out of compensation that is longer than this is changed in one half only. */
const LONGEST_LEAD = 0.75 * TURN;

/** The centre of the tool, which gives out programmed moves with new ends. Each starts where the last one ended. */
export class Tool {
  constructor(
    public position: Point,
    private readonly projection: Projection,
    private readonly emit: (move: ContourMove) => void,
  ) {}

  /** Where it stands in the plane. */
  get place(): Vector {
    return this.projection.flatten(this.position);
  }

  /** Goes straight to a place, and to `level` on the other axes. */
  straight(move: ContourMove, place: Vector, level: Point = move.to): void {
    const from = this.position;
    const to = this.projection.raise(distance(this.place, place) < LEAST_STEP ? this.place : place, level);
    const { origin, tolerance } = move;
    // A chord round a corner is not the move itself, and does not reach the level that the move names.
    const isKept = move.kind !== 'arc' && placesAxes(move) && level === move.to;
    if (samePoint(from, to) && !isKept) return;
    this.position = to;
    if (isKept) this.emit({ ...move, from, to });
    else if (move.kind === 'rapid') this.emit({ kind: 'rapid', origin, from, to, tolerance });
    else this.emit({ kind: 'feed', origin, from, to, tolerance, feed: move.feed, overridable: move.overridable });
  }

  /** Goes round a centre to a place. `about` need only be near the sweep that this takes. */
  arc(move: FeedMove | ArcMove, place: Vector, center: Vector, about: number, level: Point = move.to): void {
    const { projection, position: from, place: start } = this;
    const chord = distance(start, place);
    const end = chord < LEAST_STEP ? start : place;
    const angle = angleBetween(between(center, start), between(center, end));
    const sweep = angle + TURN * Math.round((about - angle) / TURN);
    const speck = Math.min(distance(center, start), distance(center, end)) < LEAST_RADIUS;
    if (speck || sweep * about <= 0 || (chord < LEAST_CHORD && Math.abs(sweep) < Math.PI)) {
      this.straight(move, place, level);
      return;
    }
    const { origin, tolerance, feed, overridable } = move;
    const to = projection.raise(end, level);
    const shape = { center: projection.raise(center, from), plane: projection.plane, sweep: Math.abs(sweep) };
    const clockwise = projection.isClockwise(sweep);
    const arc: ArcMove = { kind: 'arc', origin, from, to, tolerance, feed, overridable, ...shape, clockwise };
    if (arc.sweep > TURN) {
      const middle = pointAt(arc, 0.5);
      this.arc(move, projection.flatten(middle), center, sweep / 2, middle);
      this.arc(move, place, center, sweep / 2, level);
      return;
    }
    this.position = to;
    this.emit(arc);
  }

  /** Makes the move into compensation, arriving along `direction` if it is an arc. */
  approach(move: ContourMove, place: Vector, direction: Vector): void {
    if (move.kind !== 'arc') {
      this.straight(move, place);
      return;
    }
    let sweep = this.projection.sweepOf(move);
    if (move.sweep > LONGEST_LEAD) {
      sweep /= 2;
      const middle = pointAt(move, 0.5);
      const [center, end] = [this.projection.flatten(move.center), this.projection.flatten(move.to)];
      const scale = distance(center, place) / distance(center, end);
      const { x, y } = between(center, this.projection.flatten(middle));
      this.bend(move, { x: center.x + x * scale, y: center.y + y * scale }, sweep, middle);
    }
    this.bend(move, place, tangentSweep(2 * angleBetween(between(this.place, place), direction), sweep), move.to);
  }

  /** Makes the move out of compensation, to its programmed end. An arc sets out in its programmed direction. */
  leave(move: ContourMove): void {
    if (move.kind !== 'arc') {
      this.straight(move, this.projection.flatten(move.to));
      return;
    }
    const { projection } = this;
    const share = move.sweep > LONGEST_LEAD ? 0.5 : 1;
    const [end, sweep] = [pointAt(move, share), projection.sweepOf(move) * share];
    const radial = between(projection.flatten(move.center), projection.flatten(move.from));
    const direction = { x: -radial.y * Math.sign(sweep), y: radial.x * Math.sign(sweep) };
    const place = projection.flatten(end);
    this.bend(move, place, tangentSweep(2 * angleBetween(direction, between(this.place, place)), sweep), end);
    if (share < 1) this.arc(move, projection.flatten(move.to), projection.flatten(move.center), sweep);
  }

  private bend(move: ArcMove, place: Vector, sweep: number, level: Point): void {
    const chord = distance(this.place, place);
    if (chord * Math.abs(sweep) < LEAST_CHORD || chord < LEAST_CHORD) this.straight(move, place, level);
    else this.arc(move, place, arcThrough(this.place, place, sweep).center, sweep, level);
  }
}

/** A tangent arc that would swing far from the programmed one gives way to one of the programmed sweep. */
function tangentSweep(tangent: number, programmed: number): number {
  const swingsOut = Math.abs(tangent) > Math.min(Math.abs(programmed) + Math.PI / 2, 0.9 * TURN);
  return swingsOut || tangent * programmed < -1e-3 ? programmed : tangent;
}
