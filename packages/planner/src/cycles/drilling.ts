import { type Axis, type DrillCycle, PLANE_AXES, type Point, type Spindle } from '@burin/interpreter';
import { errorAt } from '../diagnostics.js';
import { samePoint } from '../geometry.js';
import type { Sink, Stage } from '../toolpath.js';
import { type CycleLimits, DEFAULT_MOVES_PER_LINE, tooManyMoves } from './move-limit.js';

/** Settings of the drilling cycles. */
export interface DrillingOptions {
  /** How far above the last depth a peck starts, in millimetres. Default 0.254. */
  readonly peckClearance?: number | undefined;
  readonly limits?: CycleLimits | undefined;
}

const DEFAULT_PECK_CLEARANCE = 0.254;

/** A last peck shallower than this, in millimetres, is rounding: the depth was a whole number of pecks. */
const LEAST_PECK = 1e-6;

/** Crossing, coming down to R and leaving, with the rise that may come first. */
const MOVES_ROUND_A_HOLE = 4;
const MOVES_PER_PECK: Partial<Record<DrillCycle['code'], number>> = { G73: 2, G83: 3 };

/** Turns each hole of a drilling cycle into moves, dwells and spindle switches. It holds nothing back. */
export class DrillingStage implements Stage<DrillCycle> {
  private block = -1;
  private movesOfBlock = 0;

  constructor(private readonly options: DrillingOptions & Sink) {}

  /** Gives out the moves of one cycle. */
  push(cycle: DrillCycle): void {
    const { onItem, peckClearance = DEFAULT_PECK_CLEARANCE } = this.options;
    const hole = new Hole(cycle, onItem, peckClearance);
    hole.approach();
    if (this.withinLimit(cycle)) CUTS[cycle.code](hole);
    hole.leave();
  }

  end(): void {}

  /** Counts over all the holes of one line, since L repeats arrive one by one. */
  private withinLimit(cycle: DrillCycle): boolean {
    const limit = this.options.limits?.movesPerLine ?? DEFAULT_MOVES_PER_LINE;
    if (cycle.origin.block !== this.block) [this.block, this.movesOfBlock] = [cycle.origin.block, 0];
    if (this.movesOfBlock > limit) return false;
    this.movesOfBlock += MOVES_ROUND_A_HOLE + peckCount(cycle) * (MOVES_PER_PECK[cycle.code] ?? 0);
    if (this.movesOfBlock <= limit) return true;
    this.options.onDiagnostic(
      errorAt(cycle.origin, tooManyMoves(limit, 'Use a deeper peck (Q) or fewer repeats (L).')),
    );
    return false;
  }
}

function peckCount({ top, bottom, peck }: DrillCycle): number {
  return peck > 0 ? Math.max(1, Math.ceil((Math.abs(top - bottom) - LEAST_PECK) / peck)) : 1;
}

/** What each cycle does between arriving at the R level and leaving by a rapid. */
const CUTS: Readonly<Record<DrillCycle['code'], (hole: Hole) => void>> = {
  G73: (hole) => hole.peck('break-chip'),
  G81: (hole) => hole.drill(),
  G82: (hole) => hole.drill(),
  G83: (hole) => hole.peck('clear-chips'),
  G84: (hole) => hole.tap(),
  G85: (hole) => hole.ream(),
  G86: (hole) => hole.bore(),
  G89: (hole) => hole.ream(),
};

/** The moves of one hole. All that run along its axis are exact, so that no corner is rounded inside it. */
class Hole {
  private position: Point;
  private readonly axis: keyof Point;
  /** The sign of the way out of the hole. */
  private readonly up: number;

  constructor(
    private readonly cycle: DrillCycle,
    private readonly emit: Sink['onItem'],
    private readonly clearance: number,
  ) {
    this.position = cycle.from;
    this.axis = PLANE_AXES[cycle.plane][2];
    this.up = cycle.top >= cycle.bottom ? 1 : -1;
  }

  approach(): void {
    const { top, to, tolerance, namedAxes } = this.cycle;
    const across = namedAxes?.filter((axis) => axis !== this.axis);
    if ((top - this.position[this.axis]) * this.up > 0) this.rapidTo(top);
    this.rapid({ ...to, [this.axis]: this.position[this.axis] }, tolerance, across);
    // A return to the starting level depends on where the tool stood, so only a cycle that ends at R sets the level.
    this.rapid(this.at(top), 0, namedAxes && to[this.axis] === top ? [this.axis] : undefined);
  }

  leave(): void {
    this.rapid(this.cycle.to, 0);
  }

  drill(): void {
    this.feedTo(this.cycle.bottom);
    this.dwell();
  }

  peck(retreat: 'break-chip' | 'clear-chips'): void {
    const { top, peck } = this.cycle;
    for (let count = 1, pecks = peckCount(this.cycle); count < pecks; count++) {
      const depth = top - this.up * peck * count;
      this.feedTo(depth);
      if (retreat === 'clear-chips') this.rapidTo(top);
      this.rapidTo(depth + this.up * this.clearance);
    }
    this.drill();
  }

  ream(): void {
    this.drill();
    this.feedTo(this.cycle.top);
  }

  bore(): void {
    const { origin, spindle } = this.cycle;
    this.drill();
    this.emit({ kind: 'spindle', origin, direction: 'off', speed: spindle.speed });
    this.leave();
    this.emit({ kind: 'spindle', origin, ...spindle });
  }

  tap(): void {
    const { origin, spindle, feed, dwellSeconds: seconds } = this.cycle;
    const [top, bottom] = [this.position, this.at(this.cycle.bottom)];
    const stroke = { kind: 'feed', origin, tolerance: 0, feed, overridable: false } as const;
    const committed = { origin, commitment: 'continues' } as const;
    this.emit({ ...stroke, from: top, to: bottom, commitment: 'opens' });
    if (seconds > 0) this.emit({ kind: 'dwell', ...committed, seconds });
    this.emit({ kind: 'spindle', ...committed, direction: REVERSED[spindle.direction], speed: spindle.speed });
    this.emit({ ...stroke, from: bottom, to: top, commitment: 'continues' });
    this.emit({ kind: 'spindle', ...committed, ...spindle });
  }

  private dwell(): void {
    const { origin, dwellSeconds: seconds } = this.cycle;
    if (seconds > 0) this.emit({ kind: 'dwell', origin, seconds });
  }

  private at(level: number): Point {
    return { ...this.position, [this.axis]: level };
  }

  private feedTo(level: number): void {
    const { origin, feed, overridable } = this.cycle;
    const [from, to] = [this.position, this.at(level)];
    if (samePoint(from, to)) return;
    this.position = to;
    this.emit({ kind: 'feed', origin, from, to, tolerance: 0, feed, overridable });
  }

  private rapidTo(level: number): void {
    this.rapid(this.at(level), 0);
  }

  private rapid(to: Point, tolerance: number, namedAxes?: readonly Axis[]): void {
    const move = { kind: 'rapid', origin: this.cycle.origin, from: this.position, to, tolerance } as const;
    if (namedAxes?.length) this.emit({ ...move, namedAxes });
    else if (samePoint(move.from, to)) return;
    else this.emit(move);
    this.position = to;
  }
}

const REVERSED: Readonly<Record<Spindle['direction'], Spindle['direction']>> = {
  clockwise: 'counterclockwise',
  counterclockwise: 'clockwise',
  off: 'off',
};
