import type { UserPoint } from '@burin/config-files';
import { AXES, type Point, safeOrder, ZERO } from '@burin/interpreter';
import type { CoordinateSystem, PointMoveRate } from '../commands.js';
import { requireMachineZero, requireSoundZero } from '../machine/guards.js';
import { type Leg, moveAlong } from '../machine/moves.js';
import { type Procedure, Refusal } from '../machine/procedure.js';
import type { Rig } from '../machine/rig.js';
import { byAxis, distance, ROUNDING } from '../machine/vectors.js';
import type { NamedPoint } from '../status.js';

/** The places that a run leaves behind, in machine coordinates. */
export interface RunPoints {
  programStart?: Point | undefined;
  lineStart?: Point | undefined;
  lastHold?: Point | undefined;
}

/** A point in any system. Axes that are left out stay where they are. */
export interface Destination {
  readonly system: CoordinateSystem | 'incremental';
  readonly position: Partial<Point>;
}

function locate({ coordinates, position: here, profile }: Rig, { system, position }: Destination): Point {
  const zero = system === 'incremental' ? here : coordinates.zeroOf(system);
  return byAxis((axis) => {
    const value = position[axis];
    return value === undefined || !profile.machine.axes.includes(axis) ? here[axis] : zero[axis] + value;
  });
}

function userDestination({ profile }: Rig, point: UserPoint): Destination {
  const values = AXES.flatMap((axis) =>
    point[axis] === undefined ? [] : [[axis, point[axis] * profile.scaleOf(axis)]],
  );
  return { system: point.coordinates, position: Object.fromEntries(values) };
}

function destinations(rig: Rig, run: RunPoints): Map<string, Destination | undefined> {
  const { machine, setup } = rig.profile;
  const reference = machine.referencePoints[1];
  // These were noted as places on the table, so they hold whether or not machine zero is set.
  const noted = (point: Point | undefined): Destination | undefined =>
    point && { system: 'incremental', position: byAxis((axis) => point[axis] - rig.position[axis]) };
  return new Map([
    ['Program zero', { system: 'program', position: ZERO }],
    ['Machine zero', { system: 'machine', position: ZERO }],
    ['Relative zero', { system: 'relative', position: ZERO }],
    ['Tool change', { system: reference?.coordinates ?? 'machine', position: reference?.position ?? ZERO }],
    ['Program start', noted(run.programStart)],
    ['Line start', noted(run.lineStart)],
    ['Last hold', noted(run.lastHold)],
    ...setup.points.map((point) => [point.description, userDestination(rig, point)] as const),
  ]);
}

export function namedPoints(rig: Rig, run: RunPoints): NamedPoint[] {
  return Array.from(destinations(rig, run), ([name, destination]) => {
    const isKnown = destination && (destination.system !== 'machine' || rig.coordinates.homed);
    return { name, position: isKnown ? locate(rig, destination) : undefined };
  });
}

export function* moveToNamedPoint(rig: Rig, run: RunPoints, name: string, rate: PointMoveRate): Procedure {
  yield* rig.link.settle();
  const all = destinations(rig, run);
  const found = [...all.keys()].find((known) => known.toLowerCase() === name.toLowerCase());
  if (!found) {
    throw new Refusal('unknown-point', `There is no point "${name}". Choose from: ${[...all.keys()].join(', ')}.`);
  }
  const destination = all.get(found);
  if (!destination) throw new Refusal('unknown-point', `The point "${found}" is not known until a program has run.`);
  yield* goTo(rig, destination, rate);
}

/** Refuses an axis that the machine lacks. The points of the list name all four, whatever it has. */
export function* moveTo(rig: Rig, destination: Destination, rate: PointMoveRate): Procedure {
  for (const axis of AXES) if (destination.position[axis] !== undefined) rig.profile.axis(axis);
  yield* goTo(rig, destination, rate);
}

function* goTo(rig: Rig, destination: Destination, rate: PointMoveRate): Procedure {
  yield* rig.link.settle();
  if (destination.system === 'machine') requireMachineZero(rig, 'A move in machine coordinates');
  if (destination.system === 'program') requireSoundZero(rig);
  const stops = safeOrder(rig.position, locate(rig, destination), rig.profile.machine);
  yield* moveAlong(
    rig,
    stops.map((to, index) => legAt(rig, stops[index - 1] ?? rig.position, to, rate)),
  );
}

/** A leg that turns A takes as long as A needs at the rotary feed. */
function legAt({ profile }: Rig, from: Point, to: Point, { feed, rotaryFeed }: PointMoveRate): Leg {
  if (feed === undefined && rotaryFeed === undefined) return { to };
  const { point_feedrate, rotary_point_feedrate } = profile.setup.motion;
  const turn = profile.isRotary('a') ? Math.abs(to.a - from.a) : 0;
  if (turn < ROUNDING) return { to, feed: feed ?? point_feedrate * profile.scale };
  const length = distance(from, to);
  return { to, feed: (rotaryFeed ?? rotary_point_feedrate) * (length < 1e-9 ? 1 : length / turn) };
}
