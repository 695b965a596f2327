import { AXES, type Pose, pointOf } from './points.js';

const POSITION = 0;
const SLACK = 4;
const TAG = 8;
const FRACTION = 9;
const SPEED = 10;
const ROW = 11;

/** The latest samples of a run, numbered from 0, so that a time on the board can be turned back into a place. */
export class Track {
  /** The number of the newest sample. */
  last = -1;
  private readonly rows: Float64Array;

  constructor(private readonly capacity: number) {
    this.rows = new Float64Array(capacity * ROW);
  }

  /** The number of the oldest sample that is still held. */
  get first(): number {
    return Math.max(0, this.last - this.capacity + 1);
  }

  restart(pose: Pose): void {
    this.last = -1;
    this.add(pose);
  }

  add({ position, slack, tag, fraction, speed }: Pose): void {
    const { rows } = this;
    const at = this.offset(++this.last);
    rows[at + POSITION] = position.x;
    rows[at + POSITION + 1] = position.y;
    rows[at + POSITION + 2] = position.z;
    rows[at + POSITION + 3] = position.a;
    rows[at + SLACK] = slack.x;
    rows[at + SLACK + 1] = slack.y;
    rows[at + SLACK + 2] = slack.z;
    rows[at + SLACK + 3] = slack.a;
    rows[at + TAG] = tag;
    rows[at + FRACTION] = fraction;
    rows[at + SPEED] = speed;
  }

  dropLast(): void {
    this.last--;
  }

  /** The nearest sample that is held. */
  clamp(sample: number): number {
    return Math.min(this.last, Math.max(this.first, sample));
  }

  /** Position plus slack, on the axis with that index in `AXES`. */
  motor(sample: number, axis: number): number {
    const at = this.offset(sample) + axis;
    return this.rows[at + POSITION] + this.rows[at + SLACK];
  }

  /** Whether nothing moved on the way to this sample. */
  isStill(sample: number): boolean {
    const before = this.clamp(sample - 1);
    return AXES.every((_, axis) => this.motor(sample, axis) === this.motor(before, axis));
  }

  /** Between two samples, the place lies on the line that joins them and the rest is the earlier one's. */
  pose(sample: number): Pose {
    const { rows } = this;
    const whole = Math.floor(sample);
    const from = this.offset(whole);
    const to = this.offset(this.clamp(whole + 1));
    const between = (column: number): number =>
      rows[from + column] + (rows[to + column] - rows[from + column]) * (sample - whole);
    return {
      position: pointOf((_, axis) => between(POSITION + axis)),
      slack: pointOf((_, axis) => between(SLACK + axis)),
      tag: rows[from + TAG],
      fraction: rows[from + FRACTION],
      speed: rows[from + SPEED],
    };
  }

  private offset(sample: number): number {
    return (sample % this.capacity) * ROW;
  }
}
