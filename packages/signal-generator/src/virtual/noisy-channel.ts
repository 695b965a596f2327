import { MAX_BLOCK_BYTES, MIN_BLOCK_BYTES } from '../wire/index.js';
import type { LinkNoise } from './faults.js';

/** One direction of the link, between the host and the board. */
export class NoisyChannel {
  isSilent = false;
  blocksHit = 0;
  private noise: LinkNoise | undefined = undefined;
  private randomState = 0;
  private leftInBlock = 0;
  private losesBlock = false;
  /** Which byte to damage, as the value of `leftInBlock` when it passes; 0 for none. */
  private damageAt = 0;

  constructor(private readonly direction: 'to-board' | 'to-host') {}

  setNoise(noise: LinkNoise | undefined): void {
    if (noise && !(noise.oneIn >= 1)) throw new RangeError(`Noise cannot hit one block in ${noise.oneIn}.`);
    const direction = noise?.direction ?? 'both';
    this.noise = direction === 'both' || direction === this.direction ? noise : undefined;
    this.randomState = 2 * (noise?.seed ?? 1) + (this.direction === 'to-host' ? 1 : 0);
    this.leftInBlock = 0;
  }

  /** What comes out at the far end. `bytes` is left as it is. */
  pass(bytes: Uint8Array): Uint8Array {
    if (this.isSilent) return new Uint8Array(0);
    if (!this.noise) return bytes;
    const passed: number[] = [];
    for (const byte of bytes) {
      if (this.leftInBlock === 0) this.beginBlock(byte, this.noise);
      const flip = this.leftInBlock-- === this.damageAt ? 1 << this.randomBelow(8) : 0;
      if (!this.losesBlock) passed.push(byte ^ flip);
    }
    return Uint8Array.from(passed);
  }

  private beginBlock(length: number, { oneIn, kind = 'both' }: LinkNoise): void {
    const isBlock = length >= MIN_BLOCK_BYTES && length <= MAX_BLOCK_BYTES;
    const isHit = isBlock && this.randomBelow(oneIn) === 0;
    this.leftInBlock = isBlock ? length : 1;
    this.losesBlock = isHit && (kind === 'both' ? this.randomBelow(2) === 0 : kind === 'loss');
    this.damageAt = isHit ? 1 + this.randomBelow(length) : 0;
    if (isHit) this.blocksHit++;
  }

  /** A counter that steps by the golden ratio, stirred by two rounds of multiply and shift. */
  private randomBelow(limit: number): number {
    this.randomState = (this.randomState + 0x9e37_79b9) | 0;
    let bits = Math.imul(this.randomState ^ (this.randomState >>> 16), 0x85eb_ca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2_ae35);
    return Math.floor((((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32) * limit);
  }
}
