import type { Point } from './options.js';
import { MILLIMETRES, type ProgramUnits } from './units.js';

const LONGEST_NAME = 80;
const LONGEST_LIST = 12;

/** A name from outside, on one short line and with nothing in it that could steer a terminal. */
export function printable(name: string): string {
  const short = name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME)}...` : name;
  return short.replace(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, ' ');
}

export function quoted(name: string): string {
  return `"${printable(name)}"`;
}

export function formatCount(count: number): string {
  return count.toLocaleString('en-US');
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

export function listed(items: readonly string[]): string {
  const rest = items.length - LONGEST_LIST;
  return items.slice(0, LONGEST_LIST).join(', ') + (rest > 0 ? ` and ${formatCount(rest)} more` : '');
}

export function formatNumber(millimetres: number, units: ProgramUnits): string {
  return String(Number((millimetres / MILLIMETRES[units]).toFixed(units === 'mm' ? 3 : 4)));
}

export function formatLength(millimetres: number, units: ProgramUnits): string {
  return `${formatNumber(millimetres, units)} ${units}`;
}

export function formatPoint({ x, y }: Point, units: ProgramUnits): string {
  return `X${formatNumber(x, units)} Y${formatNumber(y, units)}`;
}
