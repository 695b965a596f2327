import { describe, expect, it } from 'vitest';
import { VirtualBoard } from '../../src/virtual/index.js';
import { encodeBlock, SYNC } from '../../src/wire/index.js';
import { connect } from './raw-host.js';

const heard = (host) => host.take().map(({ name, sequence }) => `${name} ${(sequence - host.sequence) & 15}`);
const clockQuery = (host, ahead = 0) => encodeBlock(host.sequence + ahead, host.payload(['get_clock']));

describe("the virtual board's link", () => {
  it('replies before it acknowledges, both with the next number', () => {
    const host = connect();
    host.write(clockQuery(host));
    expect(heard(host)).toEqual(['clock 1', 'ack 1']);
  });

  it('answers each repeated or early block with a nak, and does not run it', () => {
    const host = connect();
    for (const ahead of [-1, 1, 2]) host.write(clockQuery(host, ahead));
    expect(heard(host)).toEqual(['ack 0', 'ack 0', 'ack 0']);
  });

  it('sends one nak for damage, and no more until a sound block has come', () => {
    const host = connect();
    const damaged = clockQuery(host).with(3, 0);
    host.write([...damaged, ...damaged]);
    expect(heard(host)).toEqual(['ack 0']);
    host.write([SYNC, ...clockQuery(host), ...damaged]);
    expect(heard(host)).toEqual(['clock 1', 'ack 1', 'ack 1']);
  });

  it('gives no answer to a block whose length has grown', () => {
    const host = connect();
    host.write(clockQuery(host).with(0, 40));
    host.wait(1e6);
    expect(heard(host)).toEqual([]);
  });

  it('loses the bytes beyond its receive window', () => {
    const host = connect({ receiveWindow: 20 });
    host.write([0, 1, 2, 3, 4].flatMap((ahead) => [...encodeBlock(host.sequence + ahead)]));
    expect(heard(host)).toEqual(['ack 1', 'ack 2', 'ack 3', 'ack 4']);
  });

  it('takes ten bit times for each byte, either way', () => {
    const host = connect({ baudRate: 100_000 });
    host.send();
    host.wait(999);
    expect(heard(host)).toEqual([]);
    host.wait(1);
    expect(heard(host)).toEqual(['ack 0']);
  });

  it('drops the replies that do not fit its transmit buffer', () => {
    const host = connect({ baudRate: 250_000 });
    host.send(...Array(30).fill(['get_clock']));
    host.wait(50_000);
    const replies = host.take('clock').length;
    expect(replies).toBeGreaterThan(5);
    expect(replies).toBeLessThan(15);
  });

  it('skips the rest of a block that shuts it down, and acknowledges it late', () => {
    const host = connect();
    host.send(['emergency_stop'], ['get_clock']);
    expect(heard(host)).toEqual(['shutdown 0']);
    host.wait(100_000);
    expect(heard(host)).toEqual(['ack 0']);
  });

  it('is deaf for a moment after a reset, then starts from sequence 0, unconfigured and with its pins let go', () => {
    const host = connect().configure(['config_digital_out', 0, 'output1', 1, 0, 0]);
    host.send(['reset'], ['get_clock']);
    host.write(encodeBlock(0, host.payload(['get_clock'])));
    host.wait(20_000);
    expect(host.take()).toMatchObject([{ name: 'starting', sequence: 0 }]);
    expect(host.board.level('output1')).toBeUndefined();
    host.sequence = 0;
    expect(host.ask(['get_config'])).toMatchObject({ is_config: 0, crc: 0, move_count: 0 });
  });
});

describe("the virtual board's clock", () => {
  it('wraps at 32 bits, and gives the upper bits as uptime', () => {
    const host = connect({ startClock: 2 ** 32 - 10 });
    host.wait(25);
    expect(host.ask(['get_clock']).clock).toBe(15);
    expect(host.ask(['get_uptime'])).toMatchObject({ high: 1, clock: 15 });
  });

  it('drifts as it is told to', () => {
    const host = connect({ clockDrift: 100e-6 });
    host.wait(1e6);
    expect(host.ask(['get_clock']).clock).toBe(1_000_100);
  });

  it('runs scheduled actions at their time, unless they are cancelled', () => {
    const board = new VirtualBoard();
    const times = [];
    for (const seconds of [0.75, 0.25]) board.schedule(seconds, () => times.push(board.seconds));
    board.schedule(0.5, () => times.push('cancelled'))();
    board.advanceTo(1);
    expect(times).toEqual([0.25, 0.75]);
  });

  it('refuses a time or an option that makes no sense', () => {
    expect(() => new VirtualBoard().advanceTo(Infinity)).toThrow('cannot advance');
    expect(() => new VirtualBoard({ clockFrequency: 0 })).toThrow('above 0');
    expect(() => new VirtualBoard().level('PZ9')).toThrow('no pin PZ9');
  });
});
