/** The most bytes that one integer takes. */
export const MAX_INTEGER_BYTES = 5;

/** How many bytes `writeInteger` needs. Each size spends a quarter of its range on negative values. */
export function integerSize(value: number): number {
  const signed = value | 0;
  if (signed >= -0x20 && signed < 0x60) return 1;
  if (signed >= -0x1000 && signed < 0x3000) return 2;
  if (signed >= -0x8_0000 && signed < 0x18_0000) return 3;
  if (signed >= -0x400_0000 && signed < 0xc00_0000) return 4;
  return MAX_INTEGER_BYTES;
}

/** Writes the low 32 bits of `value` in the shortest form, and returns the offset after them. */
export function writeInteger(target: Uint8Array, offset: number, value: number): number {
  let size = integerSize(value);
  let at = offset;
  if (size === MAX_INTEGER_BYTES) {
    target[at++] = 0x80 | (value >>> 28);
    size--;
  }
  for (let shift = 7 * (size - 1); shift > 0; shift -= 7) target[at++] = 0x80 | (value >> shift);
  target[at++] = value & 0x7f;
  return at;
}

/** Reads integers and byte strings from a payload. Reading past its end sets `overrun`, and the values mean nothing. */
export class PayloadReader {
  private bytes: Uint8Array = new Uint8Array(0);
  private at = 0;
  private end = 0;

  /** Starts on another payload, so that one reader serves a whole connection. */
  open(bytes: Uint8Array, start = 0, end = bytes.length): this {
    this.bytes = bytes;
    this.at = start;
    this.end = end;
    return this;
  }

  get done(): boolean {
    return this.at >= this.end;
  }

  get overrun(): boolean {
    return this.at > this.end;
  }

  /** The next integer, as a signed 32-bit value. */
  integer(): number {
    let byte = this.byte();
    let value = (byte & 0x60) === 0x60 ? byte | ~0x7f : byte & 0x7f;
    while (byte & 0x80) {
      byte = this.byte();
      value = (value << 7) | (byte & 0x7f);
    }
    return value;
  }

  /** A copy of the next byte string. */
  data(): Uint8Array {
    const length = this.byte();
    this.at += length;
    return Uint8Array.from(this.bytes.subarray(this.at - length, Math.min(this.at, this.end)));
  }

  private byte(): number {
    return this.at++ < this.end ? this.bytes[this.at - 1] : 0;
  }
}
