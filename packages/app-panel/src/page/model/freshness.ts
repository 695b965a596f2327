import { signal } from '@preact/signals';

const STALE_MILLISECONDS = 1000;
/** After a stall of the page's own, its timers may run before the messages that came meanwhile. */
const GRACE_MILLISECONDS = 100;
/** Allowed for between two clocks: far more than any drift, and too little to hide a backlog. */
const DRIFT = 0.001;

/** Judges whether the status can be believed: it must keep coming, and must not have queued on the way. */
export class Freshness {
  readonly live = signal(false);
  /** The quickest that a status has come, as the difference of the two clocks, and when that was last reckoned. */
  private quickest: { readonly delay: number; readonly at: number } | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  heard(serverTime: number, now: number = performance.now()): void {
    const allowed = this.quickest ? this.quickest.delay + (now - this.quickest.at) * DRIFT : Infinity;
    this.quickest = { delay: Math.min(allowed, now - serverTime), at: now };
    const left = STALE_MILLISECONDS - (now - serverTime - this.quickest.delay);
    if (left <= 0) return;
    this.live.value = true;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.timer = setTimeout(() => this.expire(), GRACE_MILLISECONDS);
    }, left);
  }

  /** The next connection may be to another clock. */
  disconnected(): void {
    this.quickest = undefined;
    this.expire();
  }

  private expire(): void {
    this.live.value = false;
  }
}
