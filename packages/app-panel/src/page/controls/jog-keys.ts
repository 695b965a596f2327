import type { Setup } from '@burin/config-files';
import type { JogWay } from './jogger.js';

export type JogKey =
  'ArrowLeft' | 'ArrowRight' | 'ArrowUp' | 'ArrowDown' | 'PageUp' | 'PageDown' | 'BracketLeft' | 'BracketRight';

/** The way that each key jogs, by its code. The buttons lie as the keys do, and both as the operator sees the tool move. */
export function jogKeys({ machine, axes }: Setup): Partial<Record<JogKey, JogWay>> {
  const away = machine.lathe_tool === 'near' ? -1 : 1;
  const pairs =
    machine.type === 'lathe'
      ? ([
          ['ArrowRight', 'ArrowLeft', 'z', 1],
          ['ArrowUp', 'ArrowDown', 'x', away],
          ['PageUp', 'PageDown', 'y', 1],
        ] as const)
      : ([
          ['ArrowRight', 'ArrowLeft', 'x', 1],
          ['ArrowUp', 'ArrowDown', 'y', 1],
          ['PageUp', 'PageDown', 'z', 1],
        ] as const);
  const keys: Partial<Record<JogKey, JogWay>> = {};
  for (const [forward, back, axis, direction] of [...pairs, ['BracketRight', 'BracketLeft', 'a', 1] as const]) {
    if (!axes[axis]) continue;
    keys[forward] = { axis, direction };
    keys[back] = { axis, direction: direction === 1 ? -1 : 1 };
  }
  return keys;
}
