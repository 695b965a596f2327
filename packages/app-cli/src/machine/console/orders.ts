import { type ControllerStatus, type Failure, millimetresPerUnit, type Reply } from '@burin/controller';
import type { Session } from '@burin/controller/node';
import { ENTRIES, nameOf, type Order, VOCABULARY } from './vocabulary.js';
import { Mistyped, type Scale, Words } from './words.js';

const USAGE_COLUMN = 26;

/** People type lengths in the setup's unit, and programs in millimetres. */
export function scaleFor({ units, fourthAxis }: ControllerStatus, isJson: boolean): Scale {
  return (axis) => (isJson || (axis === 'a' && fourthAxis === 'rotary') ? 1 : millimetresPerUnit(units));
}

/** Reads the whole line before anything is done. An empty one asks for the status. */
export function readOrder(line: string, scale: Scale): { readonly order: Order } | Failure {
  const [, name = 'status', rest = ''] = /^\s*(\S+)(.*)$/s.exec(line.replace(/^\ufeff/, '')) ?? [];
  const entry = ENTRIES.find((candidate) => nameOf(candidate) === (name === 'exit' ? 'quit' : name.toLowerCase()));
  if (!entry) {
    const wayOut = /^[gmtfs]\d/i.test(name) ? 'Put "mdi" before a line of G-code.' : '"help" lists the commands.';
    return { code: 'unknown-command', error: `"${name.slice(0, 40)}" is not a command. ${wayOut}` };
  }
  try {
    const words = new Words(rest, scale);
    const order = entry.read(words);
    words.end();
    return { order };
  } catch (error) {
    if (error instanceof Mistyped) return { code: 'usage', error: `${error.message} Usage: ${entry.usage}` };
    throw error;
  }
}

export async function carryOut(session: Session, order: Order): Promise<Reply> {
  if (order === 'keys') return { ok: false, code: 'no-terminal', error: 'Jogging by keys needs a terminal.' };
  if (typeof order === 'string') return { ok: true };
  return typeof order === 'function' ? order(session) : session.perform(order);
}

export function helpText(): string {
  const line = (usage: string, help: string): string =>
    usage.length < USAGE_COLUMN
      ? `  ${usage.padEnd(USAGE_COLUMN)}${help}\n`
      : `  ${usage}\n  ${' '.repeat(USAGE_COLUMN)}${help}\n`;
  return Object.entries(VOCABULARY)
    .map(([heading, entries]) => `${heading}:\n${entries.map(({ usage, help }) => line(usage, help)).join('')}`)
    .join('');
}
