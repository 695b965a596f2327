import type { Point } from '@burin/interpreter';
import type { AxisLimits, MotionLimits } from './types.js';
import { AXES, byAxis } from './vector.js';

const LINEAR: AxisLimits = { maxSpeed: 100, acceleration: 500 };

/** A small mill: 100 mm/s and 500 mm/s² on X, Y and Z, and 180°/s and 900°/s² on A. */
export const defaultLimits: MotionLimits = { x: LINEAR, y: LINEAR, z: LINEAR, a: { maxSpeed: 180, acceleration: 900 } };

/** Limits that are checked and complete, with each quantity as a vector. */
export interface Drives extends Readonly<Record<keyof AxisLimits, Point>> {
  /** Whether any axis has a start/stop speed. */
  readonly canJump: boolean;
}

export function drivesOf(limits: MotionLimits): Drives {
  const read = (name: keyof AxisLimits, isOptional: boolean): Point =>
    byAxis((axis) => {
      const value = limits[axis]?.[name] ?? (isOptional ? 0 : Number.NaN);
      if (Number.isFinite(value) && (isOptional ? value >= 0 : value > 0)) return value;
      const range = isOptional ? 'of 0 or more' : 'above 0';
      throw new RangeError(`The limit ${axis}.${name} must be a finite number ${range}, not ${limits[axis]?.[name]}.`);
    });
  const startStopSpeed = read('startStopSpeed', true);
  return {
    maxSpeed: read('maxSpeed', false),
    acceleration: read('acceleration', false),
    startStopSpeed,
    canJump: AXES.some((axis) => startStopSpeed[axis] > 0),
    directionChangeDelay: read('directionChangeDelay', true),
    backlash: read('backlash', true),
  };
}

export function checkedOverride(factor: number): number {
  if (factor > 0 && Number.isFinite(factor)) return factor;
  throw new RangeError(`An override must be a factor above 0, such as 1 for the programmed feed, not ${factor}.`);
}
