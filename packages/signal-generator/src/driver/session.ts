import type { ResolvedWiring } from '../pins.js';
import type { Message } from '../wire/index.js';
import type { Channel } from './channel.js';
import { type BoardClock, uptimeOf } from './clock.js';
import type { Layout } from './layout.js';
import { type Task, until } from './task.js';

const MIN_NOTICE_SECONDS = 0.03;
const RETRY_SECONDS = 0.001;

/** One connection to a configured board: what every part of the driver needs of it. */
export class Session {
  constructor(
    readonly wiring: ResolvedWiring,
    readonly channel: Channel,
    readonly clock: BoardClock,
    readonly layout: Layout,
    /** How many commands the board can queue. */
    readonly poolSlots: number,
  ) {}

  /**
   * How far ahead to schedule what should happen soon. The board shuts down over a time that has passed, so this leaves
   * room for a resend. With a third of the lead, a longer lead makes every part of the driver more patient.
   */
  get noticeSeconds(): number {
    const { link } = this.channel;
    const backlogSeconds = (link.backlogBytes * 10) / this.wiring.baudRate;
    return Math.max(this.wiring.leadSeconds / 3, MIN_NOTICE_SECONDS + 3 * link.roundTripSeconds) + backlogSeconds;
  }

  *sleep(seconds: number): Task {
    const end = this.clock.after(seconds);
    yield* until(() => this.clock.now >= end);
  }

  /** The board's own time. The answer also shows that it has carried out all that was sent before. */
  *readClock(): Task<number> {
    return uptimeOf(yield* this.channel.ask(['get_uptime']));
  }

  /** Waits until the board itself says that this tick has passed. */
  *reach(tick: number): Task {
    yield* until(() => this.clock.now >= tick);
    while ((yield* this.readClock()) < tick) yield* this.sleep(RETRY_SECONDS);
  }

  /** The firmware's own count for each motor, signed along its axis. */
  *readCounts(): Task<number[]> {
    const { motors } = this.layout;
    const replies = yield* this.channel.askAll(motors.map(({ oid }) => ['stepper_get_position', oid]));
    return replies.map(({ fields }, index) => (motors[index].reversed ? -fields.pos : fields.pos));
  }
}

/** The firmware's words in a `shutdown` or `is_shutdown` message; undefined for any other. */
export function shutdownReason(channel: Channel, { fields }: Message): string | undefined {
  const id = fields.static_string_id;
  return id === undefined ? undefined : (channel.dictionary.symbol('static_string_id', id) ?? `reason ${id}`);
}
