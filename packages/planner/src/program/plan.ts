import type { Point } from '@burin/interpreter';
import { defaultLimits, Tracer } from '../timing/index.js';
import type { Stage, ToolpathItem } from '../toolpath.js';
import { MotionFeed } from './motion-feed.js';
import type { ProgramOptions } from './options.js';
import { RunTimer, type ToolTime } from './run-timer.js';
import { type CheckResult, type ProgramSource, ProgramWalk, type WalkOptions } from './walk.js';

/** A check, and how long the run takes. */
export interface EstimateResult extends CheckResult {
  /** With ramps, dwells and delays, but without the operator's time. */
  readonly seconds: number;
  readonly byTool: readonly ToolTime[];
}

/** An estimate, and the toolpath itself. */
export interface PlanResult extends EstimateResult {
  readonly toolpath: ToolpathItem[];
}

/** How often to sample planned motion, and who takes the samples. */
export interface TraceOptions extends ProgramOptions {
  /** Seconds between samples. */
  readonly period: number;
  /** Hears of each sample, in machine coordinates. */
  readonly onSample: (seconds: number, position: Point) => void;
}

/** Checks a program and times it with the planner that would run it, up to any error. Its memory stays flat. */
export function estimateProgram(source: ProgramSource, options: WalkOptions = {}): EstimateResult {
  const timer = new RunTimer(options);
  const result = walkPlanning(source, options, timer);
  timer.end();
  return { ...result, seconds: timer.seconds, byTool: timer.byTool };
}

/** From text to typed moves, diagnostics and run time in one call. A faulty program gives diagnostics, never a throw. */
export function planProgram(source: ProgramSource, options: ProgramOptions = {}): PlanResult {
  const toolpath: ToolpathItem[] = [];
  return { ...estimateProgram(source, { ...options, onItem: (item) => void toolpath.push(item) }), toolpath };
}

/**
 * Checks a program and samples its planned position at each period, until one sample at or after the end. The motion
 * ends at the first error.
 */
export function traceProgram(source: ProgramSource, options: TraceOptions): CheckResult {
  const { period, onSample, position: start, motionLimits = defaultLimits } = options;
  const tracer = new Tracer(motionLimits, { start, period, onSample });
  const result = walkPlanning(source, options, new MotionFeed(tracer, options));
  tracer.end();
  return result;
}

/** After an error a toolpath may have gaps, or threads that no plan can hold, so the planner gets no more of it. */
function walkPlanning(
  source: ProgramSource,
  options: WalkOptions,
  planner: Pick<Stage<ToolpathItem>, 'push'>,
): CheckResult {
  const onItem = (item: ToolpathItem): void => {
    if (walk.ok) planner.push(item);
    options.onItem?.(item);
  };
  const walk = new ProgramWalk(source, { ...options, motionLimits: options.motionLimits ?? defaultLimits, onItem });
  walk.advance();
  return walk.result();
}
