import type { Spline } from './shape.js';
import { difference, magnitude, scaled, sum, unit, type Vector } from './transform.js';

export interface Ends {
  readonly closed: boolean;
  /** The direction at the first point. Where it is absent or zero, that end has no curvature. */
  readonly start?: Vector;
  readonly end?: Vector;
}

/** Each sweep at least halves the error, so this many reach the precision of a double. */
const SWEEPS = 52;
const SAME_POINT = 1e-10;

/** The cubic spline through the points, parametrised by chord length, which is how CAD programs draw fit points. */
export function splineThrough(fitPoints: readonly Vector[], ends: Ends): Spline | undefined {
  const route = ends.closed ? [...fitPoints, ...fitPoints.slice(0, 1)] : fitPoints;
  const stops = route.filter((point, at) => at === 0 || magnitude(difference(point, route[at - 1])) > SAME_POINT);
  if (stops.length < 2) return undefined;
  const chords = stops.slice(1).map((stop, index) => difference(stop, stops[index]));
  const slopes = solveSlopes(chords, ends);
  const points = [stops[0]];
  const knots = [0, 0, 0, 0];
  for (const [index, chord] of chords.entries()) {
    const third = magnitude(chord) / 3;
    const [from, to] = [stops[index], stops[index + 1]];
    points.push(sum(from, scaled(slopes[index], third)), difference(to, scaled(slopes[index + 1], third)), to);
    knots.push(index + 1, index + 1, index + 1);
  }
  knots.push(chords.length);
  return { kind: 'spline', degree: 3, points, knots, weights: points.map(() => 1) };
}

/**
 * The derivative at each point that makes curvature continuous. The equations are diagonally dominant, so relaxation
 * solves the open and the closed case alike.
 */
function solveSlopes(chords: readonly Vector[], { closed, start, end }: Ends): Vector[] {
  const last = chords.length;
  const lengths = chords.map(magnitude);
  const directions = chords.map(unit);
  const slopes = [...directions, directions[last - 1]];
  const pull = (chord: number, farEnd: number): Vector => difference(scaled(directions[chord], 3), slopes[farEnd]);
  const joint = (before: number, after: number): Vector => {
    const share = lengths[after] / (lengths[before] + lengths[after]);
    return sum(scaled(pull(before, before), share / 2), scaled(pull(after, after + 1), (1 - share) / 2));
  };
  const given = (tangent?: Vector): Vector | undefined =>
    tangent && magnitude(tangent) > 0 ? unit(tangent) : undefined;
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    slopes[0] = given(start) ?? (closed ? joint(last - 1, 0) : scaled(pull(0, 1), 0.5));
    for (let index = 1; index < last; index++) slopes[index] = joint(index - 1, index);
    slopes[last] = given(end) ?? (closed ? slopes[0] : scaled(pull(last - 1, last - 1), 0.5));
  }
  return slopes;
}
