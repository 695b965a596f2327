import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BlockReader, crc16, encodeBlock, MAX_PAYLOAD_BYTES, SYNC } from '../../src/wire/index.js';

function readAll(...pieces) {
  const found = [];
  const reader = new BlockReader({
    onBlock: (sequence, bytes, start, end) => found.push([sequence, ...bytes.subarray(start, end)]),
    onDamage: () => found.push('damage'),
  });
  for (const piece of pieces) reader.push(Uint8Array.from(piece));
  return found;
}

describe('blocks', () => {
  it('are checked by CRC-16/MCRF4XX', () => {
    expect(crc16(new TextEncoder().encode('123456789'))).toBe(0x6f91);
  });

  it('hold their length, a sequence number modulo 16, the payload, the CRC high byte first and a sync byte', () => {
    const crc = crc16(Uint8Array.of(7, 0x13, 9, 8));
    expect([...encodeBlock(19, [9, 8])]).toEqual([7, 0x13, 9, 8, crc >> 8, crc & 0xff, SYNC]);
  });

  it('refuse a payload that is too long', () => {
    expect(encodeBlock(0, new Uint8Array(MAX_PAYLOAD_BYTES))).toHaveLength(64);
    expect(() => encodeBlock(0, new Uint8Array(MAX_PAYLOAD_BYTES + 1))).toThrow('holds 59 bytes, not 60');
  });

  it('are found however the stream is cut, with sync bytes inside and between them', () => {
    const payload = fc.array(fc.oneof(fc.nat(255), fc.constant(SYNC)), { maxLength: MAX_PAYLOAD_BYTES, size: 'max' });
    const found = fc.property(fc.array(payload), fc.nat(200), (payloads, cut) => {
      const stream = payloads.flatMap((bytes, index) => [...(index % 2 ? [SYNC] : []), ...encodeBlock(index, bytes)]);
      const expected = payloads.map((bytes, index) => [index % 16, ...bytes]);
      expect(readAll(stream.slice(0, cut), stream.slice(cut))).toEqual(expected);
    });
    fc.assert(found, { seed: 2 });
  });

  it('are never accepted with a flipped bit, and later ones are found again', () => {
    const later = Array.from({ length: 20 }, () => encodeBlock(4, [1]));
    for (let bit = 0; bit < 8 * 8; bit++) {
      const damaged = encodeBlock(3, [10, 20, 30]);
      damaged[bit >> 3] ^= 1 << (bit & 7);
      const [first, ...rest] = readAll(damaged, ...later);
      expect(first).toBe('damage');
      expect(rest.length).toBeGreaterThanOrEqual(19);
      expect(new Set(rest.map(String))).toEqual(new Set(['4,1']));
    }
  });

  it('are found after the chatter of a bootloader, once a sync byte has passed', () => {
    expect(readAll(new TextEncoder().encode('start\r\n'), [SYNC], encodeBlock(0, [5]))).toEqual(['damage', [0, 5]]);
  });
});
