import { formatKey, isTable, quote } from './values.js';

// biome-ignore lint/suspicious/noControlCharactersInRegex: a literal string cannot hold them
const NEEDS_ESCAPES = /'''|'$|[\0-\x08\x0b-\x1f\x7f]/;

function formatNumber(value: number): string {
  if (!Number.isFinite(value)) return String(value).toLowerCase().replace('inity', '');
  // Without a point or an exponent it would be a TOML integer, and too large for one.
  return Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);
}

function formatInline(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'number') return formatNumber(value);
  if (typeof value === 'boolean') return String(value);
  if (Array.isArray(value)) return `[${value.map(formatInline).join(', ')}]`;
  if (!isTable(value)) throw new TypeError(`A settings file cannot hold ${String(value)}.`);
  const pairs = Object.entries(value).filter(([, entry]) => entry !== undefined);
  if (pairs.length === 0) return '{}';
  return `{ ${pairs.map(([key, entry]) => `${formatKey(key)} = ${formatInline(entry)}`).join(', ')} }`;
}

/** A value as it stands after `=`. Text of several lines, such as a macro, keeps its lines. */
export function formatValue(value: unknown): string {
  const isBlock = typeof value === 'string' && value.includes('\n') && !NEEDS_ESCAPES.test(value);
  return isBlock ? `'''\n${value}'''` : formatInline(value);
}
