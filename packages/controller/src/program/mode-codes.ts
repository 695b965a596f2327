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
