import { PlainWords } from '@burin/gcode-parser';
import { axisLettersOf } from './codes/target.js';
import { WordClaims } from './codes/words.js';
import type { Axis, Command, Origin, Point } from './commands.js';
import { defaultMachine, defaultModes, defaultWork, MM_PER_INCH, withDefaults, ZERO } from './defaults.js';
import { type Finding, fail, shown } from './fault.js';
import type { MachineDescription } from './machine.js';
import { totalOffset } from './offsets.js';
import { DEFAULT_LIMITS, type InterpreterLimits, type InterpreterOptions } from './options.js';
import type { State } from './state.js';
import type { Modes, WorkState } from './work-state.js';

/** What a line leaves for the sequencer to do. */
export type Transfer =
  | { readonly kind: 'call'; readonly name: string; readonly repeats: number }
  | { readonly kind: 'macro'; readonly code: string }
  | { readonly kind: 'end'; readonly restart: boolean }
  | { readonly kind: 'return' | 'probe' | 'home' };

/** The state of the machine as the program sees it, and the line in hand. Codes and expressions act on this. */
export class Control {
  machine = defaultMachine;
  /** The mask of the letters of its axes. */
  axisLetters = 0;
  readonly limits: InterpreterLimits;
  readonly state: State;
  readonly words = new PlainWords();
  readonly claims = new WordClaims(this.words);
  /** The text after M00, M01, M100 or M101. */
  message = '';
  /** What the P of M98 names. */
  subroutine: string | undefined;
  origin: Origin = { file: '', line: 1, block: 0, caller: undefined };
  /** The M-code whose macro is running. */
  macro: string | undefined;
  /** What the line in hand has given so far. Nothing leaves until all of it has been found right. */
  commands: Command[] = [];
  warnings: Finding[] = [];
  transfer: Transfer | undefined;
  /** Where its move would end, so that checking can go on from there if the line is refused. */
  intendedEnd: Point | undefined;

  constructor(readonly options: InterpreterOptions) {
    this.setMachine(options.machine);
    this.limits = withDefaults(DEFAULT_LIMITS, options.limits);
    this.state = startState(options, this.machine);
  }

  /** Millimetres in the unit in force. */
  get scale(): number {
    return this.state.modes.units === 'in' ? MM_PER_INCH : 1;
  }

  /** Millimetres that the tool moves for each unit of an X word. */
  get scaleOfX(): number {
    return this.state.modes.diameterMode ? this.scale / 2 : this.scale;
  }

  get scaleOfFourth(): number {
    return this.machine.fourthAxis === 'linear' ? this.scale : 1;
  }

  get tolerance(): number {
    return this.state.tolerance ?? this.machine.pathTolerance;
  }

  /** A length in millimetres as the program would write it. */
  length(millimetres: number): string {
    return `${shown(Number((millimetres / this.scale).toFixed(5)))} ${this.state.modes.units}`;
  }

  setMachine(changes: Partial<MachineDescription> | undefined): void {
    this.machine = withDefaults(this.machine, changes);
    this.axisLetters = axisLettersOf(this.machine);
  }

  setModes(changes: Partial<Modes>): void {
    const { state } = this;
    state.modes = changed(state.modes, changes);
    if (changes.localOffset) state.offset = totalOffset(state.work, state.modes);
  }

  setWork(changes: Partial<WorkState>): void {
    const { state } = this;
    state.work = changed(state.work, changes);
    state.offset = totalOffset(state.work, state.modes);
  }

  emit(command: Command): void {
    this.announce();
    this.commands.push(command);
  }

  /** Gives a `state` command if modes or work have changed since the last. */
  announce(): void {
    const { state } = this;
    if (state.modes === state.announcedModes && state.work === state.announcedWork) return;
    state.announcedModes = state.modes;
    state.announcedWork = state.work;
    this.commands.push({ kind: 'state', origin: this.origin, modes: state.modes, work: state.work });
  }

  /** Gives a `state` command for a G92, even for one that leaves the zero where it was. */
  announceZero(zeroedAxes: readonly Axis[]): void {
    const { modes, work } = this.state;
    this.state.announcedWork = work;
    this.commands.push({ kind: 'state', origin: this.origin, modes, work, zeroedAxes });
  }

  warn(finding: Finding): void {
    this.warnings.push(finding);
  }

  /** An error on a real board, and a warning anywhere else. */
  refuseOnRealBoard(finding: Finding): void {
    if (this.options.realBoard) fail(finding);
    this.warn(finding);
  }

  needMachineZero(code: string): void {
    if (this.state.machineZeroKnown) return;
    this.refuseOnRealBoard({
      code: 'no-machine-zero',
      message: `${code} needs machine zero, which is not set.`,
      remedy: 'Home the machine, or set machine zero by hand.',
      at: code,
    });
  }
}

/** Keeps the same object where nothing differs, since identity is how a change is noticed. */
function changed<T extends object>(before: T, changes: Partial<T>): T {
  for (const key in changes) {
    if (changes[key] !== before[key]) return { ...before, ...changes };
  }
  return before;
}

function startState(options: InterpreterOptions, machine: MachineDescription): State {
  const modes = { ...defaultModes, units: machine.units };
  const work = withDefaults(defaultWork, options.work);
  const { x, y, z, a } = options.position ?? ZERO;
  return {
    modes,
    motion: 'G0',
    cycle: undefined,
    feed: 0,
    feedWord: 0,
    tolerance: undefined,
    absoluteCentres: false,
    compensationRadius: 0,
    work,
    position: { x, y, z, a },
    offset: totalOffset(work, modes),
    spindle: options.spindle ?? { direction: 'off', speed: 0 },
    nextTool: 0,
    changingTo: undefined,
    tipBeforeReference: undefined,
    isBesidePath: false,
    probed: undefined,
    saved: [],
    machineZeroKnown: options.machineZeroKnown ?? true,
    unitsSettled: options.typed ?? false,
    announcedModes: undefined,
    announcedWork: undefined,
  };
}
