import type { Diagnostic, Source } from '@burin/gcode-parser';
import { type Command, DiagnosticList, Interpreter } from '@burin/interpreter';
import { createToolpath } from '../create-toolpath.js';
import { goesNowhere, placesAxes } from '../geometry.js';
import { isMove, type Stage, type ToolpathItem } from '../toolpath.js';
import type { ProgramOptions } from './options.js';
import { SpindleWatch } from './spindle-watch.js';
import { Survey, type ToolpathSummary } from './survey.js';
import { ThreadWatch } from './thread-watch.js';
import { TravelWatch } from './travel-watch.js';

/** A program as text, as the bytes of a file, or as a source that is read piece by piece. */
export type ProgramSource = Source | string | Uint8Array;

/** What one pass over a program finds. */
export interface CheckResult extends ToolpathSummary {
  /** True where there is no error. Otherwise the toolpath must not be run. */
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
  /** How many more there were than the limit keeps. */
  readonly omittedDiagnostics: number;
}

/** The options of a walk, and who hears of the toolpath as it is made. */
export interface WalkOptions extends ProgramOptions {
  /** Hears of each item of the toolpath, in order. */
  readonly onItem?: ((item: ToolpathItem) => void) | undefined;
}

/** One offline pass over a program, from text to checked toolpath, that a host can take a slice at a time. */
export class ProgramWalk {
  private readonly diagnostics: DiagnosticList;
  private readonly interpreter: Interpreter;
  private readonly toolpath: Stage<Command>;
  private readonly survey = new Survey();
  private readonly spindle: SpindleWatch;
  private readonly threads: ThreadWatch | undefined;
  private readonly travel: TravelWatch | undefined;
  private readonly onItem: WalkOptions['onItem'];
  private done = false;

  constructor(source: ProgramSource, options: WalkOptions = {}) {
    this.diagnostics = new DiagnosticList(options.limits?.diagnostics);
    const onDiagnostic = (diagnostic: Diagnostic): void => this.diagnostics.add(diagnostic);
    const toolpath = createToolpath({
      ...options,
      onDiagnostic,
      hasFailed: () => !this.ok,
      onItem: (item) => this.take(item),
    });
    const onCommand = (command: Command): void => toolpath.push(command);
    this.toolpath = toolpath;
    this.onItem = options.onItem;
    this.spindle = new SpindleWatch(options, onDiagnostic);
    this.threads = options.motionLimits && new ThreadWatch(options.motionLimits, onDiagnostic);
    this.travel = options.travel && new TravelWatch(options);
    this.interpreter = new Interpreter(source, { ...options, offline: true, onCommand, onDiagnostic });
  }

  /** How much of the program has been read, from 0 to 1. */
  get progress(): number {
    return this.done ? 1 : this.interpreter.progress;
  }

  /** False from the first error on; already when `onItem` hears of the item at fault. */
  get ok(): boolean {
    return this.diagnostics.errors === 0 && !this.threads?.isFaulty;
  }

  /** Runs up to `maxLines` more lines, or all that are left. True once the walk is over. */
  advance(maxLines?: number): boolean {
    if (this.done || this.interpreter.run(maxLines) === 'running') return this.done;
    this.done = true;
    this.toolpath.end();
    this.threads?.end();
    this.travel?.report(this.survey.summary().units, (diagnostic) => this.diagnostics.add(diagnostic));
    return true;
  }

  /** What has been found so far; all of it once `advance` has given true. */
  result(): CheckResult {
    const { items, omitted } = this.diagnostics;
    return { ok: this.ok, diagnostics: items, omittedDiagnostics: omitted, ...this.survey.summary() };
  }

  private take(item: ToolpathItem): void {
    if (isMove(item)) {
      const isIdle = placesAxes(item) && goesNowhere(item);
      if (!isIdle) this.survey.addMove(item);
      if (item.kind === 'thread') this.threads?.addPass(item);
      if (!isIdle) this.spindle.addMove(item);
      if (!isIdle || item.machineAxes) this.travel?.addMove(item);
    } else if (item.kind === 'state') {
      this.survey.setState(item.modes.units, item.work.tool);
      this.travel?.setState(item);
    } else if (item.kind !== 'probe' && item.kind !== 'home') {
      if (item.kind === 'tool-change') this.survey.addTool(item.tool);
      this.spindle.addAction(item);
    }
    this.onItem?.(item);
  }
}

/** Finds all that can be wrong with a program in one pass, and measures its toolpath. Its memory stays flat. */
export function checkProgram(source: ProgramSource, options: WalkOptions = {}): CheckResult {
  const walk = new ProgramWalk(source, options);
  walk.advance();
  return walk.result();
}
