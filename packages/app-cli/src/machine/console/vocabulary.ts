import type { OperatorCommand, PointMoveRate, RackField, Reply } from '@burin/controller';
import type { Session } from '@burin/controller/node';
import { Mistyped, type Words } from './words.js';

/** What a typed command comes to: a command of the controller, something that the session does, or the console's own. */
export type Order =
  OperatorCommand | ((session: Session) => Reply | Promise<Reply>) | 'status' | 'points' | 'help' | 'keys' | 'quit';

export interface Entry {
  readonly usage: string;
  readonly help: string;
  readonly read: (words: Words) => Order;
}

const SYSTEMS = ['program', 'machine', 'relative'] as const;
const RATES = ['slow', 'medium', 'fast'] as const;
const RACK_FIELDS: readonly RackField[] = ['x', 'y', 'raised', 'near_grip', 'grip', 'near_release', 'release'];
const SWITCHES = { step: 'singleStep', 'optional-lines': 'optionalLines', 'optional-stops': 'optionalStops' } as const;

function entry(usage: string, help: string, read: Entry['read'] | OperatorCommand | Extract<Order, string>): Entry {
  return { usage, help, read: typeof read === 'function' ? read : () => read };
}

function isOn(words: Words): boolean {
  return words.choice('on', 'off') === 'on';
}

function rate(words: Words): PointMoveRate {
  const feed = words.optional('feed') && words.number('a feedrate') * words.scale('x');
  const rotaryFeed = words.optional('rotary') && words.number('degrees a minute');
  return { feed, rotaryFeed };
}

function readWait(words: Words): Order {
  const seconds = words.isEmpty ? undefined : words.number('seconds');
  if (seconds !== undefined && !(seconds >= 0 && seconds <= 1e6)) {
    throw new Mistyped('Wait from 0 to 1,000,000 seconds.');
  }
  return (session) => session.wait(seconds);
}

function readJump(words: Words): Order {
  if (words.optional('cancel')) return { kind: 'cancel-jump' };
  const line = words.number('a line number');
  const turn = words.optional('turn') && words.number('which time the line runs');
  return { kind: 'jump', line, turn, file: words.optional('in') && words.rest('file') };
}

function readJog(words: Words): Order {
  if (words.optional('keys')) return 'keys';
  const axis = words.axis();
  const step = words.optional('+step', '-step');
  if (step) return { kind: 'jog-step', axis, direction: step === '+step' ? 1 : -1 };
  return {
    kind: 'jog',
    axis,
    distance: words.number('a distance') * words.scale(axis),
    rate: words.optional(...RATES),
  };
}

function readCopy(words: Words): Order {
  const table = words.choice('fixture', 'tool', 'reference', 'rack');
  if (table === 'fixture') {
    return {
      kind: 'copy-to-fixture-offset',
      name: words.word('G54 to G59 or P1 to P100').toUpperCase(),
      axes: words.axes(),
    };
  }
  const number = words.number('a number');
  if (table === 'tool') {
    return { kind: 'copy-to-tool-offset', tool: number, system: words.choice(...SYSTEMS), axes: words.axes() ?? ['z'] };
  }
  if (table === 'reference') {
    return {
      kind: 'copy-to-reference-point',
      point: number,
      system: words.optional('program', 'machine') ?? 'machine',
      axes: words.axes(),
    };
  }
  const fields = [words.choice(...RACK_FIELDS)];
  while (!words.isEmpty) fields.push(words.choice(...RACK_FIELDS));
  return { kind: 'copy-to-rack-position', position: number, fields };
}

function readTool(words: Words): Order {
  const mode = words.optional('G43', 'G44', 'G49');
  if (mode) return { kind: 'tool-offset-mode', mode };
  return { kind: words.optional('is') ? 'declare-tool' : 'select-tool', tool: words.number('a tool number') };
}

function readLoad(words: Words): Order {
  const path = words.rest('file');
  if (path === '-' || path === '/dev/stdin') throw new Mistyped('Standard input holds the commands.');
  return (session) => {
    const reply = session.load({ path });
    return reply.ok ? session.checked() : reply;
  };
}

function readResume(): Order {
  return (session) => {
    const { interruption, loaded } = session.status;
    const reply: Reply = interruption && !loaded ? session.load({ path: interruption.file }) : { ok: true };
    return reply.ok ? session.perform({ kind: 'jump-to-interruption' }) : reply;
  };
}

function readInput(words: Words): Order {
  const line = words.number('an input line');
  const tripped = words.choice('trip', 'clear') === 'trip';
  return (session) => session.setInput(line, tripped);
}

function readOpen(words: Words): Order {
  const which = words.choice('setup', 'tooling');
  const discards = words.optional('discard');
  const path = words.rest('file');
  const error = `The ${which} has unsaved changes. Save them, or say "open ${which} discard FILE".`;
  return (session) =>
    session.document(which).unsaved && !discards
      ? { ok: false, code: 'unsaved', error }
      : session.openDocument(which, { path });
}

function readSave(words: Words): Order {
  const which = words.choice('setup', 'tooling');
  const path = words.isEmpty ? undefined : words.rest('file');
  return (session) => session.save(which, path);
}

function readConnect(words: Words): Order {
  const kind = words.optional('offline', 'virtual');
  const pace = kind && words.optional('fastest');
  const path = kind ? undefined : words.rest('board');
  return (session) => {
    const isOnDemand = 'pace' in session.connection && session.connection.pace === 'on-demand';
    return session.connect(kind ? { kind, pace: isOnDemand ? 'on-demand' : pace } : { kind: 'port', path: path ?? '' });
  };
}

/** By the heading under which the help lists them. An entry's name is the first word of its usage. */
export const VOCABULARY: Readonly<Record<string, readonly Entry[]>> = {
  Programs: [
    entry('load FILE', 'Load and check a program', readLoad),
    entry('unload', 'Close it', () => (session) => session.unload()),
    entry('start', 'Start, go on after a hold or pause, or make the jump', { kind: 'start' }),
    entry('hold', 'Brake on the path', { kind: 'hold' }),
    entry('stop', 'Brake, give up the run, switch every output off', { kind: 'stop' }),
    entry('halt', 'Stop the pulses at once, and raise an alarm', { kind: 'halt' }),
    entry('reset', 'Stop, clear an alarm, go back to the first line', { kind: 'reset' }),
    entry('override PERCENT', 'Set the feed override, 2 to 9999', (words) => ({
      kind: 'override',
      percent: words.number('a percentage'),
    })),
    entry('jump LINE [turn N] [in FILE] | cancel', 'Plan where start will begin', readJump),
    entry('resume', 'Plan a jump to where the last run broke off', readResume),
    entry('switch step|optional-lines|optional-stops on|off', 'Single step, lines with /, and M01', (words) => ({
      kind: 'set-switches',
      [SWITCHES[words.choice('step', 'optional-lines', 'optional-stops')]]: isOn(words),
    })),
    entry('wait [SECONDS]', 'Wait until the machine stands, or that long', readWait),
  ],
  Moving: [
    entry('mdi GCODE', 'Run one line of G-code', (words) => ({ kind: 'mdi', line: words.rest('line') })),
    entry(
      'jog AXIS DISTANCE [slow|medium|fast] | AXIS +step|-step | keys',
      'Jog by a distance, a step, or the arrow keys',
      readJog,
    ),
    entry(
      'move [program|machine|relative|incremental] X0 Y0 [feed F] [rotary F]',
      'Go to a point, in the safe order',
      (words) => ({
        kind: 'move-to',
        system: words.optional(...SYSTEMS, 'incremental') ?? 'program',
        position: words.position(),
        ...rate(words),
      }),
    ),
    entry('goto [feed F] [rotary F] NAME', 'Go to a point of the list', (words) => ({
      kind: 'move-to-point',
      ...rate(words),
      name: words.rest('name'),
    })),
    entry('points', 'Show that list', 'points'),
    entry('home [AXES] | adopt', 'Seek the home switches, or take the zero that was found', (words) =>
      words.optional('adopt') ? { kind: 'adopt-home' } : { kind: 'home', axes: words.axes() },
    ),
  ],
  Coordinates: [
    entry('zero [program|machine|relative] [AXES]', 'Make this place zero', (words) => ({
      kind: 'zero',
      system: words.optional(...SYSTEMS) ?? 'program',
      axes: words.axes(),
    })),
    entry('set [program|relative] X0 Y0', 'Make this place read so', (words) => ({
      kind: 'set-coordinates',
      system: words.optional('program', 'relative') ?? 'program',
      position: words.position(),
    })),
    entry('clear machine|alarm', 'Forget machine zero, or clear an alarm', (words) => ({
      kind: words.choice('machine', 'alarm') === 'machine' ? 'clear-machine-zero' : 'clear-alarm',
    })),
    entry(
      'copy fixture G55 [AXES] | tool N SYSTEM [AXES] | reference N [SYSTEM] [AXES] | rack N FIELDS',
      'Copy this place into a table',
      readCopy,
    ),
    entry('fit', 'Put program zero where the toolpath fits (not on a real board)', { kind: 'fit-program' }),
  ],
  'Tools and lines': [
    entry('tool N | is N | G43|G44|G49', 'Select a tool, say which one is in, or set the offset mode', readTool),
    entry('measure', "Sense the tool's length", { kind: 'measure-tool' }),
    entry('output LINE on|off', 'Switch an output', (words) => ({
      kind: 'output',
      line: words.number('an output line'),
      on: isOn(words),
    })),
    entry('input LINE trip|clear', 'Work an input of the virtual board', readInput),
  ],
  Other: [
    entry('status', 'Show the readouts, modes and lines', 'status'),
    entry('connect PORT | virtual|offline [fastest]', 'Go over to another board', readConnect),
    entry('open setup|tooling [discard] FILE', 'Open another file', readOpen),
    entry('save setup|tooling [FILE]', 'Save what was copied or measured', readSave),
    entry('help', 'Show this', 'help'),
    entry('quit', 'Stop the machine and leave', 'quit'),
  ],
};

export function nameOf({ usage }: Entry): string {
  return usage.split(' ', 1)[0];
}

export const ENTRIES: readonly Entry[] = Object.values(VOCABULARY).flat();
