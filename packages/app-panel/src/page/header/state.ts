import type { Activity, ControllerStatus } from '@burin/controller';

export interface StateWords {
  readonly tone: 'rest' | 'moving' | 'waiting' | 'alarm' | 'unknown';
  readonly word: string;
  readonly detail: string;
}

const ACTIVITY_WORDS: Readonly<Record<Activity, string>> = {
  program: 'Running',
  mdi: 'Running',
  jog: 'Jogging',
  'point-move': 'Moving',
  homing: 'Homing',
  'tool-change': 'Tool change',
  'tool-sensing': 'Measuring',
  switching: 'Switching',
  scanning: 'Scanning',
  stopping: 'Stopping',
};

export const UNKNOWN_STATE: StateWords = { tone: 'unknown', word: 'No signal', detail: 'State unknown' };

function runningWords({ activity = 'program', braking, waitingFor }: ControllerStatus): StateWords {
  if (braking) {
    return { tone: 'moving', word: activity === 'stopping' ? 'Stopping' : 'Braking', detail: 'Still moving' };
  }
  return { tone: 'moving', word: ACTIVITY_WORDS[activity], detail: waitingFor ?? 'Any key holds' };
}

function idleWords({ safetyNotice, jump, loaded, homed }: ControllerStatus): StateWords {
  if (safetyNotice !== undefined) return { tone: 'waiting', word: 'Not ready', detail: 'Read the safety notice' };
  if (jump) return { tone: 'rest', word: 'Idle', detail: `Start jumps to line ${jump.line}` };
  if (loaded?.finished) return { tone: 'rest', word: 'Idle', detail: 'Program finished' };
  return { tone: 'rest', word: 'Idle', detail: homed ? 'Machine zero set' : 'Not homed' };
}

export function describeState(status: ControllerStatus): StateWords {
  switch (status.state) {
    case 'running':
      return runningWords(status);
    case 'idle':
      return idleWords(status);
    case 'held':
      return { tone: 'waiting', word: 'Held', detail: status.line > 0 ? `At line ${status.line}` : 'At rest' };
    case 'paused':
      return { tone: 'waiting', word: 'Paused', detail: `At line ${status.line}` };
    case 'alarm':
      return { tone: 'alarm', word: 'Alarm', detail: 'Machine stopped' };
    case 'connecting':
      return { tone: 'unknown', word: 'Connecting', detail: 'Waiting for the board' };
    case 'closed':
      return { tone: 'unknown', word: 'Closed', detail: 'The controller has shut down' };
  }
}
