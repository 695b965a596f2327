import { describe, expect, it } from 'vitest';
import { SHUTDOWN_TEXTS } from '../../src/virtual/firmware/shutdown.js';
import { encodeBlock } from '../../src/wire/index.js';
import { avrDictionary, connect } from './raw-host.js';

const OBJECTS = [
  ['config_stepper', 0, 'step1', 'direction1', 0, 5],
  ['config_trsync', 1],
  ['config_endstop', 2, 'input1', 1],
  ['config_digital_out', 3, 'output1', 0, 0, 1000],
  ['config_pwm_out', 4, 'analog', 1000, 0, 0, 1000],
  ['config_buttons', 5, 1],
  ['config_counter', 6, 'index', 0],
];
const NOW = 5000;
const PAST = NOW - 1;
const START = ['reset_step_clock', 0, NOW];
const ARM = ['trsync_start', 1, 0, 0, 9];
const ATTACH = ['stepper_stop_on_trigger', 0, 1];
const steps = (interval, count) => ['queue_step', 0, interval, count, 0];

const WHEN_CONFIGURED = [
  ['Command request', [['emergency_stop']]],
  ['Timer too close', [steps(PAST, 1)]],
  ['Timer too close', [START, steps(2 ** 31, 1)]],
  ['Timer too close', [['queue_digital_out', 3, PAST, 1]]],
  ['Timer too close', [['queue_pwm_out', 4, PAST, 1]]],
  ['Timer too close', [ARM, ['trsync_set_timeout', 1, PAST]]],
  ['Timer too close', [['trsync_start', 1, PAST, 100, 9]]],
  ['Timer too close', [['endstop_home', 2, PAST, 10, 4, 100, 0, 1, 7]]],
  ['Timer too close', [['buttons_query', 5, PAST, 100, 50, 0]]],
  ['Timer too close', [['query_counter', 6, PAST, 50, 1000]]],
  ['Rescheduled timer in the past', [['query_counter', 6, NOW, 0, 1000]]],
  ['Rescheduled timer in the past', [START, steps(20, 1000)], { maxStepRate: 30_000 }],
  ['Stepper too far in past', [START, steps(1, 200), steps(1, 200)]],
  [
    'Move queue overflow',
    [
      ['queue_pwm_out', 4, 6000, 0],
      ['queue_digital_out', 3, 6000, 0],
    ],
    { poolSize: 1 },
  ],
  ['Invalid count parameter', [START, steps(100, 0)]],
  ["Can't reset time when stepper active", [START, steps(100, 1), START]],
  ["Can't add signal that is already active", [ARM, ATTACH, ATTACH]],
  ['Missed scheduling of next digital out event', [['update_digital_out', 3, 1]]],
  ['Missed scheduling of next hard pwm event', [['queue_pwm_out', 4, NOW, 1]]],
  [
    'Scheduled digital out event will exceed max_duration',
    [
      ['update_digital_out', 3, 1],
      ['queue_digital_out', 3, 6001, 0],
    ],
  ],
  [
    'Scheduled pwm event will exceed max_duration',
    [
      ['queue_pwm_out', 4, NOW, 1],
      ['queue_pwm_out', 4, 6001, 0],
    ],
  ],
  [
    'update_digital_out not valid with active queue',
    [
      ['queue_digital_out', 3, 6000, 0],
      ['update_digital_out', 3, 0],
    ],
  ],
  [
    'Can not set soft pwm cycle ticks while updates pending',
    [
      ['queue_digital_out', 3, 6000, 0],
      ['set_digital_out_pwm_cycle', 3, 9],
    ],
  ],
  ['Invalid oid type', [['stepper_get_position', 1]]],
  ['Invalid oid type', [['stepper_get_position', 200]]],
  ["Can't assign oid", [['config_trsync', 9]]],
  ['oids already allocated', [['allocate_oids', 1]]],
  ['Already finalized', [['finalize_config', 1]]],
  ['Shutdown cleared when not shutdown', [['clear_shutdown']]],
  ['Set button past maximum button count', [['buttons_add', 5, 1, 'input2', 1]]],
  ['Invalid buttons retransmit count', [['buttons_query', 5, NOW, 100, 128, 0]]],
];

const { data } = connect().dictionary;
const WHEN_FRESH = [
  [
    "Can't assign oid",
    [
      ['config_trsync', 0],
      ['config_trsync', 0],
    ],
  ],
  ['Move queue overflow', [OBJECTS[0], steps(100, 1)]],
  ['Max of 8 buttons', [['config_buttons', 0, 9]]],
  ['Not an output pin', [['set_digital_out', 250, 1]]],
  ['Not a valid input pin', [['config_endstop', 0, 250, 1]]],
  ['Not a valid input pin', [['config_endstop', 0, 'input1', -1]], { dictionary: avrDictionary() }],
  ['Not a valid PWM pin', [['config_pwm_out', 0, 'output1', 1000, 0, 0, 0]], { pwmPins: ['analog'] }],
  ['alloc_chunk failed', [], { maxObjects: 3 }],
  [
    'config_reset only available when shutdown',
    [['config_reset']],
    { dictionary: { ...data, commands: { ...data.commands, config_reset: 80 } } },
  ],
];

const MALFORMED = [
  ['Invalid command', () => [0]],
  ['Command parser error', (host) => host.payload(['allocate_oids', 1]).slice(0, -1)],
];

function reportedReasons(host) {
  host.wait(100_000);
  return host
    .take('shutdown')
    .map(({ static_string_id }) => host.dictionary.symbol('static_string_id', static_string_id));
}

describe('the virtual board shuts down', () => {
  it.each(WHEN_CONFIGURED)('with "%s" for %j', (text, commands, options = {}) => {
    const host = connect(options).configure(...OBJECTS);
    host.wait(NOW);
    host.send(...commands);
    expect(reportedReasons(host)).toEqual([text]);
  });

  it.each(WHEN_FRESH)('with "%s" for %j while it is configured', (text, commands, options = {}) => {
    const host = connect(options);
    host.send(['allocate_oids', 4], ...commands);
    expect(reportedReasons(host)).toEqual([text]);
  });

  it.each(MALFORMED)('with "%s" for a malformed payload', (text, payload) => {
    const host = connect();
    host.write(encodeBlock(host.sequence, payload(host)));
    expect(reportedReasons(host)).toEqual([text]);
  });

  it('for no reason that is not tried here', () => {
    const tried = [...WHEN_CONFIGURED, ...WHEN_FRESH, ...MALFORMED].map(([text]) => text);
    expect(new Set(tried)).toEqual(new Set(SHUTDOWN_TEXTS));
  });
});

describe('a virtual board that is shut down', () => {
  function stoppedInMotion() {
    const host = connect().configure(...OBJECTS);
    host.send(steps(100, 50));
    host.wait(750);
    host.send(['stepper_get_position', 1]);
    host.wait(100_000);
    host.take();
    return host;
  }

  it('refuses to give positions, but tells its clock and its configuration', () => {
    const host = stoppedInMotion();
    expect(host.ask(['stepper_get_position', 0]).name).toBe('is_shutdown');
    expect(host.ask(['get_clock']).name).toBe('clock');
    expect(host.ask(['get_config'])).toMatchObject({ is_config: 1, crc: 1234, is_shutdown: 1, move_count: 1024 });
  });

  it('keeps its first reason', () => {
    const host = stoppedInMotion();
    host.send(['emergency_stop']);
    expect(reportedReasons(host)).toEqual(['Invalid oid type']);
  });

  it('has its step count when it is cleared, and steps again once the step clock is reset', () => {
    const host = stoppedInMotion();
    host.send(['clear_shutdown'], steps(100, 50));
    host.wait(10_000);
    expect(host.position()).toBe(-7);
    host.send(['reset_step_clock', 0, host.clock], steps(100, 3));
    host.wait(10_000);
    expect(host.position()).toBe(-10);
  });
});
