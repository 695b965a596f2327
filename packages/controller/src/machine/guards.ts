import { AXES, type Point } from '@burin/interpreter';
import { type Bounds, boundsOf, type ToolpathMove } from '@burin/planner';
import { Refusal } from './procedure.js';
import type { EndSwitch, Travel } from './profile.js';
import type { PlainMove, Rig } from './rig.js';
import { byAxis, ROUNDING } from './vectors.js';

/** The refusal for a move that leaves the envelope anywhere on its way. One that starts outside may come back in. */
export function envelopeBreach({ envelope, profile }: Rig, move: ToolpathMove | PlainMove): Refusal | undefined {
  let reach: Bounds | undefined;
  for (const axis of AXES) {
    const range = envelope[axis];
    if (!range) continue;
    reach ??= move.kind === 'arc' ? boundsOf(move) : { min: move.to, max: move.to };
    const isBelow = reach.min[axis] < Math.min(range.min, move.from[axis]) - ROUNDING;
    if (!isBelow && reach.max[axis] <= Math.max(range.max, move.from[axis]) + ROUNDING) continue;
    const [position, end] = isBelow ? [reach.min[axis], range.min] : [reach.max[axis], range.max];
    return new Refusal(
      'outside-envelope',
      `${profile.letter(axis)} would reach ${profile.length(axis, position)} in machine coordinates, and its travel ` +
        `ends at ${profile.length(axis, end)}. Check the distance, program zero and the tool offset.`,
    );
  }
  return undefined;
}

export function guardEnvelope(rig: Rig, move: ToolpathMove | PlainMove): void {
  const breach = envelopeBreach(rig, move);
  if (breach) throw breach;
}

export function clampTo(travel: Travel, point: Point): Point {
  return byAxis((axis) =>
    Math.max(travel[axis]?.min ?? -Infinity, Math.min(travel[axis]?.max ?? Infinity, point[axis])),
  );
}

export function trippedLimits({ profile, link }: Rig): EndSwitch[] {
  return profile.endSwitches.filter(({ input, limits }) => limits && link.isTripped(input));
}

export function limitRefusal({ profile }: Rig, { input, axis, side }: EndSwitch): Refusal {
  const way = `${profile.letter(axis)}${side > 0 ? '-' : '+'}`;
  return new Refusal(
    'limit-tripped',
    `The limit switch on ${profile.inputName(input)} is tripped. Jog ${way} to leave it.`,
  );
}

export function requireNoLimit(rig: Rig): void {
  const [tripped] = trippedLimits(rig);
  if (tripped) throw limitRefusal(rig, tripped);
}

export function trippedFeedHold({ profile, link }: Rig): number | undefined {
  return profile.feedHoldInputs.find((input) => link.isTripped(input));
}

export function requireNoFeedHold(rig: Rig): void {
  const input = trippedFeedHold(rig);
  if (input === undefined) return;
  throw new Refusal(
    'feed-hold-input',
    `The feed hold switch on ${rig.profile.inputName(input)} is tripped. Release it.`,
  );
}

export function requireMachineZero({ coordinates }: Rig, subject: string): void {
  if (coordinates.homed) return;
  throw new Refusal('no-machine-zero', `${subject} needs machine zero. Home the machine, or zero it by hand.`);
}

/** Refuses to move by a program zero that an earlier start or a lost position has left without meaning. */
export function requireSoundZero({ coordinates, profile }: Rig): void {
  const letters = (standing: 'saved' | 'stale'): string =>
    coordinates
      .axesWithZero(standing)
      .map((axis) => profile.letter(axis))
      .join(', ');
  if (letters('saved')) {
    const wayOut = 'Home the machine, or set program zero again.';
    throw new Refusal(
      'saved-zero',
      `Program zero on ${letters('saved')} counts from machine zero, which is not set. ${wayOut}`,
    );
  }
  if (letters('stale')) {
    const reason = 'was set without machine zero, and the position has been lost since';
    throw new Refusal('saved-zero', `Program zero on ${letters('stale')} ${reason}. Set program zero again.`);
  }
}

export function requireKnownTool({ toolChange, profile }: Rig): void {
  if (!toolChange) return;
  const { from, to } = toolChange;
  throw new Refusal(
    'tool-in-doubt',
    `The change from ${profile.toolName(from)} to ${profile.toolName(to)} was broken off. ` +
      'Look at the spindle and the rack, then declare which tool is in.',
  );
}

export function requireReadyToRun(rig: Rig): void {
  requireKnownTool(rig);
  requireNoLimit(rig);
  requireNoFeedHold(rig);
  requireSoundZero(rig);
}

export function warnOfSlip({ coordinates, notices }: Rig): void {
  if (coordinates.trust !== 'may-have-slipped') return;
  notices.add('warning', 'The motors may have slipped since the machine was last homed. Check the position.');
}
