/**
 * Look-ahead timing of lines, arcs and threads under the limits of each axis. It knows no G-code.
 * @module
 */
export { Estimator, type EstimatorOptions } from './estimator.js';
export { defaultLimits } from './limits.js';
export { MotionPlanner } from './motion-planner.js';
export { Tracer, type TracerOptions } from './tracer.js';
export type { AxisLimits, Motion, MotionLimits, MotionSample, SpindlePhase, WithoutOrigin } from './types.js';
