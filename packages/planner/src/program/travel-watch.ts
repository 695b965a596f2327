import { AXES, type Axis, type Origin, type Point, type StateChange, type Units } from '@burin/interpreter';
import { errorAt, formatLength, warningAt } from '../diagnostics.js';
import { forEachExtreme } from '../geometry.js';
import type { Sink, ToolpathMove } from '../toolpath.js';
import type { ProgramOptions, TravelRange } from './options.js';

/** Going this far past the end of travel, in millimetres or degrees, is rounding and far less than a step. */
const OVERRUN_ALLOWED = 1e-6;

/** The lowest and the highest position that an axis has been sent to, and the lines that sent it there. */
class Reach {
  min = Infinity;
  max = -Infinity;
  minOrigin: Origin | undefined;
  maxOrigin: Origin | undefined;
  /** The first line after which the span was more than `size`. */
  outgrownAt: Origin | undefined;

  constructor(private readonly size: number) {}

  add(position: number, origin: Origin): void {
    if (position >= this.min && position <= this.max) return;
    if (position < this.min) {
      this.min = position;
      this.minOrigin = origin;
    }
    if (position > this.max) {
      this.max = position;
      this.maxOrigin = origin;
    }
    if (this.max - this.min > this.size + OVERRUN_ALLOWED) this.outgrownAt ??= origin;
  }
}

type Reaches = Readonly<Record<Axis, Reach>>;

/**
 * Holds a toolpath against the travel: by position where the zero in force is known, and elsewhere by size. An axis
 * counts only where it moves or first cuts, because an offline run starts at a point that the program never chose.
 */
export class TravelWatch {
  private readonly placed: Reaches;
  private readonly floating: Reaches;
  private current: Reaches;
  private hasCut = false;
  /** Offline a probe runs to its end, so where these axes go after it says nothing of a real run. */
  private readonly probed = { x: false, y: false, z: false, a: false };

  constructor(private readonly options: Pick<ProgramOptions, 'travel' | 'zeroKnown' | 'machine'>) {
    const reach = (axis: Axis): Reach => {
      const range = options.travel?.[axis];
      return new Reach(range ? range.max - range.min : Infinity);
    };
    const reaches = (): Reaches => ({ x: reach('x'), y: reach('y'), z: reach('z'), a: reach('a') });
    this.placed = reaches();
    this.floating = reaches();
    this.current = options.zeroKnown ? this.placed : this.floating;
  }

  setState({ work: { zeroSource } }: StateChange): void {
    // G92 is set from wherever the tool stands, so it is as well known as the zero before it.
    if (zeroSource === 'G92') return;
    const known = this.options.zeroKnown || this.options.machine?.fixtureOffsets?.[zeroSource] !== undefined;
    this.current = known ? this.placed : this.floating;
  }

  addMove(move: ToolpathMove): void {
    if (move.machineAxes) {
      for (const axis of move.machineAxes) this.placed[axis].add(move.to[axis], move.origin);
      return;
    }
    if (!this.hasCut && move.kind !== 'rapid') {
      this.hasCut = true;
      for (const axis of AXES) this.current[axis].add(move.from[axis], move.origin);
    }
    this.addPoint(move, move.to);
    if (move.kind === 'arc') forEachExtreme(move, (point) => this.addPoint(move, point));
    else if (move.kind === 'feed' && move.probing) {
      for (const axis of AXES) this.probed[axis] ||= move.to[axis] !== move.from[axis];
    }
  }

  /** Reports the farthest overrun at each end of each axis, which is the one that says how far to shift the work. */
  report(units: Units, onDiagnostic: Sink['onDiagnostic']): void {
    for (const axis of AXES) {
      const range = this.options.travel?.[axis];
      if (!range) continue;
      const rotary = axis === 'a' && this.options.machine?.fourthAxis !== 'linear';
      const name = axis === 'a' && !rotary ? 'W' : axis.toUpperCase();
      const format = (value: number): string => (rotary ? `${Number(value.toFixed(3))}°` : formatLength(value, units));
      reportOverruns(this.placed[axis], { name, range, format }, onDiagnostic);
      reportSize(this.floating[axis], { name, range, format }, onDiagnostic);
    }
  }

  private addPoint({ from, origin }: ToolpathMove, { x, y, z, a }: Point): void {
    const { current: reaches, probed } = this;
    if (x !== from.x && !probed.x) reaches.x.add(x, origin);
    if (y !== from.y && !probed.y) reaches.y.add(y, origin);
    if (z !== from.z && !probed.z) reaches.z.add(z, origin);
    if (a !== from.a && !probed.a) reaches.a.add(a, origin);
  }
}

interface AxisTravel {
  readonly name: string;
  readonly range: TravelRange;
  readonly format: (value: number) => string;
}

function reportOverruns(reach: Reach, { name, range, format }: AxisTravel, report: Sink['onDiagnostic']): void {
  const ends = [
    { origin: reach.minOrigin, position: reach.min, limit: range.min, overrun: range.min - reach.min },
    { origin: reach.maxOrigin, position: reach.max, limit: range.max, overrun: reach.max - range.max },
  ];
  for (const { origin, position, limit, overrun } of ends) {
    if (!origin || overrun <= OVERRUN_ALLOWED) continue;
    report(
      errorAt(origin, {
        code: 'outside-travel',
        message: `${name} reaches ${format(position)} in machine coordinates, ${format(overrun)} past the end of its travel at ${format(limit)}.`,
        remedy: 'Move the work and its program zero, or check the tool offset.',
      }),
    );
  }
}

function reportSize(reach: Reach, { name, range, format }: AxisTravel, report: Sink['onDiagnostic']): void {
  if (!reach.outgrownAt) return;
  report(
    warningAt(reach.outgrownAt, {
      code: 'larger-than-travel',
      message: `The toolpath spans ${format(reach.max - reach.min)} in ${name}, and the machine travels ${format(range.max - range.min)}.`,
      remedy: "Check the program's unit, or cut the part in more than one setup.",
    }),
  );
}
