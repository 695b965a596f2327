import {
  type ArcMove,
  AXES,
  type Axis,
  type FeedMove,
  PLANE_AXES,
  type Point,
  type RapidMove,
  type Units,
  ZERO,
} from '@burin/interpreter';
import { MM_PER_INCH } from '../diagnostics.js';
import { moveLength } from '../geometry.js';
import { formatNumber, formatRate } from './gcode-text.js';
import { plainArcs } from './plain-arcs.js';

type PlainMove = RapidMove | FeedMove | ArcMove;

const DECIMALS = { mm: 4, in: 5 } as const;
const PLANE_CODES = { xy: 'G17', zx: 'G18', yz: 'G19' } as const;
const CENTER_LETTERS = { x: 'I', y: 'J', z: 'K' } as const;

/** Writes moves as G0 to G3, and keeps track of what the control that reads them has been told. */
export class MoveWriter {
  /** The machine position that is written as zero. */
  offset: Point = ZERO;
  private units: Units = 'mm';
  /** The last value of each axis word; none where the control may stand anywhere. */
  private told: Partial<Record<Axis, string>> = {};
  private readonly modes = new Map<'units' | 'plane' | 'feed-mode', string>();
  private readonly across: readonly Axis[];
  private readonly used = new Set<Axis>();
  /** 0 where F has to be stated again. */
  private feed = 0;

  constructor(
    private readonly write: (line: string) => void,
    axes: readonly Axis[],
    private readonly linearFourth: boolean,
  ) {
    this.across = axes.filter((axis) => axis === 'x' || axis === 'y');
  }

  setUnits(units: Units): void {
    this.units = units;
  }

  /** The control's position is no longer what it was told, so the next cut has to say where it starts. */
  forgetPosition(): void {
    this.told = {};
  }

  move(move: PlainMove): void {
    this.stateUnits();
    if (move.kind !== 'arc') {
      if (move.machineAxes) this.toMachinePlace(move, move.machineAxes);
      else this.straight(move);
    } else {
      for (const piece of plainArcs(move, this.unitLength('x') / 10 ** DECIMALS[this.units])) {
        if (piece.kind === 'arc') this.arc(piece);
        else this.straight(piece);
      }
    }
  }

  /** Written in program coordinates, the top of Z's travel would be the top of the stock wherever zero is not known. */
  private toMachinePlace(move: RapidMove | FeedMove, axes: readonly Axis[]): void {
    const words = axes.map((axis) => ` ${this.letter(axis)}${this.format(axis, move.to[axis])}`).join('');
    if (words) this.write(move.kind === 'rapid' ? `G53 G0${words}` : `G53 G1${words}${this.feedWord(move)}`);
    for (const axis of axes) delete this.told[axis];
  }

  private stateUnits(): void {
    if (!this.setMode('units', this.units === 'in' ? 'G20' : 'G21')) return;
    this.feed = 0;
    this.forgetPosition();
  }

  /**
   * A toolpath leaves out a move to where the tool already stands, but the control may be standing elsewhere. So X and
   * Y are both stated when either moves, and before the tool cuts or comes down.
   */
  private straight(move: RapidMove | FeedMove): void {
    const { from, to } = move;
    const crosses = to.x !== from.x || to.y !== from.y;
    // An axis that has never moved and is off zero stands where the pass began, which the program did not choose.
    const across = this.across.filter((axis) => this.used.has(axis) || from[axis] === this.offset[axis]);
    const isRapid = move.kind === 'rapid';
    const lowers = to.z < from.z && (!isRapid || this.told.z !== undefined);
    if (crosses ? !isRapid : lowers) this.goTo(from, across);
    const words = this.axisWords(to, (axis) => to[axis] !== from[axis] || (crosses && across.includes(axis)));
    if (words) this.write(isRapid ? `G0${words}` : `G1${words}${this.feedWord(move)}`);
  }

  private arc(arc: ArcMove): void {
    const { from, to, center, plane } = arc;
    const [u, v] = PLANE_AXES[plane];
    this.goTo(from, [u, v]);
    this.setMode('plane', PLANE_CODES[plane]);
    const offsets = (['x', 'y', 'z'] as const)
      .filter((axis) => axis === u || axis === v)
      .map((axis) => {
        const start = Number(this.told[axis]) * this.unitLength(axis) + this.offset[axis];
        return ` ${CENTER_LETTERS[axis]}${this.format(axis, center[axis] - start)}`;
      });
    // Some controls want both words of the plane, even one that does not change.
    delete this.told[u];
    delete this.told[v];
    const words = this.axisWords(to, (axis) => axis === u || axis === v || to[axis] !== from[axis]);
    this.write(`${arc.clockwise ? 'G2' : 'G3'}${words}${offsets.join('')}${this.feedWord(arc)}`);
  }

  private goTo(point: Point, axes: readonly Axis[]): void {
    const words = this.axisWords(point, (axis) => axes.includes(axis));
    if (words) this.write(`G0${words}`);
  }

  private axisWords(point: Point, wanted: (axis: Axis) => boolean): string {
    let words = '';
    for (const axis of AXES) {
      if (!wanted(axis)) continue;
      const value = this.format(axis, point[axis] - this.offset[axis]);
      if (value !== this.told[axis]) words += ` ${this.letter(axis)}${value}`;
      this.told[axis] = value;
      this.used.add(axis);
    }
    return words;
  }

  /** Controls differ on what F means while a fourth axis moves, and agree on inverse time. */
  private feedWord(move: FeedMove | ArcMove): string {
    const turn = Math.abs(move.to.a - move.from.a);
    if (this.setMode('feed-mode', turn > 0 ? 'G93' : 'G94')) this.feed = 0;
    if (turn > 0) {
      const length = moveLength(move);
      return ` F${formatRate(move.feed / (length < 1e-9 ? turn : length))}`;
    }
    if (move.feed === this.feed) return '';
    this.feed = move.feed;
    return ` F${formatRate(move.feed / this.unitLength('x'))}`;
  }

  private setMode(group: 'units' | 'plane' | 'feed-mode', code: string): boolean {
    if (this.modes.get(group) === code) return false;
    this.modes.set(group, code);
    this.write(code);
    return true;
  }

  private letter(axis: Axis): string {
    return axis === 'a' && this.linearFourth ? 'W' : axis.toUpperCase();
  }

  private format(axis: Axis, value: number): string {
    return formatNumber(value / this.unitLength(axis), DECIMALS[this.units]);
  }

  private unitLength(axis: Axis): number {
    return this.units === 'in' && (axis !== 'a' || this.linearFourth) ? MM_PER_INCH : 1;
  }
}
