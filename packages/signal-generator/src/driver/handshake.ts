import { checkWiring } from '../check-wiring.js';
import { resolveWiring } from '../pins.js';
import { COMMANDS } from '../wire/index.js';
import type { Wiring } from '../wiring.js';
import { type BoardInfo, describeBoard } from './board-info.js';
import { Channel } from './channel.js';
import { BoardClock, uptimeOf } from './clock.js';
import { Layout } from './layout.js';
import type { Transport } from './link.js';
import { Session, shutdownReason } from './session.js';
import { type Task, unless, until } from './task.js';
import { SILENCE_SECONDS } from './timing.js';

/** Long enough for the bootloader of an Arduino, which opening the port restarts. */
const PATIENCE_SECONDS = 6;
const RESTART_SECONDS = 0.2;
const MAX_RESTARTS = 2;
const MIN_POOL_SLOTS = 32;

/** Takes a board from any state to a configured one. It throws errors that say what to do. */
export class Handshake {
  /** Replaced whenever the board has to be greeted anew. */
  channel: Channel;
  /** Whether the board had this very configuration all along, and so has kept its step counts. */
  keptConfiguration = true;
  private refusal: string | undefined;

  /** With `patienceSeconds` at `Infinity` it waits for a board that is not there. */
  constructor(
    private readonly transport: Transport,
    private readonly patienceSeconds = PATIENCE_SECONDS,
  ) {
    this.channel = new Channel(transport);
  }

  /** Asks what the board is, and changes nothing on it. */
  *identify(): Task<BoardInfo> {
    return yield* this.persist(() => this.readDictionary());
  }

  /** Leaves the board configured, though perhaps shut down or still busy with an earlier host's work. */
  *configure(wiring: Wiring): Task<Session> {
    for (let restarts = 0; ; restarts++) {
      const session = yield* this.persist(() => this.tryToConfigure(wiring));
      if (session !== 'needs-restart') return session;
      if (restarts === MAX_RESTARTS) {
        throw new Error(
          this.refusal
            ? `The board refuses the setup: "${this.refusal}". Check its pins; the analog line needs one with hardware PWM.`
            : 'The board keeps an earlier configuration. Switch it off and on again.',
        );
      }
      yield* this.restart();
    }
  }

  /** Starts `attempt` over on a new channel whenever the board falls silent in the middle of it. */
  private *persist<Result>(attempt: () => Task<Result>): Task<Result> {
    const deadline = this.transport.now() + this.patienceSeconds;
    let bytesHeard = 0;
    for (;;) {
      const isSilent = (): boolean => this.channel.link.silentSeconds(this.transport.now()) >= SILENCE_SECONDS;
      const isOverdue = (): boolean => !this.channel.inStep && this.transport.now() > deadline;
      const result = yield* unless(() => isSilent() || isOverdue(), attempt());
      if (result !== undefined) return result;
      if (isOverdue()) throw new Error(noAnswer(bytesHeard + this.channel.bytesHeard));
      bytesHeard += this.channel.bytesHeard;
      this.channel = new Channel(this.transport);
    }
  }

  private *readDictionary(): Task<BoardInfo> {
    yield* this.channel.identify();
    return describeBoard(this.channel.dictionary);
  }

  private *tryToConfigure(wiring: Wiring): Task<Session | 'needs-restart'> {
    const reasons = checkWiring(wiring, yield* this.readDictionary());
    if (reasons.length > 0) throw new Error(reasons.join('\n'));
    const { channel } = this;
    const resolved = resolveWiring(wiring);
    const layout = new Layout(resolved, channel.dictionary);
    let { fields: config } = yield* channel.ask(['get_config']);
    this.keptConfiguration &&= config.is_config === 1;
    if (!config.is_config && !config.is_shutdown) {
      channel.onMessage = (message) => {
        this.refusal = shutdownReason(channel, message) ?? this.refusal;
      };
      for (const command of layout.commands) channel.send(command);
      ({ fields: config } = yield* channel.ask(['get_config']));
    }
    if (!config.is_config || config.crc !== layout.checksum) return 'needs-restart';
    if (config.move_count < MIN_POOL_SLOTS) {
      throw new Error(`The board can queue only ${config.move_count} commands. Use one with more memory.`);
    }
    const uptime = uptimeOf(yield* channel.ask(['get_uptime']));
    const clock = new BoardClock(channel.dictionary.number('CLOCK_FREQ') ?? 0, uptime, () => this.transport.now());
    return new Session(resolved, channel, clock, layout, config.move_count);
  }

  /** The board need not acknowledge this, so it is given a moment and then greeted anew. */
  private *restart(): Task {
    const { channel } = this;
    if (channel.dictionary.find(COMMANDS.reset)) {
      channel.send(['reset']);
    } else {
      channel.emergencyStop();
      channel.send(['config_reset']);
    }
    channel.link.flush();
    this.channel = new Channel(this.transport);
    const end = this.transport.now() + RESTART_SECONDS;
    yield* until(() => this.transport.now() >= end);
  }
}

function noAnswer(bytesHeard: number): string {
  const problem =
    bytesHeard > 0 ? "The device on the port does not speak Klipper's protocol." : 'Nothing answers on the port.';
  return (
    `${problem} Check that it is the right port, that the board has power and Klipper's firmware, and that the ` +
    'baud rate is the one that the firmware was built for.'
  );
}
