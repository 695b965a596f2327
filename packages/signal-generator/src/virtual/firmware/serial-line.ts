import { SYNC } from '../../wire/index.js';
import { type Scheduler, Timer } from './scheduler.js';

/** With its start and stop bits. */
const BITS_PER_BYTE = 10;
const UART_TRANSMIT_BUFFER = 96;
const USB_TRANSMIT_BUFFER = 192;

export interface SerialSetup {
  /** `Infinity` for USB. */
  readonly baudRate: number;
  readonly receiveWindow: number;
}

/** The cable and the buffers at the board's end of it. What does not fit them is lost. */
export class SerialLine {
  onReceive: ((bytes: Uint8Array, start: number, end: number) => void) | undefined = undefined;

  private readonly ticksPerByte: number;
  private readonly transmitBuffer: number;
  /** From the host, and still on the wire. */
  private readonly incoming: number[] = [];
  private readonly arriving = new Uint8Array(1);
  private readonly arrivalTimer = new Timer((due) => this.deliverByte(due), 'world');
  private receivedAtOnce = 0;
  /** For the host. The last of them may still be on their way. */
  private outgoing = new Uint8Array(USB_TRANSMIT_BUFFER);
  private outgoingLength = 0;
  private transmittingUntil = 0;
  private burstBytes = 0;

  constructor(
    private readonly scheduler: Scheduler,
    private readonly setup: SerialSetup,
  ) {
    this.ticksPerByte = Math.ceil((scheduler.frequency * BITS_PER_BYTE) / setup.baudRate);
    this.transmitBuffer = this.ticksPerByte > 0 ? UART_TRANSMIT_BUFFER : USB_TRANSMIT_BUFFER;
  }

  /**
   * A real board often keeps up with a host that oversteps the window. This one never does: it loses every byte beyond
   * the window that the host sends before it can have seen an ack. The `SYNC` that leads a resend is free.
   */
  receive(bytes: Uint8Array): void {
    const free = bytes[0] === SYNC ? 1 : 0;
    const room = this.setup.receiveWindow - this.incoming.length - this.receivedAtOnce + free;
    const kept = Math.max(0, Math.min(bytes.length, room));
    if (kept === 0) return;
    if (this.ticksPerByte === 0) {
      this.receivedAtOnce += kept - free;
      this.onReceive?.(bytes, 0, kept);
      return;
    }
    if (this.incoming.length === 0) this.scheduler.set(this.arrivalTimer, this.scheduler.now + this.ticksPerByte);
    for (let index = 0; index < kept; index++) this.incoming.push(bytes[index]);
  }

  /** Without a baud rate, the transmit buffer empties between one piece of work and the next. */
  beginBurst(): void {
    this.burstBytes = 0;
  }

  transmit(block: Uint8Array, length: number): void {
    const { now } = this.scheduler;
    if (now > this.transmittingUntil) this.beginBurst();
    const buffered = this.ticksPerByte === 0 ? this.burstBytes : this.unsentBytes();
    if (buffered + length > this.transmitBuffer) return;
    this.burstBytes += length;
    this.transmittingUntil = Math.max(now, this.transmittingUntil) + length * this.ticksPerByte;
    if (this.outgoingLength + length > this.outgoing.length) {
      const larger = new Uint8Array(2 * this.outgoing.length);
      larger.set(this.outgoing);
      this.outgoing = larger;
    }
    for (let index = 0; index < length; index++) this.outgoing[this.outgoingLength++] = block[index];
  }

  /** It may cut a block short. */
  abortTransmission(): void {
    this.outgoingLength -= this.unsentBytes();
    this.transmittingUntil = this.scheduler.now;
    this.beginBurst();
  }

  takeOutput(): Uint8Array {
    const arrived = this.outgoingLength - this.unsentBytes();
    const bytes = this.outgoing.slice(0, arrived);
    if (arrived < this.outgoingLength) this.outgoing.copyWithin(0, arrived, this.outgoingLength);
    this.outgoingLength -= arrived;
    this.receivedAtOnce = 0;
    return bytes;
  }

  private unsentBytes(): number {
    const ticksLeft = this.transmittingUntil - this.scheduler.now;
    return ticksLeft > 0 ? Math.ceil(ticksLeft / this.ticksPerByte) : 0;
  }

  private deliverByte(due: number): void {
    this.arriving[0] = this.incoming.shift() ?? 0;
    if (this.incoming.length > 0) this.scheduler.set(this.arrivalTimer, due + this.ticksPerByte);
    this.onReceive?.(this.arriving, 0, 1);
  }
}
