import { angleBetween, between, type Curve, distance, turnBetween, type Vector } from './curve.js';

/** Two walls whose headings differ by this much face each other. It is a degree short, to allow for rounding. */
export const FACING = Math.PI * (179 / 180);

/** One corner counts for no more than this, so that the two sides of a cusp are not taken for those of a slot. */
export const SHARPEST_CORNER = Math.PI * (170 / 180);

/**
 * The heading at the start and at the end of each curve, two numbers a curve, in radians. It rises to the left and is
 * never wrapped. Curves shorter than `grain` take the heading of their common chord, since rounded coordinates can
 * point such a move any way at all.
 */
export function headingsOf(curves: readonly Curve[], grain: number): Float64Array {
  const headings = new Float64Array(2 * curves.length);
  let direction: Vector | undefined;
  let heading = 0;
  /** The corners passed since `direction` was taken. Only their sign is trusted, to settle a reversal. */
  let turned = 0;
  let first = 0;
  const turnTo = (next: Vector): void => {
    const turn = direction ? angleBetween(direction, next) : 0;
    const settled = Math.abs(turn) > 3 && turn * turned < 0 ? turn + Math.sign(turned) * 2 * Math.PI : turn;
    heading += Math.min(settled, SHARPEST_CORNER);
    direction = next;
    turned = 0;
  };
  curves.forEach((curve, index) => {
    if (index > 0) turned += turnBetween(curves[index - 1], curve);
    if (curve.length >= grain) {
      headings.fill(heading, 2 * first, 2 * index);
      turnTo(curve.directionAt(curve.start));
      headings[2 * index] = heading;
      heading += curve.sweep;
      headings[2 * index + 1] = heading;
      direction = curve.directionAt(curve.end);
      first = index + 1;
    } else if (distance(curves[first].start, curve.end) >= grain) {
      turnTo(between(curves[first].start, curve.end));
      headings.fill(heading, 2 * first, 2 * index + 2);
      first = index + 1;
    }
  });
  return headings.fill(heading, 2 * first);
}

/** The most that the headings turn to the left, from any one of them to a later one. */
export function leftTurnOf(headings: Float64Array): number {
  let [least, turn] = [Infinity, 0];
  for (const heading of headings) {
    least = Math.min(least, heading);
    turn = Math.max(turn, heading - least);
  }
  return turn;
}

/**
 * For each curve, the last one up to which the chain has not yet doubled back; the next curve at the least. Curves so
 * related can only meet a tool as the two sides of a corner.
 */
export function cornerReaches(headings: Float64Array): Int32Array {
  const count = headings.length / 2;
  const reaches = new Int32Array(count);
  const [highest, lowest] = [new SlidingMaximum(), new SlidingMaximum()];
  let end = 0;
  for (let index = 0; index < count; index++) {
    const doubledBack = (): boolean => highest.from(2 * index) + lowest.from(2 * index) >= FACING;
    while (end < headings.length && (end <= 2 * index || !doubledBack())) {
      highest.add(end, headings[end]);
      lowest.add(end, -headings[end]);
      end++;
    }
    const lastWithin = doubledBack() ? ((end - 1) >> 1) - 1 : count - 1;
    reaches[index] = Math.min(count - 1, Math.max(index + 1, lastWithin));
  }
  return reaches;
}

/** The greatest value in a window whose two ends only ever move on. */
class SlidingMaximum {
  private readonly places: number[] = [];
  private readonly values: number[] = [];
  private head = 0;

  add(place: number, value: number): void {
    while (this.values.length > this.head && this.values[this.values.length - 1] <= value) {
      this.values.pop();
      this.places.pop();
    }
    this.places.push(place);
    this.values.push(value);
  }

  from(place: number): number {
    while (this.places[this.head] < place) this.head++;
    return this.values[this.head];
  }
}
