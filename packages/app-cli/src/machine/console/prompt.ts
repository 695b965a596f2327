import { readdirSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { PassThrough } from 'node:stream';
import type { Ending } from '../ending.js';
import type { Keyboard, Typed } from '../terminal/keyboard.js';
import { ENTRIES, nameOf } from './vocabulary.js';

const HISTORY_LENGTH = 500;
const STATE_MILLISECONDS = 200;

function completeFile(path: string): string[] {
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  try {
    return readdirSync(folder || '.', { withFileTypes: true }).map(
      (file) => folder + file.name + (file.isDirectory() ? '/' : ''),
    );
  } catch {
    return [];
  }
}

/** A command's name, then the lower-case words of its usage, or a file where it takes one. */
export function complete(line: string): [string[], string] {
  const words = line.trimStart().split(/\s+/);
  const last = words.at(-1) ?? '';
  const { usage } = ENTRIES.find((entry) => nameOf(entry) === words[0]) ?? { usage: '' };
  const keywords = usage.match(/(?<=[ [|])[-+]?[a-z][a-z_-]+/g) ?? [];
  const takesFile = usage.includes('FILE') && words.length > (keywords.length > 0 ? 2 : 1);
  const later = takesFile ? completeFile(last) : keywords.map((word) => `${word} `);
  const candidates = words.length === 1 ? ENTRIES.map((entry) => `${nameOf(entry)} `) : later;
  return [[...new Set(candidates)].filter((candidate) => candidate.startsWith(last)), last];
}

/** Reads one command with history and completion. A pasted line end enters nothing. */
export class Prompt {
  private readonly history: string[] = [];

  constructor(
    private readonly keyboard: Keyboard,
    private readonly ending: Ending,
  ) {}

  /** The prompt shows the machine's state, and follows it. Gives `quit` for Ctrl-D, and nothing at the end. */
  async ask(state: () => string): Promise<string | undefined> {
    if (this.ending.isAsked) return undefined;
    const input = new PassThrough();
    const { history } = this;
    const lines = createInterface({
      input,
      output: process.stderr,
      terminal: true,
      completer: complete,
      history,
      historySize: HISTORY_LENGTH,
    });
    const show = (): void => {
      if (lines.getPrompt() === `${state()}> `) return;
      lines.setPrompt(`${state()}> `);
      lines.prompt(true);
    };
    const timer = setInterval(show, STATE_MILLISECONDS);
    const entered = new Promise<string>((resolve) => {
      lines.once('line', resolve).once('close', () => resolve('quit'));
      lines.on('SIGINT', () => resolve(lines.line === '' ? 'stop' : ''));
    });
    const type = ({ text, isPasted }: Typed): void =>
      void input.write(isPasted ? text.replace(/\p{Cc}+/gu, ' ') : text);
    show();
    const line = await this.keyboard.lend(type, () => Promise.race([entered, this.ending.asked]), true);
    clearInterval(timer);
    lines.close();
    process.stderr.write('\r\x1b[K');
    return line ?? undefined;
  }
}
