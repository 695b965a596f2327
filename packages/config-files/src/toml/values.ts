import type { KeyPath } from '../diagnostic.js';

/** A table as TOML gave it, unchecked. */
export type RawTable = Readonly<Record<string, unknown>>;

export function isTable(value: unknown): value is RawTable {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

/** `m03`, `M03` and `M3` name one thing, and so do `01` and `1`. */
export function canonicalKey(key: string): string {
  const match = /^([GMP]?)0*(\d+(?:\.\d)?)$/i.exec(key);
  return match ? match[1].toUpperCase() + match[2] : key;
}

/** No key of any format lies this deep, so the schema refuses whatever does. */
const DEEPEST_KEY = 8;

/** A copy with each key written in one way. `onClash` hears of two keys that then become one. */
export function withCanonicalKeys(root: RawTable, onClash?: (path: KeyPath, spelling: string) => void): RawTable {
  const copy = (value: unknown, path: KeyPath): unknown => {
    if (path.length > DEEPEST_KEY) return value;
    if (Array.isArray(value)) return value.map((item, index) => copy(item, [...path, index]));
    if (!isTable(value)) return value;
    const table: Record<string, unknown> = {};
    for (const [spelling, entry] of Object.entries(value)) {
      const key = canonicalKey(spelling);
      if (Object.hasOwn(table, key)) onClash?.([...path, key], spelling);
      table[key] = copy(entry, [...path, key]);
    }
    return table;
  };
  return copy(root, []) as RawTable;
}

export function valueAt(root: unknown, path: KeyPath): unknown {
  let value = root;
  for (const key of path) {
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) return undefined;
    value = (value as RawTable)[key];
  }
  return value;
}

export function formatKey(key: string): string {
  return /^[\w-]+$/.test(key) ? key : quote(key);
}

/** A basic string on one line. */
export function quote(text: string): string {
  return JSON.stringify(text.replace(/\p{Surrogate}/gu, '\ufffd')).replaceAll('\x7f', '\\u007f');
}

/** As people read it: `axes.x.backlash`, or `points[2].x` for the second point. */
export function formatPath(path: KeyPath): string {
  const parts = path.map((key) => (typeof key === 'number' ? `[${key + 1}]` : `.${formatKey(key)}`));
  return parts.join('').replace(/^\./, '');
}
