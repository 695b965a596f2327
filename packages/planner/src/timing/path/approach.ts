import type { Drives } from '../limits.js';
import { headroom } from '../vector.js';
import type { Edge } from './edge.js';

/** A forecast of the run from the middle of an edge toward a corner, for choosing how to take that corner. */
export interface Approach {
  readonly braking: number;
  readonly peakSpeed: number;
  readonly cornerSpeed: number;
  readonly seconds: number;
}

/** The run that ends `reach` short of the corner, at no more than `speed`. Leaving a corner takes the same time. */
export function approach(edge: Edge, drives: Drives, speed: number, reach: number): Approach {
  const braking = headroom(edge.direction, drives.acceleration);
  const top = Math.min(edge.pace.feed, headroom(edge.direction, drives.maxSpeed));
  const cornerSpeed = Math.min(top, speed);
  const run = Math.max(0, edge.length / 2 - reach);
  const peakSpeed = Math.min(top, Math.sqrt(cornerSpeed ** 2 + 2 * braking * run));
  const seconds = run / peakSpeed + (peakSpeed - cornerSpeed) ** 2 / (2 * braking * peakSpeed);
  return { braking, peakSpeed, cornerSpeed, seconds };
}
