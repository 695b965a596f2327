import type { Point } from '@burin/interpreter';
import { checkMotion, checkPoint } from '../check-motion.js';
import type { Drives } from '../limits.js';
import type { Motion } from '../types.js';
import { distance, NO_LENGTH, norm } from '../vector.js';
import { Arc } from './arc.js';
import { Blender } from './blender.js';
import { type CellSink, CellWriter } from './cell-writer.js';
import { type EdgeSink, type Pace, RAPID } from './edge.js';
import { Extent, Preview } from './extent.js';
import { Merger } from './merger.js';
import { WideTurns } from './wide-turn.js';

type MotionOf<Kind> = Extract<Motion, { kind: Kind }>;

/** An arc within this part of the tolerance of its chord is taken as that chord, so that it can merge. */
const FLAT_ARC_SHARE = 0.1;

/** Turns moves into cells: lines are merged, arcs become polygons, and corners are rounded. */
export class PathBuilder {
  /** Where the last move ended. */
  position: Point;
  /** The mark at the end of the last motion. */
  mark = 0;
  private readonly writer: CellWriter;
  private readonly polygon: EdgeSink;
  private readonly merger: Merger;
  private pace = RAPID;

  constructor(drives: Drives, position: Point, slack: Point, sink: CellSink) {
    checkPoint('The start of a path', position);
    checkPoint('The slack', slack);
    this.position = { ...position };
    this.writer = new CellWriter(drives, { ...slack }, sink);
    const extent = new Extent();
    this.polygon = new Preview(extent, new Blender(drives, new WideTurns(drives, extent), this.writer));
    this.merger = new Merger(this.polygon);
  }

  /** A motion that is refused changes nothing. */
  push(motion: Motion): void {
    checkMotion(motion, this.position);
    const { kind, commitment } = motion;
    const standsAlone = kind === 'dwell' || kind === 'thread' || commitment !== undefined || motion.tolerance === 0;
    if (standsAlone) this.stop();
    this.writer.commitment = commitment;
    if (motion.kind === 'dwell') this.addDwell(motion);
    else if (motion.kind === 'thread') this.addThread(motion);
    else if (motion.kind === 'arc') this.addArc(motion);
    else this.addLine(motion, distance(this.position, motion.to), motion.tolerance);
    if (standsAlone) this.stop();
    this.writer.commitment = undefined;
  }

  /** Gives out all that was held back, and brings the path to rest. */
  stop(): void {
    this.merger.flush();
    this.polygon.stop();
  }

  private addDwell({ seconds }: MotionOf<'dwell'>): void {
    // A dwell has no length, so it is given one for its fraction to be read from.
    this.writer.wait(seconds, this.mark, this.mark + 1);
    this.mark += 1;
  }

  private addThread(move: MotionOf<'thread'>): void {
    const length = distance(this.position, move.to);
    this.writer.thread(move, this.mark, this.mark + length);
    this.arrive(move.to, length);
  }

  private addLine(move: MotionOf<'rapid' | 'feed' | 'arc'>, length: number, tolerance: number): void {
    const { position, mark } = this;
    const { to } = move;
    if (length >= NO_LENGTH) {
      const isFourthAxis = norm(to.x - position.x, to.y - position.y, to.z - position.z, 0) < NO_LENGTH;
      const pace = move.kind === 'rapid' ? RAPID : this.paceOf(move, isFourthAxis && move.kind === 'feed');
      this.merger.add(position, mark, to, mark + length, pace, tolerance);
    }
    this.arrive(to, length);
  }

  private addArc(move: MotionOf<'arc'>): void {
    const arc = new Arc(move);
    const { tolerance } = move;
    if (arc.length < NO_LENGTH || (arc.sagitta < FLAT_ARC_SHARE * tolerance && move.sweep <= Math.PI)) {
      this.addLine(move, arc.length, (1 - FLAT_ARC_SHARE) * tolerance);
      return;
    }
    const isExact = !arc.blendsWithin(tolerance);
    if (isExact) this.stop();
    else this.merger.flush();
    arc.addTo(
      this.polygon,
      { point: this.position, mark: this.mark },
      this.paceOf(move, false),
      isExact ? 0 : tolerance,
    );
    if (isExact) this.stop();
    this.arrive(move.to, arc.length);
  }

  private arrive(position: Point, length: number): void {
    this.position = position;
    this.mark += length;
  }

  private paceOf({ feed, overridable }: MotionOf<'feed' | 'arc'>, isFourthAxis: boolean): Pace {
    const { pace } = this;
    if (pace.feed === feed / 60 && pace.overridable === overridable && pace.isFourthAxis === isFourthAxis) return pace;
    this.pace = { feed: feed / 60, isFourthAxis, overridable };
    return this.pace;
  }
}
