import type { Ending } from '../ending.js';
import { type Keyboard, LoneKeys } from './keyboard.js';

/** Asks for a lone `y`. Any other key, and the end of the command, mean no. */
export async function confirm(keyboard: Keyboard, ending: Ending, question: string): Promise<boolean> {
  process.stderr.write(`${question} [y/N] `);
  let answer: (key: string) => void;
  const answered = new Promise<string>((resolve) => {
    answer = resolve;
  });
  const keys = new LoneKeys((key) => answer(key));
  const key = await keyboard.lend(
    (typed) => keys.hear(/^y\r?$/i.test(typed.text) ? { ...typed, text: 'y' } : typed),
    () => Promise.race([answered, ending.asked]),
  );
  keys.cancel();
  process.stderr.write(key === 'y' ? 'yes\n' : 'no\n');
  return key === 'y';
}
