import type { CommandName } from '../../wire/index.js';
import { Buttons } from './buttons.js';
import { Counter } from './counter.js';
import { Endstop } from './endstop.js';
import type { Firmware } from './firmware.js';
import { DigitalOutput, PwmOutput, pwmDuty } from './outputs.js';
import { Shutdown } from './shutdown.js';
import { Stepper } from './stepper.js';
import { TriggerGroup } from './trigger-group.js';

/** Takes the parameters in the order of the command's format string. */
export type Handler = (board: Firmware, values: readonly number[]) => void;

const WRAP = 2 ** 32;

/** The commands that a board still obeys when it is shut down. */
export const ALWAYS_OBEYED = {
  identify: (board, [offset, count]) => board.identify(offset, count),
  get_clock: (board) => board.send('clock', board.scheduler.clock),
  get_uptime: (board) => board.send('uptime', Math.floor(board.scheduler.clock / WRAP), board.scheduler.clock),
  get_config: (board) => {
    const { crc } = board.objects;
    board.send('config', crc === undefined ? 0 : 1, crc ?? 0, board.shutdownReason ? 1 : 0, board.pool.size);
  },
  emergency_stop: () => {
    throw new Shutdown('Command request');
  },
  clear_shutdown: (board) => board.clearShutdown(),
  reset: (board) => board.reboot(),
  config_reset: (board) => board.forgetConfiguration(),
} satisfies Partial<Record<CommandName, Handler>>;

export const HANDLERS: Readonly<Record<CommandName, Handler>> = {
  ...ALWAYS_OBEYED,
  allocate_oids: ({ objects }, [count]) => objects.allocate(count),
  finalize_config: (board, [crc]) => board.finalize(crc),

  config_stepper: (board, [oid, step, direction, invertStep, pulseTicks]) => {
    const pins = { stepPin: board.outputPin(step), directionPin: board.outputPin(direction) };
    board.objects.assign(oid, () => new Stepper(board, { ...pins, invertStep, pulseTicks }));
  },
  reset_step_clock: ({ objects }, [oid, clock]) => objects.get(oid, Stepper).resetClock(clock),
  set_next_step_dir: ({ objects }, [oid, direction]) => {
    objects.get(oid, Stepper).nextDirection = direction === 0 ? 0 : 1;
  },
  queue_step: ({ objects }, [oid, interval, count, add]) => objects.get(oid, Stepper).queue(interval, count, add),
  stepper_get_position: (board, [oid]) => board.send('stepper_position', oid, board.objects.get(oid, Stepper).position),
  stepper_stop_on_trigger: ({ objects }, [oid, group]) =>
    objects.get(group, TriggerGroup).attach(objects.get(oid, Stepper)),

  config_trsync: (board, [oid]) => board.objects.assign(oid, () => new TriggerGroup(board, oid)),
  trsync_start: ({ objects }, [oid, reportClock, reportTicks, expireReason]) =>
    objects.get(oid, TriggerGroup).start(reportClock, reportTicks, expireReason),
  trsync_set_timeout: ({ objects }, [oid, clock]) => objects.get(oid, TriggerGroup).setTimeout(clock),
  trsync_trigger: ({ objects }, [oid, reason]) => objects.get(oid, TriggerGroup).triggerForHost(reason),

  config_endstop: (board, [oid, pin, pull]) =>
    board.objects.assign(oid, () => new Endstop(board, oid, board.input(pin, pull))),
  endstop_home: ({ objects }, [oid, clock, sampleTicks, sampleCount, restTicks, value, groupOid, reason]) => {
    const endstop = objects.get(oid, Endstop);
    if (sampleCount === 0) {
      endstop.disarm();
    } else {
      const group = objects.get(groupOid, TriggerGroup);
      endstop.arm({ clock, sampleTicks, sampleCount, restTicks, level: Math.sign(value), group, reason });
    }
  },
  endstop_query_state: ({ objects }, [oid]) => objects.get(oid, Endstop).report(),

  config_digital_out: (board, [oid, pin, value, defaultValue, maxDuration]) => {
    const setup = { pin: board.outputPin(pin), level: Math.sign(value), defaultLevel: Math.sign(defaultValue) };
    board.objects.assign(oid, () => new DigitalOutput(board, { ...setup, maxDuration }));
  },
  update_digital_out: ({ objects }, [oid, value]) => objects.get(oid, DigitalOutput).update(value),
  queue_digital_out: ({ objects }, [oid, clock, onTicks]) => objects.get(oid, DigitalOutput).queue(clock, onTicks),
  set_digital_out_pwm_cycle: ({ objects }, [oid, ticks]) => objects.get(oid, DigitalOutput).setCycle(ticks),
  set_digital_out: (board, [pin, value]) => board.outputPin(pin).write(Math.sign(value)),

  config_pwm_out: (board, [oid, pin, , value, defaultValue, maxDuration]) => {
    const setup = { pin: board.pwmPin(pin), level: pwmDuty(board, value), defaultLevel: pwmDuty(board, defaultValue) };
    board.objects.assign(oid, () => new PwmOutput(board, { ...setup, maxDuration }));
  },
  queue_pwm_out: ({ objects }, [oid, clock, value]) => objects.get(oid, PwmOutput).queue(clock, value),
  set_pwm_out: (board, [pin, , value]) => board.pwmPin(pin).write(pwmDuty(board, value)),

  config_buttons: (board, [oid, count]) => board.objects.assign(oid, () => new Buttons(board, oid, count)),
  buttons_add: (board, [oid, position, pin, pull]) =>
    board.objects.get(oid, Buttons).add(position, board.input(pin, pull)),
  buttons_query: ({ objects }, [oid, clock, restTicks, retransmitCount, assumed]) =>
    objects.get(oid, Buttons).query(clock, restTicks, retransmitCount, assumed),
  buttons_ack: ({ objects }, [oid, count]) => objects.get(oid, Buttons).acknowledge(count),

  config_counter: (board, [oid, pin, pull]) =>
    board.objects.assign(oid, () => new Counter(board, oid, board.input(pin, pull))),
  query_counter: ({ objects }, [oid, clock, pollTicks, sampleTicks]) =>
    objects.get(oid, Counter).query(clock, pollTicks, sampleTicks),
};
