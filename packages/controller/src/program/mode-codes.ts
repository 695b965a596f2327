import type { Modes } from '@burin/interpreter';

/** The G-code that selects each mode. */
export const MODE_CODES = {
  mm: 'G21',
  in: 'G20',
  xy: 'G17',
  zx: 'G18',
  yz: 'G19',
  absolute: 'G90',
  incremental: 'G91',
  off: 'G40',
  left: 'G41',
  right: 'G42',
} as const;

/** The unit, plane, distance mode and cutter compensation as G-codes, such as `G21 G17 G90 G40`. */
export function describeModes({ units, plane, distance, cutterCompensation }: Modes): string {
  return [units, plane, distance, cutterCompensation].map((mode) => MODE_CODES[mode]).join(' ');
}
