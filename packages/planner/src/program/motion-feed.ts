import type { Action } from '@burin/interpreter';
import type { Motion } from '../timing/index.js';
import { isMove, type ToolpathItem } from '../toolpath.js';
import type { SwitchSeconds } from './options.js';

/** What an estimator and a tracer have in common. */
export interface MotionTaker {
  push(motion: Motion): void;
  rest(): void;
}

/** Gives one item of a toolpath to the timing stage. A probe counts as running to its end, and homing as a stop. */
export function feedMotion(item: ToolpathItem, taker: MotionTaker, switchSeconds: SwitchSeconds): void {
  if (isMove(item) || item.kind === 'dwell') taker.push(item);
  else if (item.kind === 'probe') taker.push({ ...item, kind: 'feed', tolerance: 0 });
  else {
    const seconds = item.kind === 'home' ? 0 : switchSeconds(item);
    if (seconds === undefined) return;
    taker.rest();
    if (seconds > 0) taker.push({ kind: 'dwell', seconds });
  }
}

/** Times actions for a machine whose outputs take no time: it stops for whatever changes something or waits. */
export function instantSwitches(): SwitchSeconds {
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
