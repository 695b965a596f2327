import { describe, expect, it } from 'vitest';
import { COMMANDS, Dictionary, PayloadReader, RESPONSES } from '../../src/wire/index.js';

const dictionary = new Dictionary({
  commands: { [COMMANDS.queue_step]: -5 },
  responses: { [RESPONSES.buttons_state]: 200, [RESPONSES.clock]: 3, [RESPONSES.stepper_position]: 4 },
  config: { CLOCK_FREQ: '48000000', MCU: 'chip', RESERVE_PINS_USB: 'PA11, PA12' },
  enumerations: { pin: { PB6: [22, 3], gpio: [40, 2], LED: 99 } },
});

const decode = (bytes) => dictionary.readResponse(new PayloadReader().open(bytes));

describe('a dictionary', () => {
  it('finds a message only by its whole format string', () => {
    expect(dictionary.find(COMMANDS.queue_step)?.id).toBe(-5);
    expect(dictionary.find('queue_step oid=%c')).toBeUndefined();
    expect(() => dictionary.require(COMMANDS.config_counter)).toThrow(/lacks "config_counter.*Flash it/);
  });

  it('spells out ranges from their trailing digits, or from 0', () => {
    const pins = Object.fromEntries(dictionary.enumeration('pin'));
    expect(pins).toEqual({ PB6: 22, PB7: 23, PB8: 24, gpio0: 40, gpio1: 41, LED: 99 });
    expect(dictionary.symbol('pin', 23)).toBe('PB7');
  });

  it('gives constants and reserved pins', () => {
    expect(dictionary.number('CLOCK_FREQ')).toBe(48e6);
    expect(dictionary.number('MCU')).toBeUndefined();
    expect(Object.fromEntries(dictionary.reservedPins())).toEqual({ PA11: 'USB', PA12: 'USB' });
  });

  it('survives compression', () => {
    expect(Dictionary.decompress(dictionary.compress()).data).toEqual(dictionary.data);
  });

  it('says what to do about bytes that are no dictionary', () => {
    expect(() => Dictionary.decompress(dictionary.compress().slice(0, 30))).toThrow(/cannot be read.*Flash it/);
  });

  it('refuses a range that would fill the memory', () => {
    const enumerations = { pin: { P0: [0, 1e9] } };
    expect(() => new Dictionary({ commands: {}, responses: {}, enumerations })).toThrow('too long');
  });
});

describe('a message', () => {
  it('is its id and then its values', () => {
    expect([...dictionary.require(COMMANDS.queue_step).encode(2, 300, 5, -1)]).toEqual([0x7b, 2, 0x82, 0x2c, 5, 0x7f]);
  });

  it('is read as signed or unsigned, as its format says', () => {
    expect(decode(Uint8Array.of(3, 0x7f))?.fields).toEqual({ clock: 2 ** 32 - 1 });
    expect(decode(Uint8Array.of(4, 1, 0x7f))?.fields).toEqual({ oid: 1, pos: -1 });
  });

  it('carries a byte string', () => {
    const data = Uint8Array.of(0x7e, 0xff);
    const bytes = dictionary.require(RESPONSES.buttons_state).encode(6, 250, data);
    expect(decode(bytes)).toEqual({ name: 'buttons_state', fields: { oid: 6, ack_count: 250 }, data });
    expect(decode(bytes.slice(0, -1))).toBeUndefined();
  });

  it('is skipped if its id is unknown', () => {
    expect(decode(Uint8Array.of(77))).toBeUndefined();
  });

  it.each([
    ['count=65536', [0, 1, 65_536, 0]],
    ['add=-32769', [0, 1, 1, -32_769]],
    ['oid=256', [256, 1, 1, 0]],
    ['interval=0.5', [0, 0.5, 1, 0]],
    ['interval=NaN', [0, Number.NaN, 1, 0]],
  ])('refuses %s, which a board would silently change', (text, values) => {
    expect(() => dictionary.require(COMMANDS.queue_step).encode(...values)).toThrow(`cannot carry ${text}`);
  });
});
