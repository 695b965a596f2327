import type { Setup } from '@burin/config-files';
import type { CoolantSwitch, OutputSwitch, Spindle, SpindleSpeed, SpindleSwitch } from '@burin/interpreter';
import type { ToolpathItem } from '@burin/planner';
import type { OutputChanges } from '@burin/signal-generator';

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

/** M50, and whatever else switches on a line of the torch. */
export function torchCodes(setup: Setup): string[] {
  const torch = torchLines(setup);
  const lights = (code: string): boolean => linesOn(setup, [code]).some((line) => torch.includes(line));
  return Object.keys(setup.m_codes).filter((code) => code === 'M50' || lights(code));
}

/** The codes that the end of a program runs, in order. */
export function endCodes({ automatic_m_codes: { mode, other_times }, machine }: Setup): string[] {
  return [...(mode === 'full' && other_times ? [other_times] : []), ...machine.stop, 'M5', 'M9'];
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
