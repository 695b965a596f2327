import {
  encodeBlock,
  HEADER_BYTES,
  MAX_BLOCK_BYTES,
  MAX_PAYLOAD_BYTES,
  SEQUENCE_MASK,
  SYNC,
  sealBlock,
} from '../wire/index.js';

/** The way to a board, and the host's clock. */
export interface Transport {
  /** Takes bytes for the board without waiting. They are the callee's to keep. */
  write(bytes: Uint8Array): void;
  /** Seconds on a clock that never goes back. */
  now(): number;
}

/** Fewer than the 16 sequence numbers, so that a repeated block is never taken for a new one. */
const MAX_BLOCKS_IN_FLIGHT = 12;
const MIN_RESEND_SECONDS = 0.025;
const MAX_BACKOFF = 4;
const TIMEOUTS_BEFORE_SILENCE = 3;
const ROUND_TRIP_WEIGHT = 1 / 8;

interface SentBlock {
  readonly bytes: Uint8Array;
  /** Undefined once it has been resent: its acknowledgement then says nothing of the round trip. */
  sentAt: number | undefined;
}

/**
 * Delivers messages to the board once each and in order, over a wire that damages and loses blocks.
 * Blocks are numbered without end; the wire carries the low four bits.
 */
export class Link {
  /** How many unacknowledged bytes the board can hold. */
  window = 192;
  roundTripSeconds = 0;
  /** Bytes in finished blocks that have not gone out yet. */
  backlogBytes = 0;
  private acknowledged = 0;
  private readonly inFlight: SentBlock[] = [];
  private bytesInFlight = 0;
  private readonly waiting: Uint8Array[] = [];
  private readonly open = new Uint8Array(MAX_BLOCK_BYTES);
  private openEnd = HEADER_BYTES;
  private progressAt = 0;
  private timerFrom = 0;
  private timeouts = 0;
  private refused = false;
  /** Refusals of blocks below this number are echoes of a loss that has been dealt with. */
  private heedRefusalsFrom = 0;

  constructor(private readonly transport: Transport) {}

  /** For how long the board has owed an acknowledgement. A host that was stalled itself must first have asked again. */
  silentSeconds(now: number): number {
    return this.timeouts >= TIMEOUTS_BEFORE_SILENCE ? now - this.progressAt : 0;
  }

  /** Whether it waits for an acknowledgement. */
  get isBusy(): boolean {
    return this.inFlight.length > 0;
  }

  /** The block that the board had last taken when it sent this sequence number. */
  blockBefore(sequence: number): number {
    return this.acknowledged + ((sequence - this.acknowledged) & SEQUENCE_MASK) - 1;
  }

  /** Starts with the sequence number that the board expects. */
  adopt(sequence: number): void {
    this.acknowledged = sequence;
  }

  /** Queues the first `length` bytes of a message, and returns the number of the block that will carry it. */
  send(message: Uint8Array, length: number): number {
    if (this.openEnd + length > HEADER_BYTES + MAX_PAYLOAD_BYTES) this.endBlock();
    for (let at = 0; at < length; at++) this.open[this.openEnd++] = message[at];
    return this.nextBlock;
  }

  /** Later messages go in another block. */
  endBlock(): void {
    if (this.openEnd === HEADER_BYTES) return;
    const length = sealBlock(this.open, 0, this.openEnd, this.nextBlock);
    this.waiting.push(this.open.slice(0, length));
    this.backlogBytes += length;
    this.openEnd = HEADER_BYTES;
  }

  dropUnsent(): void {
    this.waiting.length = 0;
    this.backlogBytes = 0;
    this.openEnd = HEADER_BYTES;
  }

  /** A last message for a board that may still hear, though it is not heard. It goes past the window, once. */
  sendBlind(message: Uint8Array): void {
    this.dropUnsent();
    this.transport.write(encodeBlock(this.nextBlock, message));
  }

  isAcknowledged(block: number): boolean {
    return block < this.acknowledged;
  }

  /** Takes an empty block from the board. Replies are not counted, since their block may still fill the board's buffer. */
  onEmptyBlock(sequence: number): void {
    const count = (sequence - this.acknowledged) & SEQUENCE_MASK;
    if (count > this.inFlight.length) return;
    if (count === 0) {
      this.refused = this.inFlight.length > 0 && this.acknowledged >= this.heedRefusalsFrom;
      return;
    }
    const now = this.transport.now();
    const { sentAt } = this.inFlight[count - 1];
    if (sentAt !== undefined) this.roundTripSeconds += (now - sentAt - this.roundTripSeconds) * ROUND_TRIP_WEIGHT;
    for (const { bytes } of this.inFlight.splice(0, count)) this.bytesInFlight -= bytes.length;
    this.acknowledged += count;
    this.progressAt = this.timerFrom = now;
    this.timeouts = 0;
    this.refused = false;
  }

  /** Resends what is overdue, and sends what the window has room for. */
  flush(): void {
    const now = this.transport.now();
    if (this.refused) this.resend(now, false);
    else if (this.inFlight.length > 0 && now - this.timerFrom >= this.resendSeconds) this.resend(now, true);
    while (this.inFlight.length < MAX_BLOCKS_IN_FLIGHT) {
      const length = this.waiting[0]?.length ?? MAX_BLOCK_BYTES;
      if (this.bytesInFlight + length > this.window) return;
      if (this.waiting.length === 0) this.endBlock();
      const bytes = this.waiting.shift();
      if (!bytes) return;
      if (this.inFlight.length === 0) this.progressAt = this.timerFrom = now;
      this.inFlight.push({ bytes, sentAt: now });
      this.backlogBytes -= bytes.length;
      this.bytesInFlight += bytes.length;
      this.transport.write(bytes);
    }
  }

  private get nextBlock(): number {
    return this.acknowledged + this.inFlight.length + this.waiting.length;
  }

  private get resendSeconds(): number {
    return Math.max(MIN_RESEND_SECONDS, 2 * this.roundTripSeconds) * Math.min(2 ** this.timeouts, MAX_BACKOFF);
  }

  private resend(now: number, timedOut: boolean): void {
    // After a damaged length byte the board waits for up to a whole block, which a few short ones would not supply.
    const padding = timedOut ? Math.max(1, MAX_BLOCK_BYTES - this.bytesInFlight) : 1;
    this.transport.write(new Uint8Array(padding).fill(SYNC));
    for (const block of this.inFlight) {
      block.sentAt = undefined;
      this.transport.write(block.bytes);
    }
    // If only acknowledgements were lost, the board refuses every repeat, with the number after the last of them.
    this.heedRefusalsFrom = this.acknowledged + 1 + (timedOut ? this.inFlight.length : 0);
    if (timedOut) this.timeouts++;
    this.refused = false;
    this.timerFrom = now;
  }
}
