import type { BoardAlarm } from '../board.js';
import type { InputObject } from './layout.js';

/** An alarm whose effect on the position is not yet known. */
export type Cause = Omit<BoardAlarm, 'position'>;
export type Trust = BoardAlarm['position'];

const WORST_FIRST: readonly Trust[] = ['lost', 'may-have-slipped', 'exact'];
/** The firmware's words for a command that came too late, and for a heartbeat that did. */
const LATENESS = /^(Timer too close|Missed scheduling)/;

export const CAUSES = {
  halted: { code: 'halted', message: 'The motors were halted. Check the position, then clear the alarm.' },
  leaseEnded: {
    code: 'lease-ended',
    message:
      'The program stopped polling the board, which braked and switched its outputs off. Clear the alarm to go on.',
  },
  stalled: {
    code: 'sender-stalled',
    message:
      'Commands did not reach the board in time, so it stopped. Close other programs, check the cable or set a longer ' +
      'lead. Check the position, then clear the alarm.',
  },
  miscounted: {
    code: 'board-shutdown',
    message:
      'The board had not made all its steps when the move was due to end. Lower the top speeds, then home again.',
  },
  'link-lost': {
    code: 'link-lost',
    message:
      'The board has stopped answering. Check its cable and its power. Once it is back, clear the alarm and home.',
  },
  'board-reset': {
    code: 'board-reset',
    message: 'The board has restarted and lost its position. Check its power supply. Clear the alarm and home again.',
  },
} as const satisfies Record<string, Cause>;

export function tripped({ line, role, description }: InputObject): Cause {
  const name = `input ${line}${description ? ` (${description})` : ''}`;
  return role === 'safety'
    ? { code: 'safety', input: line, message: `Safety ${name} has tripped. Restore it, then clear the alarm.` }
    : {
        code: 'limit',
        input: line,
        message: `Limit ${name} has tripped. Clear the alarm and jog away from the switch.`,
      };
}

export function shutDown(reason: string): Cause {
  if (LATENESS.test(reason)) return CAUSES.stalled;
  return {
    code: 'board-shutdown',
    message: `The board shut itself down: "${reason}". If it was overloaded, lower the top speeds. Home again.`,
  };
}

export function refused(message: string): Cause {
  return { code: 'move-refused', message };
}

export function leastTrust(...trusts: readonly (Trust | undefined)[]): Trust {
  return WORST_FIRST.find((trust) => trusts.includes(trust)) ?? 'exact';
}
