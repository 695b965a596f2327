import type { Setup, Viewport } from '@burin/config-files';
import { Vector3 } from 'three';

export type SpaceAxis = 'x' | 'y' | 'z';
export type SpaceView = Exclude<Viewport, 'z'>;

/** From where a viewport looks. */
export interface Outlook {
  /** Points at the viewer. */
  readonly toward: Vector3;
  readonly up: Vector3;
  /** The axes of its grid: in a flat view, the one across and the one upright. */
  readonly plane: readonly [SpaceAxis, SpaceAxis];
  readonly flat: boolean;
}

export function outlookOf(view: SpaceView, machine: Pick<Setup['machine'], 'type' | 'lathe_tool'>): Outlook {
  const z = new Vector3(0, 0, 1);
  if (view === 'xy') return { toward: z, up: new Vector3(0, 1, 0), plane: ['x', 'y'], flat: true };
  if (view === 'yz') return { toward: new Vector3(1, 0, 0), up: z, plane: ['y', 'z'], flat: true };
  if (view !== 'xz') return { toward: new Vector3(0.55, -1, 0.8).normalize(), up: z, plane: ['x', 'y'], flat: false };
  if (machine.type === 'mill') return { toward: new Vector3(0, -1, 0), up: z, plane: ['x', 'z'], flat: true };
  // A lathe is seen from above, with its spindle on the left and X growing toward the tool.
  const side = machine.lathe_tool === 'near' ? -1 : 1;
  return { toward: new Vector3(0, side, 0), up: new Vector3(side, 0, 0), plane: ['z', 'x'], flat: true };
}
