import { type Axis, type Point, ZERO } from '@burin/interpreter';
import { limitRefusal, trippedLimits } from '../machine/guards.js';
import { moveAlong, moveWatching } from '../machine/moves.js';
import { Fault, type Procedure, Refusal } from '../machine/procedure.js';
import type { EndSwitch } from '../machine/profile.js';
import type { Rig } from '../machine/rig.js';
import { byAxis, minus, ROUNDING } from '../machine/vectors.js';

/** Zero is taken where the switch lets go, at this share of the homing rate: slow enough to stop dead without slipping. */
const RELEASE_RATE = 0.1;
/** In millimetres or degrees. A switch that has not let go by then is stuck or wired the wrong way. */
const LONGEST_RELEASE = 25;
/** The search for a switch goes this much farther than the axis is long. */
const SEARCH_MARGIN = 1.1;
const UNKNOWN_LENGTH = { linear: 3000, rotary: 360 };

/** Who asked. A program cannot answer a question, so G27 takes a zero within tolerance and raises an alarm outside it. */
export type HomingCause = 'operator' | 'G27';

export function* home(rig: Rig, asked: readonly Axis[], cause: HomingCause): Procedure {
  yield* rig.link.settle();
  const axes = axesInOrder(rig, asked);
  if (rig.kind === 'port' && !axes.some((axis) => homeSwitch(rig, axis))) {
    throw new Refusal(
      'no-home-switch',
      'The setup has no home switch for that. Jog to the place and zero the machine there.',
    );
  }
  rig.homing = undefined;
  if (rig.coordinates.machineZero === 'by-switches') {
    yield* homeAgain(rig, axes, cause);
    return;
  }
  yield* setMachineZero(rig, yield* findZero(rig, axes), axes, 'by-switches');
  rig.homing = { discrepancy: {}, withinTolerance: true, attempts: 1, adopted: true, show: false };
}

export function* zeroMachineHere(rig: Rig, axes: readonly Axis[]): Procedure {
  yield* rig.link.settle();
  const origin = byAxis((axis) => (axes.includes(axis) ? rig.position[axis] : 0));
  yield* setMachineZero(rig, origin, axes, 'by-hand');
}

/** Makes `origin` of the present coordinates machine zero. Nothing moves, and program zero stays where it is. */
function* setMachineZero(rig: Rig, origin: Point, axes: readonly Axis[], by: 'by-hand' | 'by-switches'): Procedure {
  rig.onRenumbering?.();
  rig.coordinates.moveMachineZero(origin, by);
  if (rig.profile.machine.axes.every((axis) => axes.includes(axis))) rig.coordinates.trust = 'exact';
  rig.homing = undefined;
  yield* countFrom(rig, origin);
}

/** Takes the zero that the last homing found. Program zeros keep their machine coordinates, which corrects them too. */
export function* adoptHome(rig: Rig): Procedure {
  yield* rig.link.settle();
  const report = rig.homing;
  if (!report || report.adopted || !rig.coordinates.homed) {
    throw new Refusal('nothing-to-adopt', 'No new machine zero is waiting. Home first.');
  }
  rig.homing = { ...report, adopted: true };
  if (rig.profile.machine.axes.every((axis) => axis in report.discrepancy)) rig.coordinates.trust = 'exact';
  yield* countFrom(rig, { ...ZERO, ...report.discrepancy });
}

function* countFrom({ link, position }: Rig, origin: Point): Procedure {
  link.send({ kind: 'set-position', position: minus(position, origin) });
  yield* link.settle();
}

function* homeAgain(rig: Rig, axes: readonly Axis[], cause: HomingCause): Procedure {
  const { profile, coordinates } = rig;
  const settings = profile.setup.homing;
  const isOff = (found: Point, axis: Axis): boolean =>
    Math.abs(found[axis]) > profile.axis(axis).homing_tolerance * profile.scaleOf(axis) + ROUNDING;
  // After a dead stop a discrepancy is expected, and mending it is why the operator homes.
  const expectsSlip = coordinates.trust !== 'exact';
  let attempts = 0;
  let found: Point;
  let withinTolerance: boolean;
  do {
    const zero = yield* findZero(rig, axes);
    found = zero;
    withinTolerance = !axes.some((axis) => isOff(zero, axis));
    attempts += 1;
  } while (!withinTolerance && !expectsSlip && attempts < settings.max_attempts);

  const show = !withinTolerance || !(cause === 'G27' ? settings.hide_g27_results : settings.hide_results);
  const discrepancy = Object.fromEntries(axes.map((axis) => [axis, found[axis]]));
  const finding = `Homing found machine zero at ${profile.words(found, axes)} of the old coordinates`;
  rig.homing = { discrepancy, withinTolerance, attempts, adopted: false, show };
  if (expectsSlip || (withinTolerance && (settings.reset_zero || cause === 'G27'))) {
    if (show) rig.notices.add(withinTolerance ? 'info' : 'warning', `${finding}, and took it.`);
    yield* adoptHome(rig);
    return;
  }
  if (withinTolerance) {
    if (show) rig.notices.add('info', `${finding}, within tolerance. The old zero stays unless you adopt this one.`);
    return;
  }
  coordinates.trust = 'may-have-slipped';
  const report = `${finding}, outside the tolerance: steps were lost or a switch has moved. Adopt the new zero, or home again.`;
  if (cause === 'G27') throw new Fault('homing-discrepancy', report);
  rig.notices.add('warning', report);
}

function axesInOrder({ profile, coordinates }: Rig, asked: readonly Axis[]): Axis[] {
  const all = profile.machine.axes;
  const order = (axis: Axis): number => profile.axis(axis).home_order;
  for (const axis of asked) order(axis);
  const axes = all.filter((axis) => asked.length === 0 || asked.includes(axis));
  if (coordinates.machineZero !== 'by-switches' && axes.length < all.length) {
    throw new Refusal('home-all-first', 'The machine has not been homed yet. Home all axes the first time.');
  }
  return axes.sort((first, second) => order(first) - order(second));
}

function homeSwitch({ profile, kind }: Rig, axis: Axis): EndSwitch | undefined {
  const side = profile.axis(axis).home_end === 'positive' ? 1 : -1;
  const switches = profile.endSwitches.filter((candidate) => candidate.homes && candidate.axis === axis);
  return kind === 'offline' ? undefined : (switches.find((candidate) => candidate.side === side) ?? switches[0]);
}

/** Takes each axis to its zero, and says where that lies in the present coordinates. */
function* findZero(rig: Rig, axes: readonly Axis[]): Procedure<Point> {
  const found: Partial<Record<Axis, number>> = {};
  for (const axis of axes) {
    const endSwitch = homeSwitch(rig, axis);
    if (endSwitch) yield* seek(rig, endSwitch);
    else if (rig.coordinates.homed) yield* moveAlong(rig, [{ to: { ...rig.position, [axis]: 0 } }]);
    else rig.notices.add('warning', `${rig.profile.letter(axis)} has no home switch. Its zero is where it stands.`);
    found[axis] = rig.position[axis];
  }
  return byAxis((axis) => found[axis] ?? 0);
}

function* seek(rig: Rig, { input, axis, side }: EndSwitch): Procedure {
  const { profile, link } = rig;
  const settings = profile.axis(axis);
  const scale = profile.scaleOf(axis);
  const rate = settings.homing_rate * scale;
  const offset = settings.home_offset * scale;
  const length = settings.length === undefined ? UNKNOWN_LENGTH[settings.type] : settings.length * scale;
  const along = (distance: number): Point => ({ ...rig.position, [axis]: rig.position[axis] + distance });
  const tripped = (): number[] => trippedLimits(rig).map((limit) => limit.input);
  const name = `The home switch of ${profile.letter(axis)}, ${profile.inputName(input)},`;

  if (!link.isTripped(input)) {
    const ahead = trippedLimits(rig).find((limit) => limit.axis === axis && limit.side === side);
    if (ahead) throw limitRefusal(rig, ahead);
    const search = { to: along(side * (length * SEARCH_MARGIN + offset)), feed: rate };
    const contact = yield* moveWatching(rig, search, { stopOn: { input, state: 'tripped' }, ignore: tripped() });
    if (!contact) {
      throw new Fault('home-not-found', `${name} did not trip. Check its wiring and the motor's direction.`);
    }
  }
  const ignore = [
    ...tripped(),
    ...(profile.endSwitches.some((end) => end.input === input && end.limits) ? [input] : []),
  ];
  const back = { to: along(-side * LONGEST_RELEASE), feed: rate * RELEASE_RATE };
  const release = yield* moveWatching(rig, back, { stopOn: { input, state: 'normal' }, ignore });
  if (!release) throw new Fault('home-stuck', `${name} did not let go. Check whether it is normally open or closed.`);
  const zero = { ...rig.position, [axis]: release[axis] - side * offset };
  if (offset > 0) yield* moveWatching(rig, { to: zero, feed: rate }, { ignore });
}
