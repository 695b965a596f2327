import { stepsPerUnit } from '@burin/config-files';
import type { Axis } from '@burin/interpreter';
import type { JogRate } from '../commands.js';
import { clampTo, guardEnvelope, limitRefusal, requireNoFeedHold, trippedLimits } from '../machine/guards.js';
import { type Leg, moveWatching, plainMove } from '../machine/moves.js';
import { type Procedure, Refusal } from '../machine/procedure.js';
import type { Rig } from '../machine/rig.js';
import { ROUNDING } from '../machine/vectors.js';

/** A continuous jog outlives its last keep-alive by this long, which allows for two that are late. */
const KEEP_ALIVE_SECONDS = 0.35;

/** Where there is no envelope, a continuous jog ends after this many millimetres or degrees. */
const LONGEST_JOG = 100_000;

/** Refuses a jog unless it leaves one of the limits that are tripped, and goes toward none. */
export function requireJogClear(rig: Rig, axis: Axis, direction: number): void {
  rig.profile.axis(axis);
  requireNoFeedHold(rig);
  const tripped = trippedLimits(rig);
  const onAxis = tripped.filter((limit) => limit.axis === axis);
  const barring = onAxis.length === 0 ? tripped[0] : onAxis.find(({ side }) => side * direction >= 0);
  if (barring) throw limitRefusal(rig, barring);
}

export function* jogBy(rig: Rig, axis: Axis, distance: number, rate: JogRate = 'medium'): Procedure {
  yield* rig.link.settle();
  const leg = legAlong(rig, axis, distance, rate);
  requireJogClear(rig, axis, distance);
  guardEnvelope(rig, plainMove(rig.position, leg));
  if (distance !== 0) yield* leaveLimits(rig, leg);
}

export function* jogOneStep(rig: Rig, axis: Axis, direction: 1 | -1): Procedure {
  const step = rig.profile.scaleOf(axis) / stepsPerUnit(rig.profile.axis(axis));
  yield* jogBy(rig, axis, direction * step, 'slow');
}

/** Runs to the end of the envelope, unless the keep-alives end first. */
export function* jogWhileKeptAlive(rig: Rig, axis: Axis, direction: 1 | -1, rate: JogRate = 'medium'): Procedure {
  yield* rig.link.settle();
  requireJogClear(rig, axis, direction);
  const far = legAlong(rig, axis, direction * LONGEST_JOG, rate);
  const room = clampTo(rig.envelope, far.to)[axis] - rig.position[axis];
  if (room * direction <= ROUNDING) {
    throw new Refusal(
      'outside-envelope',
      `${rig.profile.letter(axis)} is at the end of its travel. Jog the other way.`,
    );
  }
  yield* leaveLimits(rig, { ...legAlong(rig, axis, room, rate), expirySeconds: KEEP_ALIVE_SECONDS });
}

/** Only while the jog's own move is on the board, so that the expiry can never meet a later one. */
export function keepJogAlive({ link, moveUnderWay }: Rig): void {
  if (moveUnderWay) link.send({ kind: 'expire', seconds: KEEP_ALIVE_SECONDS });
}

function legAlong({ profile, position }: Rig, axis: Axis, distance: number, rate: JogRate): Leg {
  const { jog_rates, rotary_jog_rates } = profile.setup.motion;
  const feed = (profile.isRotary(axis) ? rotary_jog_rates : jog_rates)[rate] * profile.scaleOf(axis);
  return { to: { ...position, [axis]: position[axis] + distance }, feed };
}

function* leaveLimits(rig: Rig, leg: Leg): Procedure {
  yield* moveWatching(rig, leg, { ignore: trippedLimits(rig).map(({ input }) => input) });
}
