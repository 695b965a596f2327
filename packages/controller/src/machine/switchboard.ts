import type { Spindle } from '@burin/interpreter';
import { linesAfter, realChanges, type SwitchAction, switchAll } from '../setup/output-rules.js';
import {
  analogSpeed,
  type Switching,
  spindleWith,
  switchesAnything,
  switchingOf,
  wouldChange,
} from '../setup/switching.js';
import { checkInterlocks } from './interlocks.js';
import type { BoardLink } from './link.js';
import type { Procedure } from './procedure.js';
import type { Profile } from './profile.js';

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
    return switchingOf(this.profile().setup, action, this.spindle);
  }

  wouldChange(switching: Switching): boolean {
    return wouldChange(this.profile().setup, this, switching);
  }

  *apply(switching: Switching): Procedure {
    yield* this.link.settle();
    const { secondsBefore = 0, secondsAfter = 0 } = switching;
    const isReal = switchesAnything(this, switching);
    checkInterlocks(this.profile(), switching.changes, this.linesOn);
    if (isReal) yield* this.link.wait(secondsBefore);

    const changes = realChanges(switching.changes, this.linesOn);
    this.setSpindle(
      spindleWith(this.profile().setup, linesAfter(changes, this.linesOn), switching.spindle ?? this.spindle),
    );
    if (Object.keys(changes).length > 0) this.link.send({ kind: 'outputs', changes });
    try {
      yield* this.link.settle();
    } finally {
      if (isReal && secondsAfter > 0) this.readyAt = Math.max(this.readyAt, this.link.status.seconds + secondsAfter);
    }
  }

  /** Takes note of an S that changed nothing at the pins. */
  noteSpeed(speed: number): void {
    this.setSpindle({ direction: this.spindle.direction, speed });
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

  /** A board with a spindle index hears of S even with no analog line, which lets a virtual spindle follow it. */
  private setSpindle(spindle: Spindle): void {
    const { setup, machine } = this.profile();
    this.spindle = spindle;
    const speed =
      machine.hasSpindleEncoder && spindle.direction !== 'off' ? spindle.speed : analogSpeed(setup, spindle);
    if (speed !== this.analogSpeed) this.link.send({ kind: 'spindle-speed', speed });
    this.analogSpeed = speed;
  }
}
