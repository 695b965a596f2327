import type { Spindle } from '@burin/interpreter';
import type { OutputChanges } from '@burin/signal-generator';
import type { BoardLink } from './link.js';
import {
  changesOf,
  checkInterlocks,
  codeOf,
  entriesOf,
  linesAfter,
  linesOn,
  realChanges,
  SPINDLE_CODES,
  type SwitchAction,
  spindleAfter,
  switchAll,
} from './output-rules.js';
import type { Procedure } from './procedure.js';
import type { Profile } from './profile.js';

/** One switching of lines and spindle. Its delays are skipped when it changes nothing. */
export interface Switching {
  readonly changes: OutputChanges;
  readonly spindle?: Spindle;
  readonly secondsBefore?: number | undefined;
  readonly secondsAfter?: number | undefined;
  /** An M-code with no lines at all, whose delays are its whole purpose. */
  readonly isOnlyDelay?: boolean;
}

/** The one way to the outputs, so that interlocks hold for programs, macros and the operator alike. */
export class Switchboard {
  spindle: Spindle = { direction: 'off', speed: 0 };

  /** Kept apart from the switching, so that a hold during a spin-up cannot shorten it. */
  private readyAt = -Infinity;
  private analogSpeed: number | null = null;

  constructor(
    private readonly link: BoardLink,
    private readonly profile: () => Profile,
  ) {}

  get linesOn(): readonly number[] {
    return this.link.status.outputs;
  }

  switchingFor(action: SwitchAction): Switching {
    const { setup } = this.profile();
    const code = codeOf(action);
    const defined = code === undefined ? undefined : setup.m_codes[code];
    return {
      changes: changesOf(setup, code),
      spindle: spindleAfter(action, this.spindle),
      secondsBefore: defined?.delay_before,
      secondsAfter: defined?.delay_after,
      isOnlyDelay: action.kind === 'output' && Object.keys(defined?.outputs ?? {}).length === 0,
    };
  }

  /** Whether anything at the board's pins would change, or the spindle's direction. */
  wouldChange(switching: Switching): boolean {
    return this.switchesAnything(switching) || this.analogFor(switching.spindle ?? this.spindle) !== this.analogSpeed;
  }

  *apply(switching: Switching): Procedure {
    yield* this.link.settle();
    const { secondsBefore = 0, secondsAfter = 0 } = switching;
    const isReal = this.switchesAnything(switching);
    checkInterlocks(this.profile(), switching.changes, this.linesOn);
    if (isReal) yield* this.link.wait(secondsBefore);

    const changes = realChanges(switching.changes, this.linesOn);
    this.setSpindle(this.spindleWith(linesAfter(changes, this.linesOn), switching.spindle ?? this.spindle));
    if (Object.keys(changes).length > 0) this.link.send({ kind: 'outputs', changes });
    try {
      yield* this.link.settle();
    } finally {
      if (isReal && secondsAfter > 0) this.readyAt = Math.max(this.readyAt, this.link.status.seconds + secondsAfter);
    }
  }

  /** Takes note of an S that changed nothing at the pins. */
  noteSpeed(speed: number): void {
    this.spindle = { direction: this.spindle.direction, speed };
  }

  /** Waits out what is left of the delays of earlier switchings. */
  *ready(): Procedure {
    yield* this.link.waitUntil(this.readyAt);
  }

  get isReady(): boolean {
    return this.link.isPast(this.readyAt);
  }

  /** Off is every line's safe state, so no interlock stands in the way. */
  switchAllOff(): void {
    const lines = this.profile().outputLines;
    this.setSpindle({ direction: 'off', speed: this.spindle.speed });
    if (lines.length > 0) this.link.send({ kind: 'outputs', changes: switchAll(lines, false) });
    this.readyAt = -Infinity;
  }

  private switchesAnything({ changes, spindle = this.spindle, isOnlyDelay }: Switching): boolean {
    if (isOnlyDelay || spindle.direction !== this.spindle.direction) return true;
    return Object.keys(realChanges(changes, this.linesOn)).length > 0;
  }

  private setSpindle(spindle: Spindle): void {
    this.spindle = spindle;
    const speed = this.analogFor(spindle);
    if (speed !== this.analogSpeed) this.link.send({ kind: 'spindle-speed', speed });
    this.analogSpeed = speed;
  }

  private analogFor({ direction, speed }: Spindle): number | null {
    return direction !== 'off' && this.profile().setup.analog_spindle.enabled ? speed : null;
  }

  /** The lines have the last word on the spindle's direction, since the operator can switch them by number. */
  private spindleWith(on: readonly number[], asked: Spindle): Spindle {
    const { setup } = this.profile();
    const isWired = (direction: Spindle['direction']): boolean => linesOn(setup, [SPINDLE_CODES[direction]]).length > 0;
    const holds = (direction: Spindle['direction']): boolean =>
      entriesOf(changesOf(setup, SPINDLE_CODES[direction])).every(([line, state]) => on.includes(line) === state);
    if (asked.direction !== 'off' && (!isWired(asked.direction) || holds(asked.direction))) return asked;
    const turning = (['clockwise', 'counterclockwise'] as const).find((way) => isWired(way) && holds(way));
    return { direction: turning ?? 'off', speed: asked.speed };
  }
}
