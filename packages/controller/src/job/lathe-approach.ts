import type { Point } from '@burin/interpreter';
import { clampTo } from '../machine/guards.js';
import { Refusal } from '../machine/procedure.js';
import type { Rig } from '../machine/rig.js';
import { plus, ROUNDING } from '../machine/vectors.js';

/** How a lathe program brought its tool to a line, from a place that can be reached from outside the work. */
export interface WayIn {
  /** The corners from that place on, the line's own start included. */
  readonly corners: readonly Point[];
  /** No cut so far lies before this Z. */
  readonly frontZ: number;
}

export function shiftWayIn({ corners, frontZ }: WayIn, shift: Point): WayIn {
  return { corners: corners.map((corner) => plus(corner, shift)), frontZ: frontZ + shift.z };
}

/**
 * The corners back along a trail. The tool may have stood in a bore or a groove, and only the way that it came out is
 * known to be free. What the operator did after reaching `clearZ`, such as touching off, is gone round.
 */
export function backAlong({ position, envelope }: Rig, trail: readonly Point[], clearZ: number): Point[] {
  const stops = [...trail.slice(1).map((stop) => clampTo(envelope, stop)), position];
  const isClear = ({ z }: Point): boolean => z >= clearZ - ROUNDING;
  const [first, last] = [stops.findIndex(isClear), stops.findLastIndex(isClear)];
  const [from, to] = [stops[last], stops[first]];
  if (!from || !to || first === last) return stops.reverse();
  const x = Math.max(...stops.slice(first, last + 1).map((stop) => stop.x));
  return [...stops.slice(0, first + 1), { ...to, x }, { ...from, x }, ...stops.slice(last)].reverse();
}

/** Out, along and in to where a way begins. Nobody knows which way is out for a tool that stands among the cuts. */
export function roundTheWork(rig: Rig, entry: Point, frontZ: number, clearX: number): [Point, Point] {
  const { position, profile, envelope } = rig;
  const front = { ...entry, z: Math.min(entry.z, frontZ) };
  if (position.z < front.z - ROUNDING) {
    throw new Refusal(
      'tool-not-clear',
      `The tool may stand in a bore or a groove. Jog it out, to machine ${profile.words(front, ['z'])} or beyond.`,
    );
  }
  const x = Math.max(position.x, Math.min(Math.max(clearX, entry.x), envelope.x?.max ?? Infinity));
  return [
    { ...position, x },
    { ...entry, x },
  ];
}
