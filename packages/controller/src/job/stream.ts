import {
  type Command,
  type Diagnostic,
  Interpreter,
  type InterpreterOptions,
  type Origin,
  type Point,
  type Source,
} from '@burin/interpreter';
import { createToolpath, isMove, type Stage, type ToolpathItem } from '@burin/planner';
import { clampTo } from '../machine/guards.js';
import type { Procedure } from '../machine/procedure.js';
import type { Rig } from '../machine/rig.js';
import { Queue } from './queue.js';
import { type Amendment, type Answer, amended, type RunRecord } from './record.js';
import { raisedTo } from './tool-floor.js';

/** Few enough that an update takes a millisecond or two. */
export const LINES_PER_SLICE = 1000;

/** A program, or a typed line with the modes that it inherits. */
export interface Script {
  readonly source: Source | string;
  readonly options: Pick<InterpreterOptions, 'includes' | 'extensions' | 'typed' | 'inherit'>;
}

/** One item of a toolpath on its way to the machine. */
export interface Step {
  readonly item: ToolpathItem;
  /** Where the tool stands before it. */
  readonly from: Point;
  /** How many items of its kind its line gave before it. With the block, this finds it again in a replay. */
  readonly ordinal: number;
  /** How much of a move or a dwell was done before it was taken back from the board, from 0 to 1. */
  done: number;
}

/** Reads a program ahead of the machine, as far as it is asked to. Nothing that follows an error comes out. */
export class Stream {
  readonly steps = new Queue<Step>();
  readonly interpreter: Interpreter;
  /** The first error. It stands after all the steps. */
  error: Diagnostic | undefined;
  onWarning: ((warning: Diagnostic) => void) | undefined;

  private readonly toolpath: Stage<Command>;
  private readonly amendments: Amendment[];
  private readonly ordinals = new Map<ToolpathItem['kind'], number>();
  private state: 'running' | 'waiting' | 'done' = 'running';
  private block = 0;
  private here: Point;

  constructor(
    private readonly rig: Rig,
    { source, options }: Script,
    { start, amendments }: RunRecord,
    onLine?: (origin: Origin) => void,
  ) {
    const onDiagnostic = (diagnostic: Diagnostic): void => {
      if (diagnostic.severity === 'error') this.error ??= diagnostic;
      else this.onWarning?.(diagnostic);
    };
    this.amendments = [...amendments];
    this.here = start.position;
    this.toolpath = createToolpath({ ...rig.profile.options, onDiagnostic, onItem: (item) => this.take(item) });
    this.interpreter = new Interpreter(source, {
      ...rig.profile.options,
      ...options,
      machine: { ...rig.profile.machine, ...start.tables, runOptionalLines: start.optionalLines },
      work: start.work,
      position: start.position,
      spindle: start.spindle,
      machineZeroKnown: start.homed,
      offline: rig.kind === 'offline',
      realBoard: rig.kind === 'port',
      whileRunning: true,
      onCommand: (command) => this.toolpath.push(command),
      onDiagnostic,
      onLine,
    });
  }

  /** False at the end, at an error, and while a request is unanswered. */
  get canRead(): boolean {
    return this.state === 'running' && !this.error;
  }

  /** Reads one slice, and stops before the line that an amendment is for. */
  read(): void {
    const { interpreter } = this;
    let next = this.amendments[0];
    for (; next && next.block <= interpreter.block + 1; next = this.amendments[0]) {
      this.amend(next);
      this.amendments.shift();
    }
    this.state = interpreter.run(Math.min(LINES_PER_SLICE, (next?.block ?? Infinity) - 1 - interpreter.block));
    if (this.state === 'done') this.toolpath.end();
  }

  /** Reads until there is a step, and gives it. Nothing means the end or an error. */
  *next(): Procedure<Step | undefined> {
    for (let slices = 0; this.steps.length === 0 && this.canRead; slices += 1) {
      if (slices > 0) yield 'computing';
      this.read();
    }
    return this.steps.at(0);
  }

  answer({ contact, position, work }: Answer): void {
    this.here = position;
    this.interpreter.answer(contact);
    this.interpreter.amend(work ? { work, position } : { position });
    this.state = 'running';
  }

  /** The program position is kept, except that a tool parked at the end of its travel cannot shift past it. */
  private amend(amendment: Amendment): void {
    const { interpreter } = this;
    interpreter.amend({ work: amended(interpreter.work, amendment), machine: amendment.tables });
    this.here = clampTo(this.rig.envelope, raisedTo(amendment.floor, interpreter.position));
    interpreter.amend({ position: this.here });
  }

  private take(item: ToolpathItem): void {
    if (this.error) return;
    if (item.origin.block !== this.block) this.ordinals.clear();
    this.block = item.origin.block;
    const ordinal = this.ordinals.get(item.kind) ?? 0;
    this.ordinals.set(item.kind, ordinal + 1);
    this.steps.push({ item, ordinal, from: isMove(item) ? item.from : this.here, done: 0 });
    if (isMove(item)) this.here = item.to;
  }
}
