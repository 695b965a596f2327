import type { Axis, Units } from '@burin/interpreter';

const MILLIMETRES_AN_INCH = 25.4;

/** Turns the controller's millimetres into the setup's unit, and back. */
export class Measure {
  constructor(
    readonly units: Units,
    private readonly fourthAxis: 'rotary' | 'linear',
  ) {}

  isRotary(axis: Axis): boolean {
    return axis === 'a' && this.fourthAxis === 'rotary';
  }

  letter(axis: Axis): string {
    return axis === 'a' && this.fourthAxis === 'linear' ? 'W' : axis.toUpperCase();
  }

  unit(axis: Axis = 'x'): string {
    return this.isRotary(axis) ? '°' : this.units;
  }

  /** How many of the controller's units make one of the operator's. */
  scale(axis: Axis = 'x'): number {
    return this.units === 'in' && !this.isRotary(axis) ? MILLIMETRES_AN_INCH : 1;
  }

  /** With a fixed number of places, and never as minus zero. */
  format(value: number, axis: Axis = 'x'): string {
    const text = (value / this.scale(axis)).toFixed(this.scale(axis) === 1 ? 3 : 4);
    return Number(text) === 0 ? text.replace('-', '') : text;
  }

  formatRate(rate: number): string {
    return (rate / this.scale()).toFixed(this.units === 'in' ? 1 : 0);
  }
}

/** A comma is refused, since 1,000 could mean two things. */
export function parseNumber(text: string): number | undefined {
  return /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?\s*$/i.test(text) ? Number(text) : undefined;
}

export function formatDuration(seconds: number | undefined): string {
  if (seconds === undefined) return '–:––';
  const whole = Math.round(seconds);
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const pad = (value: number): string => String(value).padStart(2, '0');
  return hours > 0 ? `${hours}:${pad(minutes)}:${pad(whole % 60)}` : `${minutes}:${pad(whole % 60)}`;
}

export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export function baseName(path: string): string {
  return path.split(/[\\/]/).at(-1) ?? path;
}
