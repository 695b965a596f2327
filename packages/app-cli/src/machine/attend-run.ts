import { setTimeout as sleep } from 'node:timers/promises';
import type { ControllerStatus, Reply } from '@burin/controller';
import type { Session } from '@burin/controller/node';
import { printable } from '../print/text.js';
import type { Ending } from './ending.js';
import { type Keyboard, LoneKeys, type Typed } from './terminal/keyboard.js';
import { MOTION_HINT, steer } from './terminal/motion-keys.js';
import { stateText } from './terminal/readout.js';
import type { Screen } from './terminal/screen.js';

const LOOK_SECONDS = 0.05;
const RESTING_HINT = 'Enter goes on.  q or Ctrl-C gives up.';

export interface Attendance {
  readonly session: Session;
  readonly screen: Screen;
  readonly keyboard: Keyboard | undefined;
  readonly ending: Ending;
  readonly answersPauses: boolean;
}

/** Starts the loaded program and sees it through its holds and pauses. */
export async function attendRun(attendance: Attendance): Promise<Reply> {
  const { session, screen, keyboard, ending, answersPauses } = attendance;
  const keys = new LoneKeys((key) => {
    if (key === 'q') ending.ask();
    if (key !== '\r' && key !== '\n') return;
    const reply = session.execute({ kind: 'start' });
    if (!reply.ok) screen.print(`${printable(reply.error)}\n`);
  });
  const onTyped = (typed: Typed): void => {
    // The key that holds the machine must not also be the one that starts it again.
    keys.hear(typed, session.status.state !== 'running');
    steer(session, typed);
  };
  const hint = ({ state, failure }: ControllerStatus): string =>
    state === 'running' ? MOTION_HINT : `${failure ? `${printable(failure.error)}\n` : ''}${RESTING_HINT}`;
  const follow = (): Promise<Reply> =>
    screen.live(hint, async () => {
      let reply: Reply | undefined = await session.perform({ kind: 'start', unattended: answersPauses });
      if (!reply.ok) return reply;
      for (reply = undefined; !reply && !ending.isAsked; ) reply = await look(attendance);
      return reply ?? { ok: true };
    });
  try {
    return await (keyboard ? keyboard.lend(onTyped, follow) : follow());
  } finally {
    keys.cancel();
  }
}

/** Lets a moment pass, and answers what can be answered. Gives the outcome once there is one. */
async function look({ session, screen, keyboard, answersPauses }: Attendance): Promise<Reply | undefined> {
  const { status } = session;
  const { state, awaitedInput, failure } = status;
  if (awaitedInput && status.board === 'virtual') {
    const waiting = `The program waits for ${status.waitingFor}`;
    if (!answersPauses && !awaitedInput.timesOut) {
      return {
        ok: false,
        code: 'needs-input',
        error: `${waiting}. Add --yes to give it on the virtual board, or use the console.`,
      };
    }
    if (answersPauses) {
      screen.print(`${printable(waiting)}, and --yes gives it.\n`);
      await session.setInput(awaitedInput.line, awaitedInput.until === 'tripped');
    }
  }
  if (state === 'paused' && answersPauses) {
    screen.print(`${printable(stateText(status))}${status.pause?.message ? '' : '.'} Going on.\n`);
    const reply = await session.perform({ kind: 'start', unattended: true });
    return reply.ok ? undefined : reply;
  }
  if (state === 'running') await session.wait(LOOK_SECONDS);
  else if (state !== 'held' && state !== 'paused') return failure ? { ok: false, ...failure } : { ok: true };
  else if (keyboard) await sleep(LOOK_SECONDS * 1000);
  else {
    const wayOut =
      state === 'paused' ? 'Run it on a terminal, or add --yes.' : 'Run it on a terminal to go on after a hold.';
    return { ok: false, code: 'needs-operator', error: `Nobody is there to answer (${stateText(status)}). ${wayOut}` };
  }
  return undefined;
}
