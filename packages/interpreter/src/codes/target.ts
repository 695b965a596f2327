import type { Axis, Point } from '../commands.js';
import type { Control } from '../control.js';
import { AXES } from '../defaults.js';
import { fail } from '../fault.js';
import type { MachineDescription } from '../machine.js';
import { AXIS_LETTERS, firstOf, indexOf, maskOf } from './words.js';

const [X, Y, Z, A, W] = /* @__PURE__ */ Array.from('XYZAW', indexOf);

/** Increments are summed on this grid, so that a million of them add up as they would on paper. */
const GRID_PER_MM = 1e10;
/** A rotary axis may wind on for many turns: this many degrees for each millimetre of the coordinate limit. */
const DEGREES_PER_MM = 1000;

function letterOf(axis: Axis, machine: MachineDescription): string {
  return axis === 'a' && machine.fourthAxis === 'linear' ? 'W' : axis.toUpperCase();
}

/** The mask of the letters of a machine's axes. */
export function axisLettersOf(machine: MachineDescription): number {
  return maskOf(machine.axes.map((axis) => letterOf(axis, machine)).join(''));
}

export function hasAxisWords({ claims }: Control): boolean {
  return (claims.unclaimed & AXIS_LETTERS) !== 0;
}

/** Takes the line's axis words, and gives their mask. */
export function takeAxisWords({ claims, axisLetters, machine }: Control): number {
  const named = claims.takeAll(AXIS_LETTERS);
  if ((named & ~axisLetters) === 0) return named;
  const letter = firstOf(named & ~axisLetters);
  const others = machine.axes.map((axis) => letterOf(axis, machine)).join(', ');
  const fanuc = letter === 'W' && machine.type === 'lathe' ? ' On a Fanuc lathe, W is a step in Z.' : '';
  return fail({
    code: 'no-such-axis',
    message: `${claims.written(letter)} is for an axis that this machine does not have.${fanuc}`,
    remedy: `Its axes are ${others}. Remove the word, or add the axis to the setup.`,
    at: letter,
  });
}

export function axesIn(named: number, machine: MachineDescription): Axis[] {
  return AXES.filter((axis) => (named & maskOf(letterOf(axis, machine))) !== 0);
}

/** Every set of axes, by a mask with X as its lowest bit, so that marking a move allocates nothing. */
const AXIS_SETS = /* @__PURE__ */ Array.from({ length: 16 }, (_, mask) => AXES.filter((_, bit) => mask & (1 << bit)));

/** The `namedAxes` of a move that is made of these words. */
export function namedAxesOf({ options, state }: Control, named: number): readonly Axis[] | undefined {
  if (!options.markAxes || state.modes.distance !== 'absolute' || named === 0) return undefined;
  const bit = (letter: number): number => (named >> letter) & 1;
  return AXIS_SETS[bit(X) | (bit(Y) << 1) | (bit(Z) << 2) | ((bit(A) | bit(W)) << 3)];
}

/** The named words in millimetres, each added to its coordinate of `base`. The other axes are those of `rest`. */
export function wordsFrom(control: Control, named: number, base: Point, rest: Point): Point {
  const { values } = control.words;
  const { scale } = control;
  const fourth = named & (1 << A) ? A : W;
  return {
    x: named & (1 << X) ? base.x + values[X] * control.scaleOfX : rest.x,
    y: named & (1 << Y) ? base.y + values[Y] * scale : rest.y,
    z: named & (1 << Z) ? base.z + values[Z] * scale : rest.z,
    a: named & (1 << fourth) ? base.a + values[fourth] * control.scaleOfFourth : rest.a,
  };
}

/** Where the named words lead, in machine coordinates. An axis that is not named stays, even if its offset has changed. */
export function target(control: Control, named: number): Point {
  const { position, offset, modes } = control.state;
  if (modes.distance === 'absolute') return wordsFrom(control, named, offset, position);
  const { x, y, z, a } = wordsFrom(control, named, position, position);
  return { x: onGrid(x, position.x), y: onGrid(y, position.y), z: onGrid(z, position.z), a: onGrid(a, position.a) };
}

function onGrid(value: number, before: number): number {
  return value === before ? value : Math.round(value * GRID_PER_MM) / GRID_PER_MM + 0;
}

export function isInRange({ x, y, z, a }: Point, { limits: { coordinate: most }, machine }: Control): boolean {
  const mostOfFourth = machine.fourthAxis === 'rotary' ? most * DEGREES_PER_MM : most;
  return Math.abs(x) <= most && Math.abs(y) <= most && Math.abs(z) <= most && Math.abs(a) <= mostOfFourth;
}

export function inRange(point: Point, control: Control): Point {
  if (isInRange(point, control)) return point;
  const axis = AXES.find((name) => !(Math.abs(point[name]) <= control.limits.coordinate)) ?? 'a';
  const letter = letterOf(axis, control.machine);
  return fail({
    code: 'coordinate-limit',
    message: `${letter} is more than ${control.length(control.limits.coordinate)} from machine zero.`,
    remedy: 'Look for a missing decimal point.',
    at: letter,
  });
}
