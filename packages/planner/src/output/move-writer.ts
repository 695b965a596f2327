import {
  type ArcMove,
  AXES,
  type Axis,
  type FeedMove,
  type Origin,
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
const ACROSS: readonly Axis[] = ['x', 'y'];
const CENTER_LETTERS = { x: 'I', y: 'J', z: 'K' } as const;

/** What a `MoveWriter` writes to, and for what machine. */
export interface MoveWriterOptions {
  readonly write: (line: string) => void;
  /** Hears of a move that is right only if the control stands at `words`, where the program has not sent it. */
  readonly onAssumption: (origin: Origin, words: string) => void;
  /** Hears of a move that counts from where a probe stopped, and has no form that says so. It is not written. */
  readonly onUnknownStart: (origin: Origin) => void;
  readonly linearFourth: boolean;
}

/** Writes moves as G0 to G3, and keeps track of what the control that reads them has been told. */
export class MoveWriter {
  /** The machine position that is written as zero. */
  offset: Point = ZERO;
  private units: Units = 'mm';
  /** The last value of each axis word; none where the control may stand anywhere. */
  private told: Partial<Record<Axis, string>> = {};
  /** The axes whose coordinate is of the program's making. The others merely stand where this pass began. */
  private readonly placed = new Set<Axis>();
  /** Those of the others that stand where a probe stopped, or a step from there. */
  private readonly probed = new Set<Axis>();
  private usesFourth = false;
  private readonly modes = new Map<'units' | 'plane' | 'feed-mode', string>();
  /** 0 where F has to be stated again. */
  private feed = 0;

  constructor(private readonly options: MoveWriterOptions) {}

  setUnits(units: Units): void {
    this.units = units;
  }

  isPlaced(axis: Axis): boolean {
    return this.placed.has(axis);
  }

  /** The control's position is no longer what it was told, so the next cut has to say where it starts. */
  forgetPosition(): void {
    this.told = {};
  }

  /** The coordinates of these axes now depend on what only the control knows. */
  unplace(axes: readonly Axis[]): void {
    for (const axis of axes) {
      this.placed.delete(axis);
      delete this.told[axis];
    }
  }

  /** Tells the control that it stands at a point. */
  setZero(position: Point, axes: readonly Axis[]): void {
    this.stateUnits();
    this.unplace(axes);
    this.options.write(`G92${this.axisWords(position, (axis) => axes.includes(axis))}`);
  }

  move(move: PlainMove): void {
    this.stateUnits();
    if (move.kind !== 'arc' && move.machineAxes) return void this.toMachinePlace(move, move.machineAxes);
    if (move.kind === 'feed' && move.probing) return void this.probe(move);
    const assumed = this.assumedAxes(move);
    if (assumed.some((axis) => this.probed.has(axis))) return void this.stepFromContact(move);
    if (assumed.length > 0) {
      this.options.onAssumption(move.origin, this.axisWords(move.from, (axis) => assumed.includes(axis)).trim());
    }
    if (move.kind !== 'arc') return void this.straight(move);
    for (const piece of plainArcs(move, this.unitLength('x') / 10 ** DECIMALS[this.units])) {
      if (piece.kind === 'arc') this.arc(piece);
      else this.straight(piece);
    }
  }

  /** Written in program coordinates, the top of Z's travel would be the top of the stock wherever zero is not known. */
  private toMachinePlace(move: RapidMove | FeedMove, machineAxes: readonly Axis[]): void {
    // A bare G28 must not bring in an axis that the control may not have.
    this.usesFourth ||= move.to.a !== move.from.a || move.namedAxes?.includes('a') === true;
    const axes = machineAxes.filter((axis) => axis !== 'a' || this.usesFourth);
    const words = axes.map((axis) => ` ${this.letter(axis)}${this.format(axis, move.to[axis])}`).join('');
    if (words) this.options.write(move.kind === 'rapid' ? `G53 G0${words}` : `G53 G1${words}${this.feedWord(move)}`);
    this.unplace(axes);
  }

  /** An increment or an arc counts from where the tool stands, which the coordinates that are written cannot say. */
  private assumedAxes(move: PlainMove): Axis[] {
    const { from, to, namedAxes } = move;
    const inPlane: readonly Axis[] = move.kind === 'arc' ? PLANE_AXES[move.plane].slice(0, 2) : [];
    const isAssumed = (axis: Axis): boolean =>
      !this.placed.has(axis) && (inPlane.includes(axis) || (to[axis] !== from[axis] && !namedAxes?.includes(axis)));
    return AXES.filter(isAssumed);
  }

  private probe(move: FeedMove): void {
    const { from, to, namedAxes } = move;
    const moving = AXES.filter((axis) => to[axis] !== from[axis] || namedAxes?.includes(axis));
    this.goTo(from, this.placedAcross());
    this.unplace(moving);
    if (namedAxes) {
      this.options.write(`G38.2${this.axisWords(to, (axis) => moving.includes(axis))}${this.feedWord(move)}`);
    } else {
      this.step('G38.2', move);
    }
    this.unplace(moving);
    for (const axis of moving) this.probed.add(axis);
  }

  private stepFromContact(move: PlainMove): void {
    if (move.kind === 'arc' || move.namedAxes) this.options.onUnknownStart(move.origin);
    else this.step(move.kind === 'rapid' ? 'G0' : 'G1', move);
  }

  /** Writes a move by its increments, and goes back to G90. */
  private step(code: string, move: RapidMove | FeedMove): void {
    const { from, to } = move;
    const moving = AXES.filter((axis) => to[axis] !== from[axis]);
    const words = moving.map((axis) => ` ${this.letter(axis)}${this.format(axis, to[axis] - from[axis])}`).join('');
    this.options.write(`G91 ${code}${words}${move.kind === 'rapid' ? '' : this.feedWord(move)}`);
    this.options.write('G90');
    for (const axis of moving) delete this.told[axis];
  }

  private placedAcross(): Axis[] {
    return ACROSS.filter((axis) => this.placed.has(axis));
  }

  private stateUnits(): void {
    if (!this.setMode('units', this.units === 'in' ? 'G20' : 'G21')) return;
    this.feed = 0;
    this.forgetPosition();
  }

  /** After a change of tool the control may stand anywhere, so X and Y are restated before it cuts or comes down. */
  private straight(move: RapidMove | FeedMove): void {
    const { from, to, namedAxes } = move;
    const isSent = (axis: Axis): boolean => to[axis] !== from[axis] || namedAxes?.includes(axis) === true;
    const crosses = isSent('x') || isSent('y');
    const across = this.placedAcross();
    const isRapid = move.kind === 'rapid';
    const lowers = to.z < from.z && (!isRapid || this.told.z !== undefined);
    if (crosses ? !isRapid : lowers) this.goTo(from, across);
    const words = this.axisWords(to, (axis) => isSent(axis) || (crosses && across.includes(axis)));
    if (words) this.options.write(isRapid ? `G0${words}` : `G1${words}${this.feedWord(move)}`);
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
    const isSent = (axis: Axis): boolean => to[axis] !== from[axis] || arc.namedAxes?.includes(axis) === true;
    const words = this.axisWords(to, (axis) => axis === u || axis === v || isSent(axis));
    this.options.write(`${arc.clockwise ? 'G2' : 'G3'}${words}${offsets.join('')}${this.feedWord(arc)}`);
  }

  private goTo(point: Point, axes: readonly Axis[]): void {
    const words = this.axisWords(point, (axis) => axes.includes(axis));
    if (words) this.options.write(`G0${words}`);
  }

  private axisWords(point: Point, wanted: (axis: Axis) => boolean): string {
    let words = '';
    for (const axis of AXES) {
      if (!wanted(axis)) continue;
      const value = this.format(axis, point[axis] - this.offset[axis]);
      if (value !== this.told[axis]) words += ` ${this.letter(axis)}${value}`;
      this.told[axis] = value;
      this.placed.add(axis);
      this.probed.delete(axis);
      this.usesFourth ||= axis === 'a';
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
    this.options.write(code);
    return true;
  }

  private letter(axis: Axis): string {
    return axis === 'a' && this.options.linearFourth ? 'W' : axis.toUpperCase();
  }

  private format(axis: Axis, value: number): string {
    return formatNumber(value / this.unitLength(axis), DECIMALS[this.units]);
  }

  private unitLength(axis: Axis): number {
    return this.units === 'in' && (axis !== 'a' || this.options.linearFourth) ? MM_PER_INCH : 1;
  }
}
