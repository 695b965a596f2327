import { type Source, toSource } from '@burin/gcode-parser';
import type { Frame } from './call-stack.js';
import type { Checkpoint } from './checkpoint.js';
import { touch } from './codes/straight.js';
import type { Origin, Point, Spindle } from './commands.js';
import { Control } from './control.js';
import { PLANE_AXES } from './defaults.js';
import { CANCELLED } from './fault.js';
import { Program } from './load/program.js';
import type { MachineDescription } from './machine.js';
import type { StoredVariable } from './macros/variables.js';
import { add, samePoint, subtract } from './offsets.js';
import type { InterpreterOptions } from './options.js';
import { Reporter } from './reporter.js';
import { type Phase, Sequencer } from './sequencer.js';
import { modalPart, type State } from './state.js';
import type { Modes, WorkState } from './work-state.js';

/** `waiting` is after a `probe` or `home` request, until it is answered. */
export type InterpreterStatus = 'running' | 'waiting' | 'done';

/** What the world has changed between two lines. */
export interface Amendment {
  /** The fields that differ. A tool offset is not looked up again: give it, from `toolOffsetFor`. */
  readonly work?: Partial<WorkState> | undefined;
  /** The fields that differ. */
  readonly machine?: Partial<MachineDescription> | undefined;
  /** Where the machine is. Without it the program position is kept, so the machine position shifts with the offsets. */
  readonly position?: Point | undefined;
}

interface Details {
  readonly state: State;
  readonly origin: Origin;
  readonly phase: Phase;
  readonly frames: readonly Frame[];
  readonly repeatedLines: number;
  readonly variables: readonly StoredVariable[];
}

const LINES_BETWEEN_CANCEL_CHECKS = 1024;

/**
 * Runs a program a line at a time, and gives its commands in machine millimetres. The program is loaded when it is first
 * needed, so no callback is called during construction. A faulty program gives diagnostics, never an exception.
 */
export class Interpreter {
  private readonly control: Control;
  private readonly program: Program;
  private loaded: Sequencer | undefined;

  constructor(source: Source | string | Uint8Array, options: InterpreterOptions = {}) {
    this.control = new Control(options);
    const reporter = new Reporter(options.onDiagnostic, this.control.limits.errors);
    const readable = typeof source === 'object' && 'read' in source ? source : toSource(source);
    this.program = new Program(readable, this.control, reporter);
    this.control.origin = { file: readable.name, line: 1, block: 0, caller: undefined };
    if (options.inherit) this.inherit(options.inherit.details as Details);
  }

  /** How many lines have run. Those that hold no command do not count. */
  get block(): number {
    return this.loaded?.block ?? 0;
  }

  /** The line that ran last. */
  get origin(): Origin {
    return this.control.origin;
  }

  /** Where the commands so far end, in machine coordinates. */
  get position(): Point {
    return this.control.state.position;
  }

  /** Program zero and the tool, after the last line. */
  get work(): WorkState {
    return this.control.state.work;
  }

  /** The modes after the last line. */
  get modes(): Modes {
    return this.control.state.modes;
  }

  /** The spindle after the last line. */
  get spindle(): Spindle {
    return this.control.state.spindle;
  }

  /** In millimetres a minute, also under G95. It is 0 where there is none, and under G93. */
  get feedrate(): number {
    const { feed, modes, spindle } = this.control.state;
    return { 'per-minute': feed, 'per-revolution': feed * spindle.speed, 'inverse-time': 0 }[modes.feedMode];
  }

  /** How much of the main program's text has been passed, from 0 to 1. */
  get progress(): number {
    return this.loaded?.phase === 'done' ? 1 : (this.loaded?.stack.progress ?? 0);
  }

  /** Runs the next line that holds a command. */
  step(): InterpreterStatus {
    return this.run(1);
  }

  /** Runs until the end, a request, or that many lines. With 0 it only loads the program, and reports what that finds. */
  run(maxLines: number = Infinity): InterpreterStatus {
    const sequencer = this.sequencer();
    const { signal } = this.control.options;
    for (let count = 0; count < maxLines && sequencer.phase === 'running'; count++) {
      if (count % LINES_BETWEEN_CANCEL_CHECKS === 0 && signal?.aborted) sequencer.halt(CANCELLED);
      else sequencer.step();
    }
    return sequencer.phase === 'running' || sequencer.phase === 'done' ? sequencer.phase : 'waiting';
  }

  /** Answers a request with a machine position: where the probe tripped, or where homing ended. */
  answer({ x, y, z, a }: Point): void {
    const sequencer = this.sequencer();
    if (sequencer.phase === 'probe') touch(this.control, { x, y, z, a });
    else if (sequencer.phase === 'home') this.control.state.position = { x, y, z, a };
    else throw new Error('There is no request to answer.');
    sequencer.phase = 'running';
  }

  /** Tells of a change between lines. The next commands reflect it, and start with a `state` command. */
  amend({ work, machine, position }: Amendment): void {
    const { control } = this;
    const { state } = control;
    const before = state.offset;
    control.setMachine(machine);
    control.setWork(work ?? {});
    state.announcedWork = undefined;
    const shift = subtract(state.offset, before);
    if (state.cycle?.kind === 'drilling') {
      state.cycle = { ...state.cycle, initial: state.cycle.initial + shift[PLANE_AXES[state.cycle.plane][2]] };
    }
    if (position) state.position = { x: position.x, y: position.y, z: position.z, a: position.a };
    else if (!samePoint(before, state.offset)) state.position = add(state.position, shift);
  }

  /** The whole state between two lines. It is cheap enough to take at every line. */
  checkpoint(): Checkpoint {
    const { block, phase, stack, budget } = this.sequencer();
    const { state, origin } = this.control;
    const details: Details = {
      state: { ...state, announcedModes: undefined, announcedWork: undefined },
      origin,
      phase,
      frames: stack.share(),
      repeatedLines: budget.spent,
      variables: this.program.variables.share(),
    };
    return { block, position: state.position, work: state.work, modes: state.modes, details };
  }

  /** Goes back, or on, to a checkpoint of the same text. The machine description stays as it is now. */
  rewind(checkpoint: Checkpoint): void {
    const sequencer = this.sequencer();
    const { state, origin, phase, frames, repeatedLines, variables } = checkpoint.details as Details;
    this.program.variables.restore(variables);
    sequencer.stack.restore(frames);
    sequencer.budget.restore(repeatedLines);
    sequencer.block = checkpoint.block;
    sequencer.phase = phase;
    this.program.reporter.forget();
    this.control.origin = origin;
    // JSON leaves out what is undefined, so each field is set by name.
    const own = this.control.state;
    Object.assign(own, Object.fromEntries(Object.keys(own).map((key) => [key, undefined])), state);
  }

  private sequencer(): Sequencer {
    if (this.loaded) return this.loaded;
    this.program.load();
    const sequencer = new Sequencer(this.program, this.control);
    this.loaded = sequencer;
    const { options, state } = this.control;
    if (options.typed && state.modes.cutterCompensation !== 'off') {
      const message = 'A line cannot be typed while cutter compensation is on.';
      sequencer.halt({ code: 'typed-compensation', message, remedy: 'Let the contour finish, or reset the program.' });
    }
    return sequencer;
  }

  /** What the options say of the machine as it is now comes before what the earlier run left. */
  private inherit({ state: earlier, variables }: Details): void {
    const { control } = this;
    const { state, options } = control;
    const { nextTool, tipBeforeReference, probed, saved } = earlier;
    Object.assign(state, modalPart(earlier), { nextTool, tipBeforeReference, probed, saved, unitsSettled: true });
    if (!options.position) state.position = earlier.position;
    if (!options.spindle) state.spindle = earlier.spindle;
    control.setWork(options.work ? {} : earlier.work);
    this.program.variables.inherit(variables);
  }
}
