import { createInterface } from 'node:readline';
import type { Session } from '@burin/controller/node';
import type { Call } from '../../command.js';
import { printable, wrapped } from '../../print/text.js';
import type { Ending } from '../ending.js';
import { type BoardOptions, withSession } from '../session.js';
import { Keyboard } from '../terminal/keyboard.js';
import { Screen } from '../terminal/screen.js';
import { jsonAnswer, textAnswer } from './answers.js';
import { converse } from './dialogue.js';
import { carryOut, readOrder, scaleFor } from './orders.js';

export function run(call: Call<BoardOptions>): Promise<number> {
  return withSession(call, {}, async (session, ending) => {
    const { interruption } = session.status;
    if (interruption) {
      const place = `${printable(interruption.file)} broke off at line ${interruption.line}`;
      call.io.err.write(`The last run of ${place}. To take it up: home, resume, start.\n`);
    }
    await (Keyboard.isAvailable && !call.report.json
      ? converse(call, session, ending)
      : followScript(call, session, ending));
    return 0;
  });
}

/** Takes each line in turn, once the one before it has been answered. */
async function followScript({ io, report }: Call, session: Session, ending: Ending): Promise<void> {
  const lines = createInterface({ input: process.stdin, crlfDelay: Infinity });
  const screen = new Screen(session, io.err, false);
  void ending.asked.then(() => {
    lines.close();
    return session.close();
  });
  try {
    for await (const line of lines) {
      const before = session.status;
      if (before.safetyNotice !== undefined) {
        io.err.write(wrapped(before.safetyNotice));
        session.execute({ kind: 'accept-safety-notice' });
      }
      const read = readOrder(line, scaleFor(before, report.json));
      const order = 'order' in read ? read.order : undefined;
      const reply = 'order' in read ? await carryOut(session, read.order) : ({ ok: false, ...read } as const);
      if (!report.json) screen.print('');
      io.out.write(
        report.json
          ? jsonAnswer(session, { order, reply, before })
          : textAnswer(session, { order, reply, before }, false),
      );
      if (order === 'quit' || ending.isAsked) break;
    }
  } finally {
    lines.close();
    process.stdin.destroy();
  }
}
