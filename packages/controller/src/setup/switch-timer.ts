import type { Setup } from '@burin/config-files';
import type { Action, Origin, Spindle } from '@burin/interpreter';
import { endCodes, isSwitch, linesAfter, type SwitchAction } from './output-rules.js';
import { spindleWith, switchesAnything, switchingOf, wouldChange } from './switching.js';

/** Follows a machine's outputs through one pass over a program, to say how long each action keeps it at rest. */
export class SwitchTimer {
  linesOn: readonly number[] = [];
  spindle: Spindle = { direction: 'off', speed: 0 };

  constructor(private readonly setup: Setup) {}

  /** Nothing where the action changes nothing, so that motion flows through it. */
  seconds(action: Action): number | undefined {
    if (isSwitch(action)) return this.run(action);
    if (action.kind !== 'end') return action.kind === 'state' || action.kind === 'custom' ? undefined : 0;
    return endCodes(this.setup).reduce((sum, code) => sum + (this.run(this.actionOf(code, action.origin)) ?? 0), 0);
  }

  private run(action: SwitchAction): number | undefined {
    const switching = switchingOf(this.setup, action, this.spindle);
    const { changes, spindle = this.spindle, secondsBefore = 0, secondsAfter = 0 } = switching;
    const stops = wouldChange(this.setup, this, switching);
    const waits = switchesAnything(this, switching) && !(action.kind === 'spindle' && action.commitment);
    this.linesOn = linesAfter(changes, this.linesOn);
    this.spindle = stops ? spindleWith(this.setup, this.linesOn, spindle) : spindle;
    if (!stops) return undefined;
    return waits ? secondsBefore + secondsAfter : 0;
  }

  private actionOf(code: string, origin: Origin): SwitchAction {
    if (code === 'M5') return { kind: 'spindle', origin, direction: 'off', speed: this.spindle.speed };
    return { kind: 'output', origin, code };
  }
}
