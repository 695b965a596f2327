import type { Axis, Point } from './commands.js';
import { AXES, defaultMachine, withDefaults, ZERO } from './defaults.js';
import type { MachineDescription } from './machine.js';
import type { Modes, WorkState } from './work-state.js';

export function add(p: Point, q: Point): Point {
  return { x: p.x + q.x, y: p.y + q.y, z: p.z + q.z, a: p.a + q.a };
}

export function subtract(p: Point, q: Point): Point {
  return { x: p.x - q.x, y: p.y - q.y, z: p.z - q.z, a: p.a - q.a };
}

export function samePoint(p: Point, q: Point): boolean {
  return p.x === q.x && p.y === q.y && p.z === q.z && p.a === q.a;
}

export function pointOf(coordinate: (axis: Axis) => number): Point {
  return { x: coordinate('x'), y: coordinate('y'), z: coordinate('z'), a: coordinate('a') };
}

/** `from`, but for the given axes, which are those of `to`. */
export function moveAxes(from: Point, to: Point, axes: readonly Axis[]): Point {
  return pointOf((axis) => (axes.includes(axis) ? to[axis] : from[axis]));
}

/** What is added to a program position to give the machine position: program zero, G52 and the tool offset. */
export function totalOffset(work: WorkState, modes: Pick<Modes, 'localOffset'>): Point {
  return add(add(work.programZero, modes.localOffset), work.toolOffset);
}

/** The offset that G43, G44 or G49 applies for a tool. One with no entry has none. */
export function toolOffsetFor(
  machine: Partial<Pick<MachineDescription, 'tools'>>,
  tool: number,
  mode: WorkState['toolOffsetMode'],
): Point {
  const offset = machine.tools?.[tool]?.offset;
  if (!offset || mode === 'G49') return ZERO;
  return mode === 'G43' ? offset : subtract(ZERO, offset);
}

/** The axes that move together in each leg of a point move, in the safe order. */
export function safeLegs(from: Point, to: Point, machine: Partial<MachineDescription>): (readonly Axis[])[] {
  const { type, homeEnd, interpolatedAxes } = withDefaults(defaultMachine, machine);
  const lift = type === 'mill' ? 'z' : 'x';
  const alone = [lift, ...AXES.filter((axis) => axis !== lift)] satisfies Axis[];
  const retreats = (axis: Axis): boolean =>
    homeEnd[axis] === 'positive' || (axis === 'z' && type === 'mill') ? to[axis] >= from[axis] : to[axis] < from[axis];
  const legsWhere = (wanted: boolean): Axis[][] =>
    alone.filter((axis) => !interpolatedAxes.includes(axis) && retreats(axis) === wanted).map((axis) => [axis]);
  return [...legsWhere(true), interpolatedAxes, ...legsWhere(false).reverse()];
}

/**
 * The ends of the legs of a point move, of which the last is `to`; none if it goes nowhere. The interpolated axes move
 * together. Each other axis moves alone: before them if it goes toward its home end, and otherwise after them. A mill's
 * Z rises first and falls last, wherever it homes.
 */
export function safeOrder(from: Point, to: Point, machine: Partial<MachineDescription> = {}): Point[] {
  const ends: Point[] = [];
  for (const axes of safeLegs(from, to, machine)) {
    const start = ends.at(-1) ?? from;
    const end = moveAxes(start, to, axes);
    if (!samePoint(start, end)) ends.push(end);
  }
  return ends;
}
