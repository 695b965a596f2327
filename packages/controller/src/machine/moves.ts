import type { Point } from '@burin/interpreter';
import type { Watch } from '@burin/signal-generator';
import { guardEnvelope, requireNoFeedHold, requireNoLimit } from './guards.js';
import type { Procedure } from './procedure.js';
import type { PlainMove, Rig } from './rig.js';
import { coincide } from './vectors.js';

/** Where one straight move ends. Without a feed, in millimetres a minute, it is a rapid. */
export interface Leg {
  readonly to: Point;
  readonly feed?: number | undefined;
  /** The board gives the move up after this long, unless it is told to go on. */
  readonly expirySeconds?: number;
}

export function plainMove(from: Point, { to, feed }: Leg): PlainMove {
  if (feed === undefined) return { kind: 'rapid', from, to, tolerance: 0 };
  return { kind: 'feed', from, to, tolerance: 0, feed, overridable: false };
}

/** Sends one move from rest to rest, with no check of the envelope. */
function* runLeg(rig: Rig, leg: Leg): Procedure {
  const { link } = rig;
  const move = plainMove(rig.position, leg);
  rig.onDeparture?.(move.from);
  rig.moveUnderWay = move;
  link.send({ kind: 'queue', entries: [{ kind: 'move', move, tag: link.nextTag() }, { kind: 'rest' }] });
  if (leg.expirySeconds !== undefined) link.send({ kind: 'expire', seconds: leg.expirySeconds });
  yield* link.settle();
  rig.moveUnderWay = undefined;
}

/** Refuses a way of several legs whole if any part of it is barred. */
export function guardLegs(rig: Rig, legs: readonly Leg[]): void {
  if (legs.length > 0) requireNoLimit(rig);
  requireNoFeedHold(rig);
  for (const [index, leg] of legs.entries()) guardEnvelope(rig, plainMove(legs[index - 1]?.to ?? rig.position, leg));
}

export function* moveAlong(rig: Rig, legs: readonly Leg[]): Procedure {
  yield* rig.link.settle();
  guardLegs(rig, legs);
  for (const leg of legs) {
    requireNoFeedHold(rig);
    if (!coincide(rig.position, leg.to)) yield* runLeg(rig, leg);
  }
}

/** Moves under a watch. Gives the point of contact, or nothing if the leg ran to its end. */
export function* moveWatching(rig: Rig, leg: Leg, watch: Watch): Procedure<Point | undefined> {
  const contact = yield* searchAlong(rig, leg, watch);
  yield* rig.link.settle();
  return contact;
}

/** The same, but it returns as the board is told to forget the contact, so that no hold can come between the two. */
export function* searchAlong(rig: Rig, leg: Leg, watch: Watch): Procedure<Point | undefined> {
  const { link } = rig;
  requireNoFeedHold(rig);
  link.watch(watch);
  yield* runLeg(rig, leg);
  link.endWatch();
  return link.status.contact;
}
