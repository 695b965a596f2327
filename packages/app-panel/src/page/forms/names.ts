import type { KeyPath } from '@burin/config-files';

/** Where a key with its underscores taken out is not yet good English. */
const NAMES: Readonly<Record<string, string>> = {
  gcode: 'G-code',
  m_codes: 'M-codes',
  automatic_m_codes: 'Automatic M-codes',
  initial_m_code: 'Initial M-code',
  undefined_m_codes: 'Undefined M-codes',
  hide_g27_results: 'Hide G27 results',
  dxf_import: 'DXF import',
  zero_x: 'Zero X',
  zero_y: 'Zero Y',
  changer: 'Tools in changer',
  'home-limit': 'Home and limit',
  mdi: 'MDI',
  xy: 'XY',
  xz: 'XZ',
  yz: 'YZ',
  '3d': '3D',
  '3d-rotary': '3D rotary',
  mm: 'mm',
  in: 'in',
};

export function nameOf(key: string | number): string {
  if (typeof key === 'number') return String(key + 1);
  if (Object.hasOwn(NAMES, key)) return NAMES[key];
  return key.charAt(0).toUpperCase() + key.slice(1).replace(/[-_](?=\w)/g, ' ');
}

/** A field's full name, such as `Axes X Backlash`. */
export function labelOf(path: KeyPath): string {
  return path.map(nameOf).join(' ');
}
