import type { Action } from '@burin/interpreter';
import type { Motion } from '../timing/index.js';
import { isMove, type ToolpathItem } from '../toolpath.js';
import type { ProgramOptions, SwitchSeconds } from './options.js';

/** What an estimator and a tracer have in common. */
export interface MotionTaker {
  /** Takes the next move or dwell. */
  push(motion: Motion): void;
  /** Motion comes to rest after what has been pushed. */
  rest(): void;
}

/** Gives a toolpath to the timing stage. A probe counts as running to its end, and homing as a stop. */
export class MotionFeed {
  private readonly switchSeconds: SwitchSeconds;
  private readonly torch: ProgramOptions['automaticTorch'];
  private isCutting = false;

  constructor(
    private readonly taker: MotionTaker,
    options: Pick<ProgramOptions, 'switchSeconds' | 'automaticTorch'>,
  ) {
    this.switchSeconds = (options.switchSeconds ?? instantSwitches)();
    this.torch = options.automaticTorch;
  }

  /** Takes the next item of the toolpath. */
  push(item: ToolpathItem): void {
    if (isMove(item)) {
      if (this.torch && this.isCutting === (item.kind === 'rapid')) {
        this.isCutting = !this.isCutting;
        this.act({ kind: 'output', origin: item.origin, code: this.isCutting ? this.torch.on : this.torch.off });
      }
      this.taker.push(item);
    } else if (item.kind === 'dwell') this.taker.push(item);
    else if (item.kind === 'probe') this.taker.push({ ...item, kind: 'feed', tolerance: 0 });
    else if (item.kind === 'home') this.taker.rest();
    else this.act(item);
  }

  private act(action: Action): void {
    const seconds = this.switchSeconds(action);
    if (seconds === undefined) return;
    this.taker.rest();
    if (seconds > 0) this.taker.push({ kind: 'dwell', seconds });
  }
}

/** Times actions for a machine whose outputs take no time: it stops for whatever changes something or waits. */
function instantSwitches(): SwitchSeconds {
  let spindle = { direction: 'off', speed: 0 };
  const coolants = new Set<string>();
  const stops = (action: Action): boolean => {
    switch (action.kind) {
      case 'spindle':
      case 'spindle-speed': {
        const before = spindle;
        spindle = { direction: action.kind === 'spindle' ? action.direction : before.direction, speed: action.speed };
        return (
          spindle.direction !== before.direction || (spindle.direction !== 'off' && spindle.speed !== before.speed)
        );
      }
      case 'coolant': {
        const before = coolants.size;
        if (action.coolant === 'off') coolants.clear();
        else coolants.add(action.coolant);
        return coolants.size !== before;
      }
      default:
        return action.kind !== 'state' && action.kind !== 'custom';
    }
  };
  return (action) => (stops(action) ? 0 : undefined);
}
