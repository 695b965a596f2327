import type { AxisSettings } from './types.js';

/** Pulses for one of the setup's units, or for one degree of a rotary axis. */
export function stepsPerUnit(axis: AxisSettings): number {
  const perTurn = axis.step_mode * axis.motor_resolution * axis.gear_ratio;
  return axis.type === 'rotary' ? perTurn / 360 : perTurn * axis.screw_thread;
}

/** In the setup's unit, or degrees, a second squared, whichever way the ramp was given. */
export function accelerationOf(axis: AxisSettings): number {
  return axis.acceleration ?? ((axis.ramping_rate ?? 0) * axis.step_mode) / stepsPerUnit(axis);
}
