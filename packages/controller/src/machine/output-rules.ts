import type { Setup } from '@burin/config-files';
import type { CoolantSwitch, OutputSwitch, Spindle, SpindleSpeed, SpindleSwitch } from '@burin/interpreter';
import type { ToolpathItem } from '@burin/planner';
import type { OutputChanges } from '@burin/signal-generator';
import { Refusal } from './procedure.js';
import type { Profile } from './profile.js';

export type SwitchAction = SpindleSwitch | SpindleSpeed | CoolantSwitch | OutputSwitch;

export const SPINDLE_CODES = { clockwise: 'M3', counterclockwise: 'M4', off: 'M5' } as const;
const COOLANT_CODES = { mist: 'M7', flood: 'M8', off: 'M9' } as const;

/** A setup that leaves out M5 or M9 still means them to undo these. */
const UNDOES: Readonly<Record<string, readonly string[]>> = { M5: ['M3', 'M4'], M9: ['M7', 'M8'] };

export function isSwitch(item: ToolpathItem): item is SwitchAction {
  const { kind } = item;
  return kind === 'spindle' || kind === 'spindle-speed' || kind === 'coolant' || kind === 'output';
}

export function codeOf(action: SwitchAction): string | undefined {
  if (action.kind === 'spindle') return SPINDLE_CODES[action.direction];
  if (action.kind === 'coolant') return COOLANT_CODES[action.coolant];
  return action.kind === 'output' ? action.code : undefined;
}

export function spindleAfter(action: SwitchAction, spindle: Spindle): Spindle {
  if (action.kind === 'spindle') return { direction: action.direction, speed: action.speed };
  return action.kind === 'spindle-speed' ? { direction: spindle.direction, speed: action.speed } : spindle;
}

export function switchAll(lines: readonly number[], on: boolean): OutputChanges {
  return Object.fromEntries(lines.map((line) => [line, on]));
}

export function entriesOf(changes: OutputChanges): [line: number, on: boolean][] {
  return Object.entries(changes).map(([line, on]) => [Number(line), on]);
}

export function changesOf(setup: Setup, code: string | undefined): OutputChanges {
  if (code === undefined) return {};
  const defined = setup.m_codes[code];
  if (!defined) return switchAll(linesOn(setup, UNDOES[code] ?? []), false);
  return Object.fromEntries(Object.entries(defined.outputs).map(([line, state]) => [line, state === 'on']));
}

/** The lines that any of these codes switches on. */
export function linesOn(setup: Setup, codes: readonly (string | undefined)[]): number[] {
  const outputs = codes.flatMap((code) => Object.entries((code && setup.m_codes[code]?.outputs) || {}));
  return outputs.flatMap(([line, state]) => (state === 'on' ? Number(line) : []));
}

/** The lines that cut as soon as they are on, so that they must stay off on the way to the work. */
export function torchLines(setup: Setup): number[] {
  const { mode, feed_move } = setup.automatic_m_codes;
  return linesOn(setup, ['M50', mode === 'full' ? feed_move : undefined]);
}

/** The part of `changes` that is not so already. */
export function realChanges(changes: OutputChanges, on: readonly number[]): OutputChanges {
  return Object.fromEntries(entriesOf(changes).filter(([line, wanted]) => wanted !== on.includes(line)));
}

export function linesAfter(changes: OutputChanges, on: readonly number[]): number[] {
  return [
    ...on.filter((line) => changes[line] === undefined),
    ...entriesOf(changes).flatMap(([line, is]) => (is ? line : [])),
  ];
}

/** The longest wait that any M-code asks for after switching one of these lines on. */
export function startUpSeconds(setup: Setup, changes: OutputChanges): number {
  const starts = (code: string): boolean => linesOn(setup, [code]).some((line) => changes[line]);
  const delays = Object.entries(setup.m_codes).map(([code, { delay_after }]) => (starts(code) ? delay_after : 0));
  return Math.max(0, ...delays);
}

/** Refuses changes that would complete a forbidden combination. */
export function checkInterlocks(profile: Profile, changes: OutputChanges, on: readonly number[]): void {
  const real = realChanges(changes, on);
  const after = linesAfter(real, on);
  for (const { never, description } of profile.setup.interlocks) {
    const states = Object.entries(never).map(([line, state]) => ({ line: Number(line), state }));
    const completed = states.every(({ line, state }) => after.includes(line) === (state === 'on'));
    if (!completed || states.every(({ line }) => real[line] === undefined)) continue;
    const combination = states.map(({ line, state }) => `${profile.outputName(line)} ${state}`).join(' with ');
    const other = states.find(({ line }) => real[line] === undefined);
    const wayOut = other
      ? `Switch output ${other.line} ${other.state === 'on' ? 'off' : 'on'} first.`
      : 'Correct the M-code in the setup.';
    throw new Refusal(
      'interlock',
      `An interlock forbids ${combination}${description && `: ${description}`}. ${wayOut}`,
    );
  }
}
