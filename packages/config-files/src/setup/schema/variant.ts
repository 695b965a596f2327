import type { Units } from '../types.js';

/** The three settings on which the units and defaults of the others depend. */
export interface Variant {
  readonly units: Units;
  readonly machine: 'mill' | 'lathe';
  readonly fourthAxis: 'rotary' | 'linear';
}

interface Unchecked {
  readonly units?: unknown;
  readonly machine?: { readonly type?: unknown };
  readonly axes?: { readonly a?: { readonly type?: unknown } };
}

/** Of a setup, checked or not. A wrong value counts as the default here, and is reported by the schema. */
export function variantOf(setup: Unchecked): Variant {
  return {
    units: setup.units === 'in' ? 'in' : 'mm',
    machine: setup.machine?.type === 'lathe' ? 'lathe' : 'mill',
    fourthAxis: setup.axes?.a?.type === 'linear' ? 'linear' : 'rotary',
  };
}
