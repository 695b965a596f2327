import type { Units } from '../setup/types.js';

/** `[tools.1]` to `[tools.100]` */
export interface Tool {
  readonly description: string;
  readonly diameter: number;
  readonly offset: { readonly x: number; readonly y: number; readonly z: number };
}

/** A tooling (TLG) file, checked, with its defaults filled in. Lengths are in its own `units`. */
export interface Tooling {
  readonly version: number;
  readonly units: Units;
  readonly tools: Readonly<Record<number, Tool>>;
  /** The tool that belongs in each rack position; 0 for none. */
  readonly changer: Readonly<Record<number, number>>;
}
