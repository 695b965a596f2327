import type { Axis, MotionSample, Point } from '../motion-source.js';

export const AXES: readonly Axis[] = ['x', 'y', 'z', 'a'];
export const ORIGIN: Point = { x: 0, y: 0, z: 0, a: 0 };

/** A sample that is ours to keep. */
export type Pose = Omit<MotionSample, 'state'>;

export function pointOf(value: (axis: Axis, index: number) => number): Point {
  return { x: value('x', 0), y: value('y', 1), z: value('z', 2), a: value('a', 3) };
}
