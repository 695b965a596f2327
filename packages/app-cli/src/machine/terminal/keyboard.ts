const PASTE_START = '\x1b[200~';
const PASTE_END = '\x1b[201~';
const CTRL_C = '\x03';

/** What came from the terminal in one read. */
export interface Typed {
  readonly text: string;
  readonly isPasted: boolean;
}

/** Standard input in raw mode, with pasted text told from keys. One listener at a time has it. */
export class Keyboard {
  private listener: (typed: Typed) => void = () => undefined;
  private isPasting = false;
  private takesCtrlC = false;

  /** `onEnd` hears of a terminal that was closed, and of any Ctrl-C that the listener does not take. */
  constructor(private readonly onEnd: () => void) {
    const { stdin, stderr } = process;
    stdin.setRawMode(true).setEncoding('utf8');
    stdin.on('data', this.read).on('end', onEnd).on('error', onEnd).resume();
    stderr.write('\x1b[?2004h');
  }

  static get isAvailable(): boolean {
    return process.stdin.isTTY === true && process.stderr.isTTY === true;
  }

  /** Gives the keys to a listener while `during` lasts. */
  async lend<Result>(
    listener: (typed: Typed) => void,
    during: () => Promise<Result>,
    takesCtrlC = false,
  ): Promise<Result> {
    const before = { listener: this.listener, takesCtrlC: this.takesCtrlC };
    Object.assign(this, { listener, takesCtrlC });
    try {
      return await during();
    } finally {
      Object.assign(this, before);
    }
  }

  close(): void {
    process.stderr.write('\x1b[?2004l');
    process.stdin.off('data', this.read).setRawMode(false).pause();
  }

  private readonly read = (chunk: string): void => {
    const isPasted = this.isPasting || chunk.includes(PASTE_START);
    this.isPasting = isPasted && !chunk.includes(PASTE_END);
    if (chunk.includes(CTRL_C) && !this.takesCtrlC) this.onEnd();
    else this.listener({ text: chunk.replaceAll(PASTE_START, '').replaceAll(PASTE_END, ''), isPasted });
  };
}

/** A paste that the terminal does not mark still comes as a rush, which no deliberate key does. */
const QUIET_MILLISECONDS = 150;

/** Passes on only a key that was pressed alone, with quiet before and after it. Only such a key may start anything. */
export class LoneKeys {
  private lastHeard = -Infinity;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly onKey: (key: string) => void) {}

  hear({ text, isPasted }: Typed, counts = true): void {
    const isAlone = !isPasted && text.length === 1 && performance.now() - this.lastHeard > QUIET_MILLISECONDS;
    this.lastHeard = performance.now();
    this.cancel();
    if (isAlone && counts) this.timer = setTimeout(() => this.onKey(text), QUIET_MILLISECONDS);
  }

  cancel(): void {
    clearTimeout(this.timer);
  }
}
