import type { Watch } from '../board.js';
import type { Message } from '../wire/index.js';
import type { InputObject } from './layout.js';
import type { Session } from './session.js';
import type { Task } from './task.js';
import { CONTACT_READING_SECONDS, STOP_READINGS, stopPollPeriod, stopReadingSeconds } from './timing.js';

/** Why the board's latch fired. A limit or safety input gives its line number. */
export const REASONS = { contact: 101, stalled: 102, arrived: 103 } as const;

/** The latch reports this often, which makes up for a lost report and confirms how far the motors have come. */
export const REPORT_SECONDS = 0.05;

/** Whether a trip of this input is an alarm. */
export function raisesAlarm({ line, role }: InputObject, { stopOn, ignore }: Watch): boolean {
  return role === 'safety' || (role === 'limit' && stopOn?.input !== line && !ignore?.includes(line));
}

interface Sentry {
  readonly input: InputObject;
  readonly level: number;
  readonly reason: number;
  readonly sampleTicks: number;
}

/** The latch on the board that stops all motors of one run: on an input, or when the host's steps stop coming. */
export class Guard {
  /** Why it fired, and a tick at or soon after that. */
  fired: { readonly reason: number; readonly tick: number } | undefined;
  /** The latest tick at which the board said that nothing had stopped the motors. */
  confirmedTick = 0;
  private readonly sentries: readonly Sentry[];

  constructor(
    private readonly session: Session,
    watch: Watch,
  ) {
    const { clock, layout, wiring } = session;
    const quick = clock.ticks(CONTACT_READING_SECONDS);
    const debounced = clock.ticks(stopReadingSeconds(wiring.debounceSeconds));
    this.sentries = layout.inputs.flatMap((input): Sentry[] => {
      const { line, trippedLevel } = input;
      if (raisesAlarm(input, watch)) return [{ input, level: trippedLevel, reason: line, sampleTicks: debounced }];
      if (watch.stopOn?.input !== line) return [];
      const level = watch.stopOn.state === 'tripped' ? trippedLevel : 1 - trippedLevel;
      return [{ input, level, reason: REASONS.contact, sampleTicks: quick }];
    });
  }

  /** The order matters: resetting a step clock revives a stopped motor, so it comes only once the latch protects it. */
  arm(tick: number, firstDeadline: number): void {
    const { channel, clock, layout } = this.session;
    // These two share a block: a latch with no deadline would go on confirming steps that never reached the board.
    channel.link.endBlock();
    channel.send(['trsync_start', layout.trigger, tick, clock.ticks(REPORT_SECONDS), REASONS.stalled]);
    channel.send(['trsync_set_timeout', layout.trigger, firstDeadline]);
    for (const { oid } of layout.motors) channel.send(['stepper_stop_on_trigger', oid, layout.trigger]);
    for (const { oid } of layout.motors) channel.send(['reset_step_clock', oid, tick]);
    for (const { input, level, reason, sampleTicks } of this.sentries) {
      const rest = stopPollPeriod(sampleTicks);
      channel.send(['endstop_home', input.oid, tick, sampleTicks, STOP_READINGS, rest, level, layout.trigger, reason]);
    }
  }

  onReport({ fields }: Message): void {
    const { clock } = this.session;
    const tick = fields.clock === 0 ? clock.now : clock.extend(fields.clock);
    if (fields.can_trigger) this.confirmedTick = tick;
    else this.fired ??= { reason: fields.trigger_reason, tick };
  }

  /** Disarms it, and returns the first reason for which it fired. */
  *release(): Task<number> {
    const { channel, layout } = this.session;
    for (const { input } of this.sentries) channel.send(['endstop_home', input.oid, 0, 0, 0, 0, 0, 0, 0]);
    const { fields } = yield* channel.ask(['trsync_trigger', layout.trigger, REASONS.arrived]);
    return fields.trigger_reason;
  }

  /** After a contact: the tick of the first reading that showed it. */
  *readContactTick(): Task<number> {
    const { channel, clock } = this.session;
    const [{ input, sampleTicks }] = this.sentries.filter(({ reason }) => reason === REASONS.contact);
    const { fields } = yield* channel.ask(['endstop_query_state', input.oid]);
    return clock.extend(fields.next_clock) - stopPollPeriod(sampleTicks);
  }
}
