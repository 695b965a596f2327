import type { Axis } from '../motion-source.js';
import type { ResolvedInput } from '../pins.js';
import type { VirtualBoard } from './board.js';
import type { VirtualSwitch } from './machine-options.js';
import type { Slide } from './slide.js';

/** In an axis's unit. It lets a switch that stands exactly on a step trip on that step. */
const CONTACT_TOLERANCE = 1e-9;

/** A stretch of one axis. A switch is tripped while the table is within all of its stretches. */
interface Stretch {
  readonly slide: Slide;
  readonly low: number;
  readonly high: number;
}

/** One input line, tripped by hand or by any of the switches on it. */
export class SwitchLine {
  private readonly switches: readonly (readonly Stretch[])[];
  private isHeld = false;
  private isTripped: boolean | undefined = undefined;

  constructor(
    private readonly board: VirtualBoard,
    private readonly input: ResolvedInput,
    switches: readonly VirtualSwitch[],
    slides: Readonly<Record<Axis, Slide>>,
  ) {
    this.switches = switches.map(({ axis, side, at, within = {} }) => {
      const reach = side === 'positive' ? [at, Infinity] : [-Infinity, at];
      return [[axis, reach] as const, ...Object.entries(within)].map(([name, [low, high] = [-Infinity, Infinity]]) => ({
        slide: slides[name as Axis],
        low: low - CONTACT_TOLERANCE,
        high: high + CONTACT_TOLERANCE,
      }));
    });
    this.update();
  }

  dependsOn(slide: Slide): boolean {
    return this.switches.some((stretches) => stretches.some((stretch) => stretch.slide === slide));
  }

  hold(tripped: boolean): void {
    this.isHeld = tripped;
    this.update();
  }

  /** A closed switch grounds the pin. An open one leaves it to the pull-up, which the host must have asked for. */
  update(): void {
    const tripped = this.isHeld || this.switches.some(isTouched);
    if (tripped === this.isTripped) return;
    this.isTripped = tripped;
    const isClosed = tripped === (this.input.normally === 'open');
    this.board.drive(this.input.pin, isClosed ? 0 : undefined);
  }
}

function isTouched(stretches: readonly Stretch[]): boolean {
  return stretches.every(holdsTable);
}

function holdsTable({ slide, low, high }: Stretch): boolean {
  const { position } = slide;
  return position >= low && position <= high;
}
