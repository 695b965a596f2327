import * as z from 'zod';
import type { CoordinateCommand, MoveCommand, OperatorCommand, RunCommand } from './commands.js';

const MAX_COORDINATE = 1_000_000;
const MAX_TEXT = 65_536;

type Fields<Command extends OperatorCommand> = Readonly<Record<Command['kind'], z.ZodRawShape>>;

function whole(min: number, max: number): z.ZodType {
  return z.int().min(min).max(max);
}

function runFields(): Fields<RunCommand> {
  const text = z.string().max(MAX_TEXT);
  const flag = z.boolean().optional();
  return {
    start: { unattended: flag },
    hold: {},
    stop: {},
    halt: {},
    reset: {},
    'clear-alarm': {},
    override: { percent: z.number().min(2).max(9999) },
    'set-switches': { singleStep: flag, optionalLines: flag, optionalStops: flag },
    mdi: { line: text },
    jump: {
      line: whole(1, Number.MAX_SAFE_INTEGER),
      file: text.optional(),
      turn: whole(1, Number.MAX_SAFE_INTEGER).optional(),
    },
    'jump-to-interruption': {},
    'cancel-jump': {},
  };
}

function placeFields(): Fields<MoveCommand | CoordinateCommand> {
  const length = z.number().min(-MAX_COORDINATE).max(MAX_COORDINATE);
  const feed = z.number().min(0.001).max(1e7).optional();
  const text = z.string().max(MAX_TEXT);
  const axis = z.enum(['x', 'y', 'z', 'a']);
  const axes = z.array(axis).min(1).max(4);
  const position = z.partialRecord(axis, length.optional());
  const direction = z.literal([1, -1]);
  const rate = z.enum(['slow', 'medium', 'fast']).optional();
  const system = z.enum(['program', 'machine', 'relative']);
  const rackField = z.enum(['x', 'y', 'raised', 'near_grip', 'grip', 'near_release', 'release']);
  return {
    jog: { axis, distance: length, rate },
    'jog-step': { axis, direction },
    'jog-start': { axis, direction, rate },
    'jog-keep-alive': {},
    'jog-stop': {},
    'move-to': { position, system: z.enum([...system.options, 'incremental']), feed, rotaryFeed: feed },
    'move-to-point': { name: text, feed, rotaryFeed: feed },
    home: { axes: z.array(axis).max(4).optional() },
    'adopt-home': {},
    zero: { system, axes: axes.optional() },
    'set-coordinates': { system: system.exclude(['machine']), position },
    'clear-machine-zero': {},
    'fit-program': {},
    'copy-to-fixture-offset': {
      name: z.string().regex(/^(G5[4-9]|P([1-9]\d?|100))$/, 'expected G54 to G59 or P1 to P100'),
      axes: axes.optional(),
    },
    'copy-to-tool-offset': { tool: whole(1, 100), system, axes },
    'copy-to-reference-point': { point: whole(1, 20), system: system.exclude(['relative']), axes: axes.optional() },
    'copy-to-rack-position': { position: whole(1, 100), fields: z.array(rackField).min(1).max(7) },
  };
}

function createSchema(): z.ZodType {
  const fields: Fields<OperatorCommand> = {
    ...runFields(),
    ...placeFields(),
    'select-tool': { tool: whole(0, 100) },
    'declare-tool': { tool: whole(0, 100) },
    'tool-offset-mode': { mode: z.enum(['G43', 'G44', 'G49']) },
    'measure-tool': {},
    output: { line: whole(1, 16), on: z.boolean() },
    'accept-safety-notice': {},
  };
  const [first, ...rest] = Object.entries(fields).map(([kind, shape]) =>
    z.strictObject({ kind: z.literal(kind), ...shape }),
  );
  return z.discriminatedUnion('kind', [first as NonNullable<typeof first>, ...rest]);
}

const COMMAND = /* @__PURE__ */ createSchema();

/** What keeps a value from being a command, if anything does. */
export function commandFault(value: unknown): string | undefined {
  const issue = COMMAND.safeParse(value).error?.issues[0];
  if (!issue) return undefined;
  if (issue.path[0] === 'kind' || (issue.code === 'invalid_type' && issue.path.length === 0)) {
    return 'That is not a command.';
  }
  if (issue.path[0] === 'percent') return 'The override must be from 2 to 9,999 %.';
  const detail = issue.message.replace(/^(Too (big|small)|Invalid \w+): /, '');
  return `${issue.path.length > 0 ? `The ${issue.path.join('.')}` : 'The command'} cannot be used: ${detail}.`;
}

/** Checks a command that came from outside the program, such as over a socket. Gives nothing for anything else. */
export function parseOperatorCommand(value: unknown): OperatorCommand | undefined {
  return commandFault(value) === undefined ? (value as OperatorCommand) : undefined;
}
