import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { integerSize, PayloadReader, writeInteger } from '../../src/wire/index.js';

function encode(value) {
  const bytes = new Uint8Array(5);
  return [...bytes.subarray(0, writeInteger(bytes, 0, value))];
}

const read = (...bytes) => new PayloadReader().open(Uint8Array.from(bytes));

describe('integers on the wire', () => {
  it.each([
    [1, -(2 ** 5), 3 * 2 ** 5 - 1],
    [2, -(2 ** 12), 3 * 2 ** 12 - 1],
    [3, -(2 ** 19), 3 * 2 ** 19 - 1],
    [4, -(2 ** 26), 3 * 2 ** 26 - 1],
  ])('take %i bytes from %i to %i', (size, low, high) => {
    const sizes = [low - 1, low, high, high + 1].map((value) => encode(value).length);
    expect(sizes).toEqual([size + 1, size, size, size + 1]);
  });

  it('put the highest seven bits first, and mark all but the last byte', () => {
    expect(encode(300)).toEqual([0x82, 0x2c]);
    expect(encode(-2)).toEqual([0x7e]);
    expect(encode(0x7000_0001)).toEqual([0x87, 0x80, 0x80, 0x80, 0x01]);
  });

  it('keep the low 32 bits of a clock that has wrapped', () => {
    expect(encode(3 * 2 ** 32 + 300)).toEqual(encode(300));
    expect(encode(2 ** 32 - 2)).toEqual(encode(-2));
  });

  it('read back as they were written', () => {
    const roundTrip = fc.property(fc.integer(), fc.nat(31), (whole, shift) => {
      const value = whole >> shift;
      const bytes = encode(value);
      expect(bytes).toHaveLength(integerSize(value));
      expect(read(...bytes).integer()).toBe(value);
    });
    fc.assert(roundTrip, { seed: 1, numRuns: 1000 });
  });

  it('are accepted in a longer form than needed', () => {
    expect(read(0x80, 0x80, 0x07).integer()).toBe(7);
  });

  it('never read beyond their payload', () => {
    const reader = new PayloadReader().open(Uint8Array.of(0x81, 0x81, 0x81), 0, 1);
    reader.integer();
    expect(reader.overrun).toBe(true);
  });
});
