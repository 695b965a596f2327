import type { BoardObject, Chip, InputSetup } from './chip.js';
import type { Pin } from './pin.js';
import { Poller } from './poller.js';
import { Shutdown } from './shutdown.js';

const MAX_BUTTONS = 8;
const MAX_UNACKNOWLEDGED = 8;
const MAX_RETRANSMIT_COUNT = 127;

/** A group of pins whose changes are reported until the host acknowledges them. Each state is one bit a pin. */
export class Buttons implements BoardObject {
  private readonly pins: (Pin | undefined)[];
  private readonly poller: Poller;
  private accepted = 0;
  private lastReading = 0;
  private unacknowledged: number[] = [];
  private acknowledged = 0;
  private resendTicks = 0;
  private resendAt = Infinity;

  constructor(
    private readonly chip: Chip,
    private readonly oid: number,
    count: number,
  ) {
    if (count > MAX_BUTTONS) throw new Shutdown('Max of 8 buttons');
    this.pins = Array.from({ length: count }, () => undefined);
    this.poller = new Poller(chip, (due) => this.poll(due));
  }

  add(position: number, { pin, pull }: InputSetup): void {
    if (position >= this.pins.length) throw new Shutdown('Set button past maximum button count');
    this.pins[position] = pin;
    pin.makeInput(pull, () => this.poller.wake());
  }

  query(clock: number, restTicks: number, retransmitCount: number, assumed: number): void {
    this.poller.stop();
    this.accepted = assumed;
    this.lastReading = assumed;
    this.unacknowledged = [];
    this.acknowledged = 0;
    this.resendTicks = (retransmitCount + 1) * restTicks;
    this.resendAt = Infinity;
    if (retransmitCount > MAX_RETRANSMIT_COUNT) throw new Shutdown('Invalid buttons retransmit count');
    if (restTicks > 0) this.poller.start(clock, restTicks);
  }

  acknowledge(count: number): void {
    this.acknowledged = (this.acknowledged + count) & 0xff;
    this.unacknowledged.splice(0, count);
    if (this.unacknowledged.length === 0) this.resendAt = Infinity;
  }

  shutDown(): void {
    this.poller.stop();
  }

  private poll(due: number): void {
    const reading = this.pins.reduce((bits, pin, position) => bits | ((pin?.reading ?? 0) << position), 0);
    const confirmedChanges = (reading ^ this.accepted) & (this.lastReading ^ this.accepted);
    this.lastReading = reading;
    this.accepted ^= confirmedChanges;
    const isNews = confirmedChanges !== 0 && this.unacknowledged.length < MAX_UNACKNOWLEDGED;
    if (isNews) this.unacknowledged.push(this.accepted);
    if (isNews || due >= this.resendAt) {
      this.chip.send('buttons_state', this.oid, this.acknowledged, Uint8Array.from(this.unacknowledged));
      this.resendAt = due + this.resendTicks;
    }
    this.poller.wake(reading === this.accepted ? this.resendAt - 1 : due);
  }
}
