import { crc16 } from './crc.js';

/** The last byte of every block. Sent alone, it ends a receiver's search for the start of the next. */
export const SYNC = 0x7e;
export const HEADER_BYTES = 2;
export const TRAILER_BYTES = 3;
export const MIN_BLOCK_BYTES = HEADER_BYTES + TRAILER_BYTES;
export const MAX_BLOCK_BYTES = 64;
export const MAX_PAYLOAD_BYTES = MAX_BLOCK_BYTES - MIN_BLOCK_BYTES;
export const SEQUENCE_MASK = 0x0f;

const SEQUENCE_MARK = 0x10;

/**
 * Puts the header and trailer round a payload that already lies from `start + HEADER_BYTES` up to `payloadEnd`, and
 * returns the offset after the block. Only the low four bits of `sequence` count.
 */
export function sealBlock(target: Uint8Array, start: number, payloadEnd: number, sequence: number): number {
  const length = payloadEnd + TRAILER_BYTES - start;
  if (length > MAX_BLOCK_BYTES) {
    throw new RangeError(`A block holds ${MAX_PAYLOAD_BYTES} bytes, not ${length - MIN_BLOCK_BYTES}.`);
  }
  target[start] = length;
  target[start + 1] = SEQUENCE_MARK | (sequence & SEQUENCE_MASK);
  const crc = crc16(target, start, payloadEnd);
  target[payloadEnd] = crc >>> 8;
  target[payloadEnd + 1] = crc;
  target[payloadEnd + 2] = SYNC;
  return start + length;
}

/** A new block that holds a copy of `payload`. Without one it is an empty block. */
export function encodeBlock(sequence: number, payload: ArrayLike<number> = []): Uint8Array {
  const block = new Uint8Array(MIN_BLOCK_BYTES + payload.length);
  block.set(payload, HEADER_BYTES);
  sealBlock(block, 0, HEADER_BYTES + payload.length, sequence);
  return block;
}

export interface BlockListener {
  /** A sound block, whose payload lies in `bytes` from `start` up to `end` until this call returns. */
  onBlock(sequence: number, bytes: Uint8Array, start: number, end: number): void;
  /** Bytes that are no block. They are dropped, up to and including the next `SYNC`. */
  onDamage?(): void;
}

/** Finds the blocks in a byte stream, however it is cut up, and finds its way back after damage. */
export class BlockReader {
  private readonly buffer = new Uint8Array(MAX_BLOCK_BYTES);
  private filled = 0;
  private seekingSync = false;

  constructor(private readonly listener: BlockListener) {}

  /** How many bytes wait for the rest of their block. */
  get pendingBytes(): number {
    return this.filled;
  }

  /** The listener may call `reset`, but not `push`. */
  push(bytes: Uint8Array, start = 0, end = bytes.length): void {
    const { buffer } = this;
    for (let at = start; at < end; at++) {
      if (this.seekingSync) {
        this.seekingSync = bytes[at] !== SYNC;
        continue;
      }
      buffer[this.filled++] = bytes[at];
      while (this.filled >= MIN_BLOCK_BYTES && this.canJudge()) this.judge();
    }
  }

  /** Forgets a block that has only partly arrived. */
  reset(): void {
    this.filled = 0;
    this.seekingSync = false;
  }

  private canJudge(): boolean {
    return this.filled >= this.buffer[0] || !this.hasSoundHeader();
  }

  private hasSoundHeader(): boolean {
    const length = this.buffer[0];
    return (
      length >= MIN_BLOCK_BYTES && length <= MAX_BLOCK_BYTES && (this.buffer[1] & ~SEQUENCE_MASK) === SEQUENCE_MARK
    );
  }

  private hasSoundTrailer(): boolean {
    const { buffer } = this;
    const end = buffer[0] - TRAILER_BYTES;
    return buffer[end + 2] === SYNC && crc16(buffer, 0, end) === ((buffer[end] << 8) | buffer[end + 1]);
  }

  private judge(): void {
    const { buffer } = this;
    const length = buffer[0];
    if (this.hasSoundHeader() && this.hasSoundTrailer()) {
      this.listener.onBlock(buffer[1] & SEQUENCE_MASK, buffer, HEADER_BYTES, length - TRAILER_BYTES);
      this.drop(length);
    } else if (buffer[0] === SYNC) {
      this.drop(1);
    } else {
      const sync = buffer.indexOf(SYNC);
      this.seekingSync = sync < 0 || sync >= this.filled;
      this.drop(this.seekingSync ? this.filled : sync + 1);
      this.listener.onDamage?.();
    }
  }

  private drop(count: number): void {
    if (count < this.filled) this.buffer.copyWithin(0, count, this.filled);
    this.filled = Math.max(0, this.filled - count);
  }
}
