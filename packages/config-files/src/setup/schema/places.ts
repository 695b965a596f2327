import {
  choice,
  type Field,
  keyed,
  list,
  type Measures,
  numbered,
  numbersUpTo,
  oneOf,
  optional,
  or,
  type Shape,
  SIGNED,
  table,
} from '../../fields.js';
import type { FixtureOffset, Position, ReferencePoint, Setup, UserPoint } from '../types.js';
import { label } from './common.js';

export function positionShape(m: Measures, fourth: Measures): Shape<Position> {
  return {
    x: m.coordinate('X.'),
    y: m.coordinate('Y.'),
    z: m.coordinate('Z.'),
    a: fourth.coordinate('The fourth axis.'),
  };
}

export function referencePointsSchema(position: Shape<Position>): Field<Setup['reference_points']> {
  const point = table<ReferencePoint>('A reference point.', {
    description: label('Its name.'),
    coordinates: choice('The coordinates in which it is given.', ['machine', 'program']),
    ...position,
  });
  return numbered('Point 1 is that of G28, and 2 to 20 are those of G30.', 20, point);
}

export function fixtureOffsetsSchema(position: Shape<Position>): Field<Setup['fixture_offsets']> {
  const names = oneOf('G54 to G59, or P1 to P100', [
    'G54',
    'G55',
    'G56',
    'G57',
    'G58',
    'G59',
    ...numbersUpTo(100, 'P'),
  ]);
  const offset = table<FixtureOffset>('The machine position of a program zero.', {
    description: label('Its name.'),
    ...position,
  });
  return keyed('G54 to G59, and P1 to P100 for G54.1.', names, offset);
}

export function pointsSchema(m: Measures, fourth: Measures): Field<readonly UserPoint[]> {
  const point = table<UserPoint>('A point. An axis that is left out does not move.', {
    description: label('Its name.'),
    coordinates: choice('The coordinates in which it is given.', ['machine', 'program', 'relative', 'incremental']),
    x: optional(m.length('X.', SIGNED)),
    y: optional(m.length('Y.', SIGNED)),
    z: optional(m.length('Z.', SIGNED)),
    a: optional(fourth.length('The fourth axis.', SIGNED)),
  });
  return or(list('Points of your own, offered after the standard ones.', point), []);
}
