import type { Channel } from '../io.js';

const QUIET_MILLISECONDS = 500;
const UPDATE_MILLISECONDS = 100;

/** A percentage on a terminal, once the work has taken long enough to be noticed. */
export class Progress {
  private due = Date.now() + QUIET_MILLISECONDS;
  private shown = false;

  constructor(
    private readonly channel: Channel,
    private readonly label: string,
  ) {}

  show(fraction: number): void {
    if (!this.channel.isTerminal || Date.now() < this.due) return;
    this.due = Date.now() + UPDATE_MILLISECONDS;
    this.shown = true;
    this.channel.write(`\r${this.label} ${Math.floor(fraction * 100)} %\x1b[K`);
  }

  clear(): void {
    if (this.shown) this.channel.write('\r\x1b[K');
  }
}
