import type { Reply } from '@burin/controller';
import type { Session } from '@burin/controller/node';
import type { Call } from '../../command.js';
import { wrapped } from '../../print/text.js';
import type { Ending } from '../ending.js';
import { Keyboard, type Typed } from '../terminal/keyboard.js';
import { MOTION_HINT, steer } from '../terminal/motion-keys.js';
import { confirm } from '../terminal/question.js';
import { statusText } from '../terminal/readout.js';
import { Screen } from '../terminal/screen.js';
import { textAnswer } from './answers.js';
import { jogByKeys } from './jog-keys.js';
import { carryOut, readOrder, scaleFor } from './orders.js';
import { Prompt } from './prompt.js';
import type { Order } from './vocabulary.js';

/** The console for a person: a prompt while the machine stands, and the live picture while it moves. */
export async function converse({ io }: Call, session: Session, ending: Ending): Promise<void> {
  const keyboard = new Keyboard(ending.ask);
  const screen = new Screen(session, io.err, false);
  const prompt = new Prompt(keyboard, ending);
  const stop = (): void => void session.execute({ kind: 'stop' });
  const whileMoving = (typed: Typed): void => (typed.text.includes('\x03') ? stop() : steer(session, typed));
  const attend = async (order: Order): Promise<Reply> => {
    const reply = await carryOut(session, order);
    return reply.ok && session.status.state === 'running' ? session.wait() : reply;
  };
  void ending.asked.then(() => session.close());
  try {
    screen.print(
      `${statusText(session.status, session.files.setup)}\n"help" lists the commands, and Tab completes them.\n`,
    );
    for (;;) {
      await giveSafetyNotice(session, keyboard, ending);
      const line = await prompt.ask(() => session.status.state);
      if (line === undefined) return;
      if (line.trim() === '') continue;
      const before = session.status;
      const read = readOrder(line, scaleFor(before, false));
      const order = 'order' in read ? read.order : undefined;
      if (order === 'quit' && (await mayLeave(session, keyboard, ending))) return;
      let reply: Reply = 'order' in read ? { ok: true } : { ok: false, ...read };
      if (order === 'keys') {
        await jogByKeys(session, keyboard, screen, ending);
      } else if (order) {
        reply = await keyboard.lend(
          whileMoving,
          () =>
            screen.live(
              () => MOTION_HINT,
              () => attend(order),
            ),
          true,
        );
      }
      screen.print(textAnswer(session, { order, reply, before }, io.color));
    }
  } finally {
    keyboard.close();
  }
}

async function giveSafetyNotice(session: Session, keyboard: Keyboard, ending: Ending): Promise<void> {
  const { safetyNotice } = session.status;
  if (safetyNotice === undefined || ending.isAsked) return;
  process.stderr.write(wrapped(safetyNotice));
  if (await confirm(keyboard, ending, 'Go on?')) session.execute({ kind: 'accept-safety-notice' });
}

async function mayLeave(session: Session, keyboard: Keyboard, ending: Ending): Promise<boolean> {
  const unsaved = (['setup', 'tooling'] as const).filter((which) => session.document(which).unsaved);
  return unsaved.length === 0 || confirm(keyboard, ending, `Leave without saving the ${unsaved.join(' and the ')}?`);
}
