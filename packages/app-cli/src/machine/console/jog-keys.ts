import type { JogRate } from '@burin/controller';
import type { Session } from '@burin/controller/node';
import type { Axis } from '@burin/interpreter';
import { printable } from '../../print/text.js';
import type { Ending } from '../ending.js';
import type { Keyboard, Typed } from '../terminal/keyboard.js';
import type { Screen } from '../terminal/screen.js';

const JOGS: ReadonlyMap<string, readonly [Axis, 1 | -1]> = new Map([
  ['\x1b[C', ['x', 1]],
  ['\x1b[D', ['x', -1]],
  ['\x1b[A', ['y', 1]],
  ['\x1b[B', ['y', -1]],
  ['\x1b[5~', ['z', 1]],
  ['\x1b[6~', ['z', -1]],
  [']', ['a', 1]],
  ['[', ['a', -1]],
]);
const RATES: readonly JogRate[] = ['slow', 'medium', 'fast'];
const LOOK_SECONDS = 0.05;

/** A terminal cannot tell when a key comes up, so the key's own repeats are the jog's keep-alive. */
export async function jogByKeys(session: Session, keyboard: Keyboard, screen: Screen, ending: Ending): Promise<void> {
  let rate: JogRate = 'slow';
  let heldKey: string | undefined;
  let refusal = '';
  let isOver = false;
  const onTyped = ({ text, isPasted }: Typed): void => {
    const key = [...JOGS.keys()].find((known) => !isPasted && !isOver && text.replaceAll(known, '') === '');
    const [axis, direction] = JOGS.get(key ?? '') ?? [];
    if (key !== undefined && key === heldKey && session.status.activity === 'jog') {
      session.execute({ kind: 'jog-keep-alive' });
    } else if (session.status.state === 'running' || !axis || !direction) {
      session.execute({ kind: 'jog-stop' });
    } else {
      const reply = session.execute({ kind: 'jog-start', axis, direction, rate });
      refusal = reply.ok ? '' : `${printable(reply.error)}\n`;
      heldKey = key;
    }
    rate = RATES[Number(text) - 1] ?? rate;
    isOver ||= key === undefined && !/^[123]$/.test(text);
  };
  const hint = (): string =>
    `${refusal}Arrows: X, Y.  PgUp, PgDn: Z.  [ ]: A.  1 2 3: rate (${rate}).  Other keys leave.`;
  const follow = async (): Promise<void> => {
    while (!ending.isAsked && (!isOver || session.status.state === 'running')) await session.wait(LOOK_SECONDS);
  };
  await keyboard.lend(onTyped, () => screen.live(hint, follow), true);
}
