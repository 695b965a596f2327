import type { Setup } from '@burin/config-files';
import type { Action, CoolantSwitch, Spindle, SpindleSwitch } from '@burin/interpreter';

const SPINDLE_CODES = { clockwise: 'M3', counterclockwise: 'M4', off: 'M5' } as const;
const COOLANT_CODES = { mist: 'M7', flood: 'M8', off: 'M9' } as const;

/** Follows a machine's outputs through one pass over a program, to say how long each action keeps it at rest. */
export class SwitchTimer {
  private readonly linesOn = new Set<string>();
  private readonly coolants = new Set<string>();
  private spindle: Spindle = { direction: 'off', speed: 0 };

  constructor(private readonly setup: Setup) {}

  /** Nothing where the action changes nothing, so that motion flows through it. */
  seconds(action: Action): number | undefined {
    switch (action.kind) {
      case 'spindle':
        return this.switchSpindle(action);
      case 'spindle-speed':
        return this.setSpindle({ direction: this.spindle.direction, speed: action.speed });
      case 'coolant':
        return this.switchCoolant(action);
      case 'output':
        return this.run(action.code, true);
      case 'end':
        return this.endProgram();
      case 'pause':
        return action.optional && !this.setup.gcode.optional_stops ? undefined : 0;
      case 'state':
      case 'custom':
        return undefined;
      default:
        return 0;
    }
  }

  private switchSpindle(action: SpindleSwitch): number | undefined {
    const delay = this.run(SPINDLE_CODES[action.direction], action.direction !== this.spindle.direction);
    const forSpeed = this.setSpindle(action);
    return action.commitment ? 0 : (delay ?? forSpeed);
  }

  /** S reaches the machine only through the analog line. */
  private setSpindle(spindle: Spindle): number | undefined {
    const changes = spindle.direction !== 'off' && spindle.speed !== this.spindle.speed;
    this.spindle = spindle;
    return changes && this.setup.analog_spindle.enabled ? 0 : undefined;
  }

  private switchCoolant({ coolant }: CoolantSwitch): number | undefined {
    const before = this.coolants.size;
    if (coolant === 'off') this.coolants.clear();
    else this.coolants.add(coolant);
    return this.run(COOLANT_CODES[coolant], this.coolants.size !== before);
  }

  private endProgram(): number {
    const delays = [
      this.run('M5', this.spindle.direction !== 'off'),
      this.run('M9', this.coolants.size > 0),
      ...this.setup.machine.stop.map((code) => this.run(code, true)),
    ];
    return delays.reduce((sum: number, delay) => sum + (delay ?? 0), 0);
  }

  /** A code with output lines counts if one of them changes, and any other if `changesMode`. */
  private run(code: string, changesMode: boolean): number | undefined {
    const { outputs = {}, delay_before = 0, delay_after = 0 } = this.setup.m_codes[code] ?? {};
    const states = Object.entries(outputs);
    const changing = states.filter(([line, state]) => this.linesOn.has(line) !== (state === 'on'));
    for (const [line, state] of changing) {
      if (state === 'on') this.linesOn.add(line);
      else this.linesOn.delete(line);
    }
    const counts = states.length > 0 ? changing.length > 0 : changesMode;
    return counts ? delay_before + delay_after : undefined;
  }
}
