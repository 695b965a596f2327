import type { Viewport } from '@burin/config-files';
import { computed, type ReadonlySignal, signal } from '@preact/signals';
import type { Views } from './link.js';

export const PANEL_NAMES = { gcode: 'G-code', jog: 'Jog', point: 'Point', home: 'Home', aux: 'Aux' } as const;
export type PanelName = keyof typeof PANEL_NAMES;

export const READOUT_NAMES = {
  program: 'Program',
  machine: 'Machine',
  relative: 'Relative',
  distanceToGo: 'To go',
} as const;
export type ReadoutName = keyof typeof READOUT_NAMES;

export const VIEWPORT_NAMES: Readonly<Record<Viewport, string>> = {
  xy: 'XY',
  xz: 'XZ',
  yz: 'YZ',
  '3d': '3D',
  '3d-rotary': '3D rotary',
  z: 'Z bar',
};

/** A new object each time, so that asking for the same fit again undoes a pan or a zoom. */
export interface FitRequest {
  readonly to: 'toolpath' | 'machine';
}

export function keysOf<Key extends string>(names: Readonly<Record<Key, unknown>>): Key[] {
  return Object.keys(names) as Key[];
}

/** What this browser has chosen to look at. */
export class Layout {
  readonly panel = signal<PanelName>('gcode');
  readonly largeReadout = signal<ReadoutName>('program');
  readonly allReadouts = signal(true);
  /** 0 is Any point, and the controller's points follow. */
  readonly point = signal(0);
  readonly fit = signal<FitRequest>({ to: 'toolpath' });
  readonly viewports: ReadonlySignal<readonly Viewport[]>;
  private readonly chosenViewports = signal<readonly Viewport[] | undefined>(undefined);

  constructor({ files }: Views) {
    this.viewports = computed(() => {
      const wanted = this.chosenViewports.value ?? files.value.setup.display.viewports;
      return keysOf(VIEWPORT_NAMES).filter((viewport) => wanted.includes(viewport));
    });
  }

  toggleViewport(viewport: Viewport): void {
    const shown = this.viewports.peek();
    this.chosenViewports.value = shown.includes(viewport) ? shown.filter((v) => v !== viewport) : [...shown, viewport];
  }
}
