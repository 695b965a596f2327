/** Every reason for which the board shuts down, in the firmware's words. */
export const SHUTDOWN_TEXTS = [
  'Command request',
  'Timer too close',
  'Rescheduled timer in the past',
  'Stepper too far in past',
  'Move queue overflow',
  'Invalid count parameter',
  "Can't reset time when stepper active",
  "Can't add signal that is already active",
  'Missed scheduling of next digital out event',
  'Missed scheduling of next hard pwm event',
  'Scheduled digital out event will exceed max_duration',
  'Scheduled pwm event will exceed max_duration',
  'update_digital_out not valid with active queue',
  'Can not set soft pwm cycle ticks while updates pending',
  'Invalid oid type',
  "Can't assign oid",
  'oids already allocated',
  'Already finalized',
  'Invalid command',
  'Command parser error',
  'Shutdown cleared when not shutdown',
  'config_reset only available when shutdown',
  'Max of 8 buttons',
  'Set button past maximum button count',
  'Invalid buttons retransmit count',
  'Not an output pin',
  'Not a valid input pin',
  'Not a valid PWM pin',
  'alloc_chunk failed',
] as const;

export type ShutdownText = (typeof SHUTDOWN_TEXTS)[number];

/** Abandons the command or timer under way. It never leaves the board. */
export class Shutdown extends Error {
  constructor(readonly text: ShutdownText) {
    super(text);
  }
}
