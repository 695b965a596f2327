import type { Message } from '../wire/index.js';
import { uptimeOf } from './clock.js';
import { Inputs } from './inputs.js';
import type { InputObject } from './layout.js';
import { Outputs } from './outputs.js';
import { type Session, shutdownReason } from './session.js';
import { SpindleIndex } from './spindle.js';
import { type Task, unless } from './task.js';
import { HEARTBEAT_SECONDS, SILENCE_SECONDS } from './timing.js';

/** With dynamic enable, the drives hold for this long after a dead stop, so that the table does not coast. */
const HOLD_AFTER_STOP_SECONDS = 0.25;

export interface ConnectionListener {
  raisesAlarm(input: InputObject): boolean;
  onTrip(input: InputObject): void;
  onLatchReport(report: Message): void;
  /** The board was shut down at or before that tick: by itself if the connection `isUp`, or else by us. */
  onShutdown(reason: string, tick: number): void;
}

/** A configured board, apart from its motors: inputs, outputs, spindle index, heartbeat, and shutdown and back. */
export class Connection {
  readonly inputs: Inputs;
  readonly outputs: Outputs;
  readonly spindle: SpindleIndex | undefined;
  private hasRestarted = false;
  /** `down` lasts from our own shutdown until the board confirms that it is cleared. Its complaints then are no news. */
  private state: 'down' | 'waking' | 'up' = 'down';
  private shutdowns = 0;
  private heartbeatAt = -Infinity;

  constructor(
    readonly session: Session,
    private readonly listener: ConnectionListener,
    private readonly hostSeconds: () => number,
  ) {
    const { layout, wiring, channel } = session;
    this.inputs = new Inputs(session, (input) => listener.onTrip(input));
    this.outputs = new Outputs(session, () => this.confirmNoTrip());
    if (layout.index !== undefined && wiring.spindleIndex) {
      this.spindle = new SpindleIndex(session, layout.index, wiring.spindleIndex.pulsesPerTurn);
    }
    channel.onMessage = (message) => this.onMessage(message);
  }

  /** Why this connection is of no more use. */
  get loss(): 'board-reset' | 'link-lost' | undefined {
    if (this.hasRestarted) return 'board-reset';
    return this.session.channel.link.silentSeconds(this.hostSeconds()) >= SILENCE_SECONDS ? 'link-lost' : undefined;
  }

  get isUp(): boolean {
    return this.state === 'up';
  }

  get secondsToHeartbeat(): number {
    return this.heartbeatAt + HEARTBEAT_SECONDS - this.hostSeconds();
  }

  update(): void {
    const { channel, layout } = this.session;
    if (this.secondsToHeartbeat <= 0) {
      this.heartbeatAt = this.hostSeconds();
      if (this.state !== 'down') channel.send(['update_digital_out', layout.heartbeat, 1]);
      channel.send(['get_uptime']);
    }
    this.inputs.update();
    this.outputs.update();
  }

  /** Does nothing unless the drives are wired to be enabled only while they move. */
  setMoving(moving: boolean): void {
    const { channel, layout, wiring } = this.session;
    if (!wiring.signals.dynamicEnable) return;
    const level = Number(moving === (wiring.signals.enablePolarity === 'high'));
    for (const oid of layout.enables) channel.send(['update_digital_out', oid, level]);
  }

  /** Stops the motors dead and switches every output off, whatever is queued on the board or on its way there. */
  shutDown(): void {
    const { channel } = this.session;
    this.state = 'down';
    this.shutdowns++;
    this.outputs.abandon();
    this.inputs.stop();
    channel.emergencyStop();
  }

  /** Leaves the board with everything off, and with nothing that needs a host. */
  *release(): Task {
    this.shutDown();
    yield* this.clearShutdown();
    this.setMoving(false);
    yield* this.readConfig();
  }

  /** Takes the board out of a shutdown, and returns the firmware's step counts. */
  *revive(): Task<number[]> {
    for (;;) {
      const { shutdowns } = this;
      const counts = yield* unless(() => this.shutdowns !== shutdowns, this.wake());
      if (counts) return counts;
    }
  }

  private *wake(): Task<number[]> {
    const { session } = this;
    yield* this.clearShutdown();
    this.state = 'waking';
    this.heartbeatAt = -Infinity;
    const counts = yield* session.readCounts();
    this.spindle?.start();
    yield* this.inputs.start();
    if (session.wiring.signals.dynamicEnable) yield* session.sleep(HOLD_AFTER_STOP_SECONDS);
    this.setMoving(false);
    this.state = 'up';
    return counts;
  }

  private *clearShutdown(): Task {
    yield* this.readConfig();
    this.outputs.on = [];
    this.session.channel.send(['clear_shutdown']);
    yield* this.readConfig();
  }

  private *readConfig(): Task {
    const { fields } = yield* this.session.channel.ask(['get_config']);
    this.hasRestarted ||= !fields.is_config;
    // The loss of the connection ends this task.
    while (this.hasRestarted) yield;
  }

  /** Waits until the pins show no new trip. One that lasts becomes an alarm, which ends the wait from outside. */
  private *confirmNoTrip(): Task {
    const { inputs, session } = this;
    for (;;) {
      const known = inputs.tripped;
      const guards = session.layout.inputs.filter(
        (input) => this.listener.raisesAlarm(input) && !known.includes(input),
      );
      if ((yield* inputs.readPins(guards)).length === 0) return;
      yield* session.sleep(inputs.settleSeconds);
    }
  }

  private onMessage(message: Message): void {
    const { channel, clock } = this.session;
    switch (message.name) {
      case 'uptime':
        if (!clock.observe(uptimeOf(message))) this.hasRestarted = true;
        break;
      case 'starting':
        this.hasRestarted = true;
        break;
      case 'trsync_state':
        this.listener.onLatchReport(message);
        break;
      case 'buttons_state':
        this.inputs.onReport(message);
        break;
      case 'counter_state':
        this.spindle?.onReport(message);
        break;
      case 'shutdown':
      case 'is_shutdown': {
        const tick = message.name === 'shutdown' ? clock.extend(message.fields.clock) : clock.now;
        if (this.state === 'waking') this.shutDown();
        this.listener.onShutdown(shutdownReason(channel, message) ?? 'unknown', tick);
      }
    }
  }
}
