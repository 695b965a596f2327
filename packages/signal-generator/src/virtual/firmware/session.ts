import {
  BlockReader,
  type FieldValue,
  HEADER_BYTES,
  MAX_BLOCK_BYTES,
  type MessageFormat,
  SEQUENCE_MASK,
  sealBlock,
} from '../../wire/index.js';
import { type Scheduler, Timer } from './scheduler.js';
import type { SerialLine } from './serial-line.js';

/** The longest that the firmware leaves a block unacknowledged after one of its commands caused a shutdown. */
const LATE_ACK_SECONDS = 0.1;

/** The board's half of the conversation: sequence numbers, acks and naks. */
export class Session {
  private expected = 0;
  private hasReportedDamage = false;
  private isListening = false;
  private readonly block = new Uint8Array(MAX_BLOCK_BYTES);
  private readonly lateAck = new Timer(() => this.sendEmptyBlock(), 'world');
  private readonly blocks = new BlockReader({
    onBlock: (sequence, bytes, start, end) => this.takeBlock(sequence, bytes, start, end),
    onDamage: () => this.takeDamage(),
  });

  constructor(
    private readonly scheduler: Scheduler,
    private readonly line: SerialLine,
    private readonly runPayload: (bytes: Uint8Array, start: number, end: number) => boolean,
  ) {
    line.onReceive = (bytes, start, end) => this.blocks.push(bytes, start, end);
  }

  send(format: MessageFormat, values: readonly FieldValue[]): void {
    this.transmit(format.write(this.block, HEADER_BYTES, values));
  }

  start(): void {
    this.isListening = true;
    this.expected = 0;
    this.hasReportedDamage = false;
    this.blocks.reset();
  }

  /** Until `start`, the board hears nothing and says nothing. */
  stop(): void {
    this.isListening = false;
    this.scheduler.cancel(this.lateAck);
    this.line.abortTransmission();
  }

  private takeBlock(sequence: number, bytes: Uint8Array, start: number, end: number): void {
    const { scheduler } = this;
    if (!this.isListening) return;
    this.catchUp();
    this.hasReportedDamage = false;
    if (sequence !== this.expected) {
      this.sendEmptyBlock();
      return;
    }
    this.expected = (sequence + 1) & SEQUENCE_MASK;
    const ranWhole = this.runPayload(bytes, start, end);
    if (!ranWhole) scheduler.set(this.lateAck, scheduler.now + Math.round(LATE_ACK_SECONDS * scheduler.frequency));
    else this.sendEmptyBlock();
  }

  private takeDamage(): void {
    this.catchUp();
    if (!this.hasReportedDamage) this.sendEmptyBlock();
    this.hasReportedDamage = true;
  }

  /** New input wakes the firmware, which first sends the ack that it still owes. */
  private catchUp(): void {
    this.line.beginBurst();
    if (this.lateAck.at === Infinity) return;
    this.scheduler.cancel(this.lateAck);
    this.sendEmptyBlock();
  }

  private sendEmptyBlock(): void {
    this.transmit(HEADER_BYTES);
  }

  private transmit(payloadEnd: number): void {
    if (this.isListening) this.line.transmit(this.block, sealBlock(this.block, 0, payloadEnd, this.expected));
  }
}
