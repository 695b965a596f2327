export {
  type CompensatedCommand,
  type CompensationLimits,
  type CompensationOptions,
  type CompensationSettings,
  CompensationStage,
} from './compensation/stage.js';
export { createToolpath, type ToolpathLimits, type ToolpathOptions } from './create-toolpath.js';
export { type DrillingOptions, DrillingStage } from './cycles/drilling.js';
export type { CycleLimits } from './cycles/move-limit.js';
export { type ThreadingOptions, type ThreadingSettings, ThreadingStage } from './cycles/threading.js';
export { type Bounds, boundsOf, moveFrom, moveLength, pointAt, polylineOf } from './geometry.js';
export { Flattener, type FlattenOptions } from './output/flattener.js';
export { type MoveRecord, toMoveRecord } from './output/move-record.js';
export { type PlotOptions, type PlotView, SvgPlot } from './output/svg-plot.js';
export { MotionFeed, type MotionTaker } from './program/motion-feed.js';
export type { ProgramLimits, ProgramOptions, SwitchSeconds, TravelRange } from './program/options.js';
export {
  type EstimateResult,
  estimateProgram,
  type PlanResult,
  planProgram,
  type TraceOptions,
  traceProgram,
} from './program/plan.js';
export { RunTimer, type ToolTime } from './program/run-timer.js';
export type { ToolpathSummary } from './program/survey.js';
export { type CheckResult, checkProgram, type ProgramSource, ProgramWalk, type WalkOptions } from './program/walk.js';
export * from './timing/index.js';
export {
  isMove,
  type Sink,
  type Stage,
  type ThreadMove,
  type ToolpathItem,
  type ToolpathMove,
} from './toolpath.js';
