import type { Setup } from '@burin/config-files';
import { type ControllerStatus, describeModes, type JumpPlan } from '@burin/controller';
import type { Axis } from '@burin/interpreter';
import { duration, fixed, lengthIn, printable, table } from '../../print/text.js';

const BAR_CELLS = 30;

function letter({ fourthAxis }: ControllerStatus, axis: Axis): string {
  return axis === 'a' && fourthAxis === 'linear' ? 'W' : axis.toUpperCase();
}

function coordinate({ fourthAxis, units }: ControllerStatus, axis: Axis, value: number): string {
  return axis === 'a' && fourthAxis === 'rotary' ? fixed(value, 3) : lengthIn(value, units);
}

/** Such as `X1.000 Y2.000`, in program coordinates. */
export function positionText(status: ControllerStatus): string {
  return status.axes
    .map((axis) => `${letter(status, axis)}${coordinate(status, axis, status.program[axis])}`)
    .join(' ');
}

export function stateText({ state, activity, braking, waitingFor, pause, alarm }: ControllerStatus): string {
  if (alarm) return `Alarm: ${alarm.message}`;
  if (state === 'paused') return pause?.message ? `Paused: ${pause.message}` : 'Paused';
  if (state !== 'running') return `${state[0].toUpperCase()}${state.slice(1)}`;
  if (braking) return 'Braking';
  if (waitingFor) return `Waiting for ${waitingFor}`;
  return activity === 'program' ? 'Running' : `Running: ${activity}`;
}

function readouts(status: ControllerStatus): string {
  const cell = (axis: Axis, value: number): string => coordinate(status, axis, value).padStart(10);
  const rows = status.axes.map((axis) => [
    letter(status, axis),
    cell(axis, status.program[axis]),
    status.homed ? cell(axis, status.machine[axis]) : 'unset',
    cell(axis, status.relative[axis]),
    cell(axis, status.distanceToGo[axis]),
  ]);
  return table([[status.units, 'Program', 'Machine', 'Relative', 'To go'], ...rows], 'lrrrr');
}

function details(status: ControllerStatus, setup: Setup): string {
  const { modes, work, tool, spindle, units } = status;
  const feed = (value: number): string => fixed(units === 'in' ? value / 25.4 : value, units === 'in' ? 1 : 0);
  const named = (lines: readonly number[], known: Setup['outputs'] | Setup['inputs']): string =>
    lines.map((line) => `${line} ${known[line]?.description ?? ''}`.trim()).join(', ') || 'none';
  const zero = work.zeroSource === 'operator' ? 'hand-set zero' : work.zeroSource.replace(/^P/, 'G54.1 P');
  const measured =
    status.measuredSpindleSpeed === undefined ? '' : `, measured ${fixed(status.measuredSpindleSpeed, 0)}`;
  const toolText = tool.number === 0 ? 'none' : `T${tool.number} ${tool.description}`.trim();
  return table([
    ['Modes', `${describeModes(modes)} ${work.toolOffsetMode}, ${zero}`],
    ['Tool', status.toolInDoubt ? `${toolText}, in doubt` : toolText],
    [
      'Feed',
      `${feed(status.actualFeed)} ${units}/min; programmed ${feed(status.programmedFeed)}, override ${status.overridePercent} %`,
    ],
    ['Spindle', `${spindle.direction}, S${spindle.speed}${measured}`],
    ['Outputs', named(status.outputs, setup.outputs)],
    ...(status.inputs.length > 0 ? [['Tripped', named(status.inputs, setup.inputs)]] : []),
    ...(status.positionTrust === 'exact' ? [] : [['Position', status.positionTrust.replaceAll('-', ' ')]]),
  ]);
}

function progress({ loaded }: ControllerStatus): string {
  if (!loaded) return '';
  const filled = Math.round(loaded.progress * BAR_CELLS);
  const toGo = loaded.secondsToGo === undefined ? '' : `, ${duration(loaded.secondsToGo)} to go`;
  const bar = '█'.repeat(filled) + '░'.repeat(BAR_CELLS - filled);
  return `  ${bar} ${Math.floor(loaded.progress * 100)} %  ${duration(loaded.elapsedSeconds)}${toGo}\n`;
}

/** The whole state of a machine. `listing` goes above the progress bar. */
export function statusText(status: ControllerStatus, setup: Setup, listing = ''): string {
  const board = { offline: 'offline', virtual: 'virtual board', port: 'ONLINE' }[status.board];
  const title = printable([stateText(status), board, status.loaded?.name].filter(Boolean).join('  ·  '));
  return [`${title}\n`, readouts(status), details(status, setup), listing, progress(status)].filter(Boolean).join('\n');
}

export function jumpText({ line, turn, restores, approach }: JumpPlan): string {
  const steps = approach.map(({ description }, index) => `  ${index + 1}. ${description}`);
  const head = `Line ${line}${turn > 1 ? `, turn ${turn},` : ''} begins with ${restores}.`;
  return [head, ...steps].map((text) => `${printable(text)}\n`).join('');
}
