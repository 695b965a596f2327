import type { Origin, Point } from '@burin/interpreter';
import { isMove, pointAt, polylineOf, type ToolpathItem, type ToolpathMove } from '@burin/planner';

/** Past this the drawing ends, to spare the browser's memory. The program itself is not affected. */
const MAX_VERTICES = 6_000_000;
const CHORD_TOLERANCE = 0.005;
const DEGREES_A_CHORD = 4;
const MAX_CHORDS_A_MOVE = 20_000;

/** The value of `Drawing.dashes` on a cut. */
export const SOLID = -1;

/** A toolpath as one unbroken line, in machine coordinates. A motion is a move or a dwell. */
export interface Drawing {
  /** X, Y and Z of each vertex. */
  readonly positions: Float32Array;
  /** The fourth axis at each vertex. */
  readonly turns: Float32Array;
  /** How far along its rapid each vertex lies, or `SOLID`. */
  readonly dashes: Float32Array;
  /** The vertex at which each motion ends. */
  readonly motionEnds: Uint32Array;
  /** The line of the program's own file that made or called each motion. */
  readonly motionLines: Uint32Array;
  /** The program zero of the first cut, where the program sets one. */
  readonly zero: Point | undefined;
  readonly truncated: boolean;
  /** No line was left out for an error. */
  readonly faultless: boolean;
}

/** A typed array that grows. */
class Column<Values extends Float32Array | Uint32Array> {
  length = 0;
  private values: Values;

  constructor(private readonly Type: new (length: number) => Values) {
    this.values = new Type(1024);
  }

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new this.Type(this.length * 2);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  finish(): Values {
    return this.values.slice(0, this.length) as Values;
  }
}

export class DrawingBuilder {
  private readonly positions = new Column(Float32Array);
  private readonly turns = new Column(Float32Array);
  private readonly dashes = new Column(Float32Array);
  private readonly motionEnds = new Column(Uint32Array);
  private readonly motionLines = new Column(Uint32Array);
  private wasCutting = false;
  private hasCut = false;
  private zero: Point | undefined;

  constructor(
    private readonly file: string,
    private readonly hasRotaryAxis: boolean,
  ) {}

  get isFull(): boolean {
    return this.turns.length >= MAX_VERTICES || this.motionEnds.length >= MAX_VERTICES;
  }

  add(item: ToolpathItem): void {
    if (item.kind === 'state' && !this.hasCut) this.zero = item.work.programZero;
    if (this.isFull || !(isMove(item) || item.kind === 'dwell')) return;
    if (item.kind !== 'dwell') this.addMove(item);
    this.motionEnds.push(Math.max(0, this.turns.length - 1));
    this.motionLines.push(this.lineOf(item.origin));
  }

  finish(faultless: boolean): Drawing {
    return {
      positions: this.positions.finish(),
      turns: this.turns.finish(),
      dashes: this.dashes.finish(),
      motionEnds: this.motionEnds.finish(),
      motionLines: this.motionLines.finish(),
      zero: this.zero,
      truncated: this.isFull,
      faultless,
    };
  }

  private addMove(move: ToolpathMove): void {
    const cuts = move.kind !== 'rapid';
    // A vertex carries one style, so a change of style needs a second vertex in the same place.
    if (!(cuts && this.wasCutting)) this.addVertex(move.from, cuts ? SOLID : 0);
    this.wasCutting = cuts;
    this.hasCut ||= cuts;
    const points = this.chordsOf(move);
    const { from, to } = move;
    const length = cuts ? 0 : Math.hypot(to.x - from.x, to.y - from.y, to.z - from.z, (to.a - from.a) / 4);
    for (let at = 1; at < points.length; at++) {
      this.addVertex(points[at], cuts ? SOLID : (length * at) / (points.length - 1));
    }
  }

  /** A move that turns the rotary axis is a curve on the part, however straight it is on the machine. */
  private chordsOf(move: ToolpathMove): readonly Point[] {
    const points = polylineOf(move, CHORD_TOLERANCE);
    const turn = this.hasRotaryAxis ? Math.abs(move.to.a - move.from.a) : 0;
    const count = Math.min(MAX_CHORDS_A_MOVE, Math.ceil(turn / DEGREES_A_CHORD));
    if (count < points.length) return points;
    return Array.from({ length: count + 1 }, (_, at) => pointAt(move, at / count));
  }

  private addVertex({ x, y, z, a }: Point, dash: number): void {
    this.positions.push(x);
    this.positions.push(y);
    this.positions.push(z);
    this.turns.push(a);
    this.dashes.push(dash);
  }

  private lineOf(origin: Origin): number {
    return origin.file === this.file || !origin.caller ? origin.line : this.lineOf(origin.caller);
  }
}
