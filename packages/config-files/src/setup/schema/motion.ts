import {
  choice,
  type Field,
  flag,
  integer,
  list,
  Measures,
  NOT_NEGATIVE,
  number,
  oneOf,
  optional,
  or,
  POSITIVE,
  type Shape,
  seconds,
  section,
  table,
} from '../../fields.js';
import type { AxisName, AxisSettings, HomingSettings, JogRates, MotionSettings, Setup } from '../types.js';
import { DIRECTIONS, MOTOR_LINES } from './common.js';
import type { Variant } from './variant.js';

type Part<Key extends keyof AxisSettings> = Shape<Pick<AxisSettings, Key>>;

/** Where no ramp is given. */
export function defaultAcceleration(measures: Measures): number {
  return measures.pick(500, 20, 900);
}

function drive(m: Measures): Part<'step_mode' | 'motor_resolution' | 'gear_ratio' | 'screw_thread'> {
  return {
    step_mode: or(number('Pulses for each full step, as set on the motor driver.', { min: 1, max: 1024 }), 8),
    motor_resolution: or(number('Full steps in one turn of the motor.', { min: 1, max: 1e6 }), 200),
    gear_ratio: or(number('Turns of the motor for one turn of the screw, pinion or rotary table.', POSITIVE), 1),
    screw_thread: or(
      number('Turns of the screw or pinion for one unit of travel. A rotary axis has none.', POSITIVE, {
        unit: `turns/${m.unit}`,
      }),
      m.pick(0.2, 5, 1 / 360),
    ),
  };
}

function rates(
  m: Measures,
): Part<
  'max_feedrate' | 'start_stop_feedrate' | 'ramping_rate' | 'acceleration' | 'direction_change_delay' | 'backlash'
> {
  return {
    max_feedrate: or(m.rate('The top speed, and the speed of rapids.'), m.pick(6000, 240, 10800)),
    start_stop_feedrate: or(m.rate('The change of speed that the motor follows with no ramp.', NOT_NEGATIVE), 0),
    ramping_rate: optional(
      number('The ramp, counted at the motor. Give this or acceleration.', { min: 0.001, max: 1e9 }, RAMP_NOTES),
    ),
    acceleration: optional(m.acceleration('The ramp, counted at the axis. Give this or ramping_rate.')),
    direction_change_delay: or(seconds('A wait before the axis reverses.', { min: 0, max: 10 }), 0),
    backlash: or(m.length('Play that the motor takes up at each reversal.', NOT_NEGATIVE), 0),
  };
}

const RAMP_NOTES = { unit: 'full steps/s²' };

function homing(m: Measures): Part<'length' | 'home_offset' | 'homing_rate' | 'homing_tolerance'> {
  return {
    length: optional(m.length('The travel, from machine zero away from the home end.', POSITIVE)),
    home_offset: or(
      m.length('How far the axis backs off from its home switch to machine zero.', NOT_NEGATIVE),
      m.pick(2, 0.1, 0),
    ),
    homing_rate: or(m.rate('The speed at which it seeks its home switch.'), m.pick(600, 24, 1080)),
    homing_tolerance: or(
      m.length('How far a new machine zero may lie from the last one.', NOT_NEGATIVE),
      m.pick(0.05, 0.002, 0.1),
    ),
  };
}

/** The keys whose defaults depend on which axis it is. The axis that draws the tool back homes and moves first. */
function role(
  name: AxisName,
  variant: Variant,
): Part<'type' | 'home_end' | 'home_order' | 'motor_line' | 'interpolate'> {
  const retracts = name === (variant.machine === 'lathe' ? 'x' : 'z');
  return {
    type: choice(
      'Only the fourth axis can be rotary. Programs call it A if it is, and W if it is linear.',
      name === 'a' ? ['rotary', 'linear'] : ['linear'],
    ),
    home_end: or(
      oneOf('The end of the travel at which machine zero lies.', DIRECTIONS),
      retracts || name === 'z' ? 'positive' : 'negative',
    ),
    home_order: or(integer('Lower numbers home first.', { min: 1, max: 4 }), retracts ? 1 : name === 'a' ? 3 : 2),
    motor_line: or(integer("The board's motor line that drives it.", MOTOR_LINES), 'xyza'.indexOf(name) + 1),
    interpolate: flag('Moves together with the others in a point move, G28, G29 and G30.', !retracts && name !== 'a'),
  };
}

export function axesSchema(variant: Variant): Field<Setup['axes']> {
  const motors: Part<'motor_direction' | 'second_motor_line' | 'second_motor_direction'> = {
    motor_direction: choice('Change it if the axis moves the wrong way.', DIRECTIONS),
    second_motor_line: optional(integer('The line of a second motor that moves with the first.', MOTOR_LINES)),
    second_motor_direction: choice('The direction of that second motor.', DIRECTIONS),
  };
  const measured = (m: Measures): Omit<Shape<AxisSettings>, keyof typeof motors | keyof ReturnType<typeof role>> => ({
    ...drive(m),
    ...rates(m),
    ...homing(m),
  });
  const linear = measured(new Measures(variant.units));
  const fourth = variant.fourthAxis === 'rotary' ? measured(new Measures('deg')) : linear;
  const axis = (name: AxisName, description: string): Field<AxisSettings | undefined> => {
    const { type, ...rest } = role(name, variant);
    return optional(
      table<AxisSettings>(description, { type, ...(name === 'a' ? fourth : linear), ...rest, ...motors }),
    );
  };
  return section<Setup['axes']>('The machine has the axes that are named here.', {
    x: axis('x', 'The X axis.'),
    y: axis('y', 'The Y axis.'),
    z: axis('z', 'The Z axis.'),
    a: axis('a', 'The fourth axis.'),
  });
}

function jogRates(description: string, m: Measures): Field<JogRates> {
  return section<JogRates>(description, {
    slow: or(m.rate('The slow rate.'), m.pick(60, 2, 90)),
    medium: or(m.rate('The medium rate.'), m.pick(600, 24, 900)),
    fast: or(m.rate('The fast rate.'), m.pick(3000, 120, 3600)),
  });
}

function jogDistances(description: string, m: Measures): Field<readonly number[]> {
  const fallback = m.pick([0.01, 0.1, 1, 10], [0.001, 0.01, 0.1, 1], [0.1, 1, 10, 90]);
  return or(list(description, m.length('A distance.', POSITIVE)), fallback);
}

export function motionSchema(m: Measures): Field<MotionSettings> {
  const degrees = new Measures('deg');
  return section<MotionSettings>('Contouring, jogging and point moves.', {
    path_tolerance: or(
      m.length('How far continuous contouring may leave the path. At 0 every move ends at rest.', NOT_NEGATIVE),
      m.pick(0.02, 0.0008),
    ),
    jog_rates: jogRates('Jog rates of linear axes.', m),
    rotary_jog_rates: jogRates('Jog rates of a rotary axis.', degrees),
    jog_distances: jogDistances('The distances offered for jogging a linear axis.', m),
    rotary_jog_distances: jogDistances('The distances offered for jogging a rotary axis.', degrees),
    point_feedrate: or(m.rate('The feedrate first offered for a point move.'), m.pick(600, 24)),
    rotary_point_feedrate: or(degrees.rate('The same for a point move that turns the rotary axis.'), 900),
  });
}

export function homingSchema(): Field<HomingSettings> {
  return section<HomingSettings>('What happens when a machine that has a machine zero homes again.', {
    max_attempts: or(integer('How often it homes while trying to come within tolerance.', { min: 1, max: 100 }), 1),
    hide_results: flag('Reports no discrepancy within tolerance when the operator homes.', false),
    hide_g27_results: flag('Reports no discrepancy within tolerance after G27.', true),
    reset_zero: flag('Takes the new machine zero without asking if it is within tolerance. G27 always does.', true),
  });
}
