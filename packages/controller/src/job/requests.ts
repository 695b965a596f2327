import type { HomeRequest, InputWait, ProbeRequest } from '@burin/interpreter';
import type { ThreadMove } from '@burin/planner';
import { guardEnvelope } from '../machine/guards.js';
import { plainMove, searchAlong } from '../machine/moves.js';
import { at } from '../machine/place.js';
import { Fault, type Procedure, Refusal } from '../machine/procedure.js';
import type { Rig } from '../machine/rig.js';
import { home } from '../manual/homing.js';
import type { Answer } from './record.js';

/** A spindle is steady when its measured speed has stayed within this share for `STEADY_SECONDS`, or two turns. */
const STEADY_SHARE = 0.02;
const STEADY_SECONDS = 0.25;
const LONGEST_SPIN_UP_SECONDS = 15;

export function* probe(rig: Rig, { origin, to, feed }: ProbeRequest): Procedure<Answer> {
  const { profile, link } = rig;
  const [input] = profile.inputsFor('probe');
  if (input === undefined) {
    throw new Refusal('no-probe', at(origin, 'G38.2 needs a probe. Give an input the function "probe" in the setup.'));
  }
  const name = `The probe, ${profile.inputName(input)},`;
  if (link.isTripped(input)) {
    throw new Fault(
      'probe-tripped',
      at(origin, `${name} is tripped before the move. Back it off, or check its wiring.`),
    );
  }
  guardEnvelope(rig, plainMove(rig.position, { to }));
  const contact = yield* searchAlong(rig, { to, feed }, { stopOn: { input, state: 'tripped' } });
  if (!contact) {
    throw new Fault('probe-missed', at(origin, `${name} touched nothing. Check the distance and its wiring.`));
  }
  return { block: origin.block, contact, position: rig.position };
}

/** `numbering` is that of the coordinates in which the program has been read so far. */
export function* homeForProgram(rig: Rig, { origin, axes }: HomeRequest, numbering: number): Procedure<Answer> {
  yield* home(rig, axes, 'G27');
  const { position, coordinates } = rig;
  const work = coordinates.numbering === numbering ? undefined : coordinates.work;
  return { block: origin.block, contact: position, position, work };
}

export function* waitForInput(rig: Rig, { origin, input, until, timeoutSeconds, message }: InputWait): Procedure {
  const { link, profile } = rig;
  if (rig.kind === 'offline') return;
  const settings = profile.setup.inputs[input];
  if (!settings || settings.function === 'unused') {
    throw new Refusal('unknown-input', at(origin, `Input ${input} is not in use. Give it a function in the setup.`));
  }
  const wanted = `${profile.inputName(input)} to be ${until}`;
  const deadline = link.status.seconds + (timeoutSeconds ?? Infinity);
  rig.awaitedInput = { line: input, until, timesOut: timeoutSeconds !== undefined };
  rig.waitingFor = message ? `${wanted}: ${message}` : wanted;
  try {
    while (link.isTripped(input) !== (until === 'tripped')) {
      if (link.status.seconds >= deadline) {
        throw new Fault('input-timeout', at(origin, message || `Waited ${timeoutSeconds} s in vain for ${wanted}.`));
      }
      yield 'machine';
    }
  } finally {
    rig.awaitedInput = undefined;
    rig.waitingFor = undefined;
  }
}

/**
 * A pass follows the speed and phase measured at its start, so it must not begin while the spindle still speeds up. One
 * that turns as it did at the last pass needs no watching. Gives the speed, where there is an index to measure it by.
 */
export function* waitForSteadySpindle(
  { link }: Rig,
  { origin }: ThreadMove,
  lastSpeed = 0,
): Procedure<number | undefined> {
  const deadline = link.status.seconds + LONGEST_SPIN_UP_SECONDS;
  let since = { speed: lastSpeed, seconds: -Infinity };
  for (;;) {
    const { spindleSpeed: speed, seconds } = link.status;
    if (speed === undefined) return undefined;
    if (speed === 0 || Math.abs(speed - since.speed) > STEADY_SHARE * speed) since = { speed, seconds };
    else if (seconds - since.seconds >= Math.max(STEADY_SECONDS, 120 / speed)) return speed;
    if (seconds > deadline) {
      const finding = speed === 0 ? 'No index pulse comes from the spindle.' : 'The spindle does not run steadily.';
      throw new Fault('spindle-unsteady', at(origin, `${finding} A thread needs it turning at an even speed.`));
    }
    yield 'machine';
  }
}
