import type { Span } from '@burin/gcode-parser';
import type { Control } from '../control.js';
import type { Extensions, FunctionExtension, ValueType } from '../extensions.js';
import { fail, guarded } from '../fault.js';
import * as real from './real.js';
import { rackIndexOf } from './system-variables.js';
import { type Value, withinStringLimit } from './values.js';

type Real = real.Real;

export interface Callable {
  readonly parameters: readonly ValueType[];
  /** The last parameter may be repeated. */
  readonly takesMore?: boolean;
  readonly returns: ValueType;
  readonly call: (values: Value[], control: Control, at: Span) => Value;
}

const DEGREES_PER_RADIAN = 180 / Math.PI;
const FULL_TURN = real.whole(360);

function numeric(count: number, call: (values: Real[], control: Control) => Real): Callable {
  const parameters = Array<ValueType>(count).fill('number');
  return { parameters, returns: 'number', call: (values, control) => call(values as Real[], control) };
}

const unary = (call: (value: Real) => Real): Callable => numeric(1, ([value]) => call(value));
const degrees = (radians: number): Real => real.resultOf(radians * DEGREES_PER_RADIAN);

/** Whole turns are taken off exactly, so that a large angle loses nothing. */
function withinTurn(angle: Real): number {
  const value = real.toNumber(angle);
  return Math.abs(value) < 360 ? value : real.toNumber(real.modulo(angle, FULL_TURN));
}

function outside(name: string, value: Real, remedy: string): never {
  return fail({ code: 'outside-domain', message: `${name}[${real.toText(value)}] has no value.`, remedy });
}

function tangent(angle: Real): Real {
  const value = withinTurn(angle);
  if (Math.abs((Math.abs(value) % 180) - 90) < 1e-12) outside('TAN', angle, 'Treat right angles apart, with IF.');
  return real.resultOf(Math.tan(value / DEGREES_PER_RADIAN));
}

function inverse(name: string, call: (ratio: number) => number): Callable {
  return unary((value) => {
    const ratio = real.toSettledNumber(value);
    return Math.abs(ratio) <= 1 ? degrees(call(ratio)) : outside(name, value, 'Keep its argument from -1 to 1.');
  });
}

function extreme(side: number): Callable {
  const pick = (values: Real[]): Real => values.reduce((a, b) => (real.compare(b, a) * side > 0 ? b : a));
  return { ...numeric(2, pick), takesMore: true };
}

const BUILT_IN: Readonly<Record<string, Callable>> = {
  SIN: unary((angle) => real.resultOf(Math.sin(withinTurn(angle) / DEGREES_PER_RADIAN))),
  COS: unary((angle) => real.resultOf(Math.cos(withinTurn(angle) / DEGREES_PER_RADIAN))),
  TAN: unary(tangent),
  ASIN: inverse('ASIN', Math.asin),
  ACOS: inverse('ACOS', Math.acos),
  ATAN: unary((ratio) => degrees(Math.atan(real.toNumber(ratio)))),
  ATAN2: numeric(2, ([y, x]) => degrees(Math.atan2(real.toNumber(y), real.toNumber(x)))),
  SQRT: unary((value) =>
    real.sign(value) < 0 ? outside('SQRT', value, 'Keep its argument at zero or more.') : real.squareRoot(value),
  ),
  ABS: unary((value) => (real.sign(value) < 0 ? real.negate(value) : value)),
  ROUND: unary((value) => real.round(value, 'nearest')),
  FLOOR: unary((value) => real.round(value, 'floor')),
  CEIL: unary((value) => real.round(value, 'ceiling')),
  MIN: extreme(-1),
  MAX: extreme(1),
  GETRACKINDEX: numeric(1, ([tool], control) => real.whole(rackIndexOf(control, real.toSettledNumber(tool)))),
};

function fromExtension(name: string, extension: FunctionExtension): Callable {
  const { parameters, returns } = extension;
  const call = (values: Value[], control: Control): Value => {
    const result = extension.call(
      ...values.map((value) => (typeof value === 'object' ? real.toSettledNumber(value) : value)),
    );
    const isBounded = typeof result !== 'number' || Number.isFinite(result);
    if (typeof result !== returns || !isBounded) {
      throw new TypeError(`it gave ${String(result)}, which is no ${returns}.`);
    }
    if (typeof result === 'number') return real.parseReal(result);
    return typeof result === 'string' ? withinStringLimit(result, control) : result;
  };
  return { parameters, returns, call: (values, control, at) => guarded(name, at, () => call(values, control)) };
}

/** Every function of a run, by name in upper case. */
export function functionTable(extensions: Extensions | undefined): ReadonlyMap<string, Callable> {
  const table = new Map(Object.entries(BUILT_IN));
  for (const [name, extension] of Object.entries(extensions?.functions ?? {})) {
    if (table.has(name.toUpperCase())) throw new RangeError(`${name} is already a function of the language.`);
    table.set(name.toUpperCase(), fromExtension(name, extension));
  }
  return table;
}
