import type { ControllerStatus } from '@burin/controller';
import type { Session } from '@burin/controller/node';
import { LineIndex, type Source } from '@burin/gcode-parser';
import type { Channel } from '../../io.js';
import { printable } from '../../print/text.js';
import { statusText } from './readout.js';

const FRAME_MILLISECONDS = 80;
const LINES_SHOWN = 5;

/** The few lines of a program around the one that runs. */
class Listing {
  private readonly index: LineIndex;

  constructor(readonly source: Source) {
    this.index = new LineIndex(source);
  }

  around(current: number): string {
    const first = Math.max(1, current - 1);
    const rows = this.index
      .lines(first, LINES_SHOWN)
      .map(
        (text, row) =>
          `${first + row === current ? '>' : ' '} ${String(first + row).padStart(6)}  ${printable(text)}\n`,
      );
    return rows.join('') + '\n'.repeat(LINES_SHOWN - rows.length);
  }
}

/** Tells the operator the controller's notices as they come, and on a terminal keeps a live picture below them. */
export class Screen {
  private timer: NodeJS.Timeout | undefined;
  private height = 0;
  private lastNotice: number;
  private listing: Listing | undefined;

  /** `showsErrors` is false where the command reports them itself. */
  constructor(
    private readonly session: Session,
    private readonly channel: Channel,
    private readonly showsErrors: boolean,
  ) {
    this.lastNotice = session.status.notices.at(-1)?.id ?? 0;
  }

  /** Shows the picture while `during` lasts. */
  async live<Result>(hint: (status: ControllerStatus) => string, during: () => Promise<Result>): Promise<Result> {
    this.timer = setInterval(() => this.draw(hint), FRAME_MILLISECONDS);
    try {
      return await during();
    } finally {
      clearInterval(this.timer);
      this.print('');
    }
  }

  /** Prints above the picture, after any notices that are due. */
  print(text: string): void {
    const all = this.erase() + this.newNotices() + text;
    if (all) this.channel.write(all);
  }

  private draw(hint: (status: ControllerStatus) => string): void {
    if (!this.channel.isTerminal) {
      this.print('');
      return;
    }
    const { status, files, programSource: source } = this.session;
    if (source && this.listing?.source !== source) this.listing = new Listing(source);
    const listing = source && status.line > 0 ? this.listing?.around(status.line) : '';
    const { columns, rows } = process.stderr;
    const lines = `${statusText(status, files.setup, listing)}\n${hint(status)}`.split('\n');
    // A line that wrapped, or a picture taller than the window, could not be erased again.
    const fitted = lines.length < (rows || 25) ? lines : lines.filter(Boolean).slice(0, Math.max(1, rows - 1));
    const picture = fitted.map((line) => `${line.slice(0, (columns || 80) - 1)}\n`).join('');
    this.channel.write(`${this.erase()}${this.newNotices()}\x1b[?7l${picture}\x1b[?7h`);
    this.height = fitted.length;
  }

  private erase(): string {
    const { height } = this;
    this.height = 0;
    return height > 0 ? `\x1b[${height}F\x1b[J` : '';
  }

  private newNotices(): string {
    const notices = this.session.status.notices.filter(({ id }) => id > this.lastNotice);
    this.lastNotice = notices.at(-1)?.id ?? this.lastNotice;
    return notices
      .filter(({ severity }) => this.showsErrors || severity !== 'error')
      .map(({ severity, text }) => `${severity === 'info' ? '' : `${severity}: `}${printable(text)}\n`)
      .join('');
  }
}
