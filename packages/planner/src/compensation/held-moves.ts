import {
  type ArcMove,
  type FeedMove,
  type Origin,
  PLANE_AXES,
  type Plane,
  type Point,
  type RapidMove,
} from '@burin/interpreter';

/** A move that cutter compensation can offset. */
export type ContourMove = RapidMove | FeedMove | ArcMove;

const COLUMNS = ['x', 'y', 'z', 'a', 'line', 'block', 'tolerance', 'feed', 'u', 'v', 'sweep'] as const;
const [X, Y, Z, A, LINE, BLOCK, TOLERANCE, FEED, CENTER_U, CENTER_V, SWEEP] = COLUMNS.keys();
const ROWS_PER_PAGE = 256;

/** What rarely changes from one move to the next, so that many rows share it. */
interface Shared extends Pick<Origin, 'file' | 'caller'>, Pick<RapidMove, 'machineAxes' | 'namedAxes'> {
  readonly overridable: boolean;
}

/**
 * The moves of a contour, one after another, packed into rows of numbers. As objects a million of them would fill a
 * small heap before the limit on their number could be reported. A rapid has no feed, and a straight move no sweep.
 */
export class HeldMoves {
  private readonly pages: Float64Array[] = [];
  private readonly shared: Shared[] = [];
  private start: Point | undefined;

  constructor(private readonly plane: Plane) {}

  get count(): number {
    return this.shared.length;
  }

  add(move: ContourMove): void {
    const { origin, to, tolerance, machineAxes, namedAxes } = move;
    const { count } = this;
    if (count % ROWS_PER_PAGE === 0) this.pages.push(new Float64Array(ROWS_PER_PAGE * COLUMNS.length));
    const row = [to.x, to.y, to.z, to.a, origin.line, origin.block, tolerance, move.kind === 'rapid' ? 0 : move.feed];
    if (move.kind === 'arc') {
      const [u, v] = PLANE_AXES[this.plane];
      row.push(move.center[u], move.center[v], move.clockwise ? -move.sweep : move.sweep);
    }
    this.pages[this.pages.length - 1].set(row, (count % ROWS_PER_PAGE) * COLUMNS.length);
    const { file, caller } = origin;
    const overridable = move.kind === 'rapid' || move.overridable;
    const last = this.shared.at(-1);
    const same = last?.file === file && last.caller === caller && last.overridable === overridable;
    const sameAxes = last?.machineAxes === machineAxes && last?.namedAxes === namedAxes;
    this.shared.push(same && sameAxes ? last : { file, caller, overridable, machineAxes, namedAxes });
    this.start ??= move.from;
  }

  get(index: number): ContourMove {
    const { file, caller, overridable, machineAxes, namedAxes } = this.shared[index];
    const origin = { file, line: this.cell(index, LINE), block: this.cell(index, BLOCK), caller };
    const [from, to] = [this.pointBefore(index), this.pointBefore(index + 1)];
    const [tolerance, feed, sweep] = [this.cell(index, TOLERANCE), this.cell(index, FEED), this.cell(index, SWEEP)];
    if (this.isRapid(index)) return { kind: 'rapid', origin, from, to, tolerance, machineAxes, namedAxes };
    const straight = { kind: 'feed', origin, from, to, tolerance, feed, overridable, machineAxes, namedAxes } as const;
    if (sweep === 0) return straight;
    const { plane } = this;
    const [u, v] = PLANE_AXES[plane];
    const center = { ...from, [u]: this.cell(index, CENTER_U), [v]: this.cell(index, CENTER_V) };
    return { ...straight, kind: 'arc', center, plane, clockwise: sweep < 0, sweep: Math.abs(sweep) };
  }

  isRapid(index: number): boolean {
    return this.cell(index, FEED) === 0;
  }

  isArc(index: number): boolean {
    return this.cell(index, SWEEP) !== 0;
  }

  /** The lowest point of a move on the axis normal to the plane. */
  levelOf(index: number): number {
    const normal = PLANE_AXES[this.plane][2];
    return Math.min(this.pointBefore(index)[normal], this.pointBefore(index + 1)[normal]);
  }

  private pointBefore(index: number): Point {
    if (index === 0 && this.start) return this.start;
    const row = index - 1;
    return { x: this.cell(row, X), y: this.cell(row, Y), z: this.cell(row, Z), a: this.cell(row, A) };
  }

  private cell(index: number, column: number): number {
    return this.pages[Math.floor(index / ROWS_PER_PAGE)][(index % ROWS_PER_PAGE) * COLUMNS.length + column];
  }
}
