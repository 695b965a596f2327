import { accelerationOf, type Setup } from '@burin/config-files';
import type { Axis } from '@burin/interpreter';
import type { AxisLimits, MotionLimits, TravelRange } from '@burin/planner';
import { axesOf, axisScale } from './files.js';

/** For an axis that the machine lacks. Nothing can command it, so any finite limits serve. */
const ABSENT_AXIS: AxisLimits = { maxSpeed: 100, acceleration: 500 };

function axisLimits(setup: Setup, name: Axis): AxisLimits {
  const axis = setup.axes[name];
  if (!axis) return ABSENT_AXIS;
  const scale = axisScale(setup, name);
  return {
    maxSpeed: (axis.max_feedrate * scale) / 60,
    acceleration: accelerationOf(axis) * scale,
    startStopSpeed: (axis.start_stop_feedrate * scale) / 60,
    directionChangeDelay: axis.direction_change_delay,
    backlash: setup.machine.backlash_compensation ? axis.backlash * scale : 0,
  };
}

/** What the planner may ask of each axis, in millimetres or degrees, and seconds. */
export function motionLimits(setup: Setup): MotionLimits {
  return { x: axisLimits(setup, 'x'), y: axisLimits(setup, 'y'), z: axisLimits(setup, 'z'), a: axisLimits(setup, 'a') };
}

/** The envelope in machine coordinates. It leaves out an axis with no length, and all of them without soft limits. */
export function travelOf(setup: Setup): Partial<Record<Axis, TravelRange>> {
  const travel: Partial<Record<Axis, TravelRange>> = {};
  if (!setup.machine.soft_limits) return travel;
  for (const [name, { length, home_end }] of axesOf(setup)) {
    if (length === undefined) continue;
    const size = length * axisScale(setup, name);
    travel[name] = home_end === 'positive' ? { min: -size, max: 0 } : { min: 0, max: size };
  }
  return travel;
}
