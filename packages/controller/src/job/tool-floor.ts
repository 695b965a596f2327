import { type Point, toolOffsetFor, type WorkState } from '@burin/interpreter';
import type { Rig } from '../machine/rig.js';
import { byAxis, ROUNDING } from '../machine/vectors.js';
import type { Progress } from './progress.js';

/**
 * After a change by hand, the program stands where it left the old tool, and a longer one would be in the work there.
 * Gives the lowest place that keeps the new tip as clear as the old one was, if `point` lies below it.
 */
export function toolFloor(
  rig: Rig,
  placed: Progress['placed'],
  work: WorkState,
  point: Point,
): Partial<Point> | undefined {
  const { machine } = rig.profile;
  const mode = work.toolOffsetMode === 'G44' ? 'G44' : 'G43';
  const floors = (machine.type === 'lathe' ? (['x', 'z'] as const) : (['z'] as const)).flatMap((axis) => {
    const { at, tool, isBeforeChange } = placed[axis];
    const growth = toolOffsetFor(machine, work.tool, mode)[axis] - toolOffsetFor(machine, tool, mode)[axis];
    const floor = Math.min(at + growth, rig.envelope[axis]?.max ?? rig.position[axis]);
    return isBeforeChange && growth > 0 && floor > point[axis] + ROUNDING ? [[axis, floor]] : [];
  });
  return floors.length > 0 ? Object.fromEntries(floors) : undefined;
}

export function raisedTo(floor: Partial<Point> | undefined, point: Point): Point {
  return byAxis((axis) => Math.max(point[axis], floor?.[axis] ?? -Infinity));
}
