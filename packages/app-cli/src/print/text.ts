import type { Units } from '@burin/config-files';

/** Text from a file, with nothing that a terminal would obey. Each character stays one character. */
export function printable(text: string): string {
  return text.replace(/[\t\n\r]/g, ' ').replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
}

/** `toLocaleString` would load ICU's data, which takes longer than checking a small program. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Without the sign of a negative zero. */
export function fixed(value: number, decimals: number): string {
  const text = value.toFixed(decimals);
  return value < 0 && Number(text) === 0 ? text.slice(1) : text;
}

/** Millimetres in the user's unit, without its name. */
export function lengthIn(millimetres: number, units: Units): string {
  return units === 'in' ? fixed(millimetres / 25.4, 4) : fixed(millimetres, 3);
}

export function duration(seconds: number): string {
  if (seconds < 59.95) return `${seconds.toFixed(1)} s`;
  const whole = Math.round(seconds);
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const padded = (value: number): string => String(value).padStart(2, '0');
  return `${hours > 0 ? `${hours} h ${padded(minutes)}` : minutes} min ${padded(whole % 60)} s`;
}

/** Lines of aligned cells. `alignments` has an `l` or an `r` for each column; the rest align left. */
export function table(rows: readonly (readonly string[])[], alignments = '', indent = '  '): string {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  }
  const pad = (cell: string, column: number): string =>
    alignments[column] === 'r' ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return rows.map((row) => `${(indent + printable(row.map(pad).join('  '))).trimEnd()}\n`).join('');
}

/** A paragraph, broken between words to fit a narrow terminal. */
export function wrapped(text: string): string {
  return text.replace(/(.{1,79})(?: |$)/g, '$1\n');
}
