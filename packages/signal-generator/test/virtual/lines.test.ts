import { describe, expect, it } from 'vitest';
import { connect } from './raw-host.js';

describe('virtual outputs', () => {
  it('change at their clocks, as a level or a duty', () => {
    const host = connect().configure(
      ['config_digital_out', 0, 'output1', 0, 0, 0],
      ['config_pwm_out', 1, 'analog', 1000, 0, 0, 0],
    );
    const [digital, analog] = [host.record('output1'), host.record('analog')];
    host.send(
      ['set_digital_out_pwm_cycle', 0, 40],
      ['queue_digital_out', 0, 100, 10],
      ['queue_digital_out', 0, 200, 40],
    );
    host.send(['queue_pwm_out', 1, 150, 16_384]);
    host.wait(1000);
    expect(digital.join(' ')).toBe('100,0.25 200,1');
    expect(analog.join(' ')).toBe('150,0.5');
  });

  it('all go to their defaults when one watchdog runs out, except a pin with no object', () => {
    const host = connect().configure(
      ['config_digital_out', 0, 'heartbeat', 1, 0, 1000],
      ['config_digital_out', 1, 'output1', 0, 1, 0],
    );
    const edges = host.record('output1');
    host.send(['set_digital_out', 'output2', 1]);
    for (const ticks of [5000, 900, 900]) {
      host.wait(ticks);
      host.send(['update_digital_out', 0, 1]);
    }
    host.wait(5000);
    expect(edges).toEqual([[7800, 1]]);
    expect([host.board.level('heartbeat'), host.board.level('output2')]).toEqual([0, 1]);
  });

  it('keep a queued change through a trigger, but not through a shutdown', () => {
    const host = connect().configure(['config_digital_out', 0, 'output1', 0, 0, 0], ['config_trsync', 1]);
    const edges = host.record('output1');
    host.send(['trsync_start', 1, 0, 0, 9], ['queue_digital_out', 0, 100, 1], ['queue_digital_out', 0, 900, 1]);
    host.send(['trsync_trigger', 1, 3]);
    host.wait(500);
    host.send(['emergency_stop']);
    host.send(['clear_shutdown']);
    host.wait(1000);
    expect(edges.join(' ')).toBe('100,1 500,0');
  });
});

function withButtons() {
  const host = connect().configure(
    ['config_buttons', 0, 2],
    ['buttons_add', 0, 0, 'input1', 1],
    ['buttons_add', 0, 1, 'input2', 0],
  );
  host.send(['buttons_query', 0, 0, 100, 50, 0b01]);
  const set = (level, ticks) => {
    host.board.drive('input2', level);
    host.wait(ticks);
  };
  const reports = () => host.take('buttons_state').map(({ ack_count, data }) => `${ack_count}: ${data.join(' ')}`);
  return { host, set, reports };
}

describe('virtual buttons', () => {
  it('report a level only when two polls agree on it', () => {
    const { set, reports } = withButtons();
    set(0, 1050);
    set(1, 100);
    set(0, 1000);
    expect(reports()).toEqual([]);
    set(1, 200);
    expect(reports()).toEqual(['0: 3']);
  });

  it('repeat their list until it is acknowledged', () => {
    const { host, set, reports } = withButtons();
    set(1, 300);
    set(0, 300);
    host.send(['buttons_ack', 0, 1]);
    host.wait(5100);
    host.send(['buttons_ack', 0, 1]);
    host.wait(100_000);
    expect(reports()).toEqual(['0: 3', '0: 3 1', '1: 1']);
  });

  it('lose changes while eight wait, the last state too', () => {
    const { host, set, reports } = withButtons();
    for (let change = 1; change <= 9; change++) set(change % 2, 300);
    host.send(['buttons_ack', 0, 8]);
    host.wait(100_000);
    expect(reports().at(-1)).toBe('0: 3 1 3 1 3 1 3 1');
  });

  it('stay silent after a shutdown, until they are queried again', () => {
    const { host, set, reports } = withButtons();
    host.send(['emergency_stop']);
    host.send(['clear_shutdown']);
    set(1, 1000);
    expect(reports()).toEqual([]);
  });
});

describe('a virtual counter', () => {
  it('counts both edges, times the latest by its poll, and misses a pulse between polls', () => {
    const host = connect().configure(['config_counter', 0, 'index', 0]);
    host.send(['query_counter', 0, 0, 50, 1000]);
    for (const [ticks, level] of [
      [120, 1],
      [200, 0],
      [90, 1],
      [20, 0],
    ]) {
      host.wait(ticks);
      host.board.drive('index', level);
    }
    host.wait(1000);
    expect(host.take('counter_state')).toMatchObject([
      { next_clock: 100, count: 0 },
      { next_clock: 1150, count: 2, count_clock: 350 },
    ]);
  });
});
