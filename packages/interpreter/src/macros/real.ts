import { Decimal } from 'decimal.js';
import { fail } from '../fault.js';

/**
 * A number of the macro language. It is an exact fraction while both parts are safe integers, which covers nearly all
 * that programs compute and costs a few machine operations. Beyond that, decimal.js carries it to 34 digits. A root or
 * a sine that no decimal can hold is a double, and so is all that is worked out from it.
 */
export type Real = Fraction | LongDecimal | Inexact;

type Exact = Fraction | LongDecimal;

/** It counts to 12 decimal places wherever it is compared, rounded or shown, so SQRT[2] * SQRT[2] is 2. */
interface Inexact {
  readonly near: number;
}

/** The denominator is positive. It need not be in lowest terms. */
interface Fraction {
  readonly numerator: number;
  readonly denominator: number;
}

/** A checkpoint holds it as text, so as to be plain data. */
interface LongDecimal {
  readonly long: Decimal | string;
}

const PRECISION = 34;
const DIGITS_SHOWN = 20;
const LARGEST_EXPONENT = 99;
const TOO_LARGE = 10 ** (LARGEST_EXPONENT + 1);
const EXACT_DIGITS = 15;
const INEXACT_DENOMINATOR = 1e12;
/** A root or a sine with no more decimal places than this stands for, such as COS[60], is taken as exact. */
const EXACT_RESULT_DENOMINATOR = 1e6;
const FUNCTION_NOISE = 1e-13;

const Long = /* @__PURE__ */ Decimal.clone({
  defaults: true,
  precision: PRECISION,
  maxE: LARGEST_EXPONENT,
  minE: -LARGEST_EXPONENT,
});

function fraction(numerator: number, denominator: number): Fraction {
  return { numerator, denominator };
}

function isFraction(value: Real): value is Fraction {
  return 'numerator' in value;
}

function isInexact(value: Real): value is Inexact {
  return 'near' in value;
}

function exact(value: Real): Exact {
  return isInexact(value) ? approximate(value.near, INEXACT_DENOMINATOR) : value;
}

function inexact(near: number): Inexact {
  return Math.abs(near) < TOO_LARGE ? { near } : tooLarge();
}

function tooLarge(): never {
  const message = `The number is 10^${LARGEST_EXPONENT + 1} or more.`;
  return fail({ code: 'number-too-large', message, remedy: 'Look for a value that grows without end.' });
}

function isSafe(value: number): boolean {
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER;
}

function greatestDivisor(first: number, second: number): number {
  let a = Math.abs(first);
  let b = second;
  while (b !== 0) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

function lowest({ numerator, denominator }: Fraction): Fraction {
  const divisor = greatestDivisor(numerator, denominator);
  return fraction(numerator / divisor, denominator / divisor);
}

function toLong(value: Real): Decimal {
  const known = exact(value);
  if (!isFraction(known)) return typeof known.long === 'string' ? new Long(known.long) : known.long;
  if (known.denominator === 1) return new Long(known.numerator);
  const places = Math.round(Math.log10(known.denominator));
  if (10 ** places === known.denominator) return new Long(`${known.numerator}e-${places}`);
  return new Long(known.numerator).div(known.denominator);
}

function fromLong(value: Decimal): Exact {
  if (!value.isFinite()) tooLarge();
  const places = value.decimalPlaces();
  const fits = places <= EXACT_DIGITS && value.e + places < EXACT_DIGITS;
  return fits ? fraction(Number(value.toFixed().replace('.', '')), 10 ** places) : { long: value };
}

export function asPlainData(value: Real): Real {
  return 'long' in value ? { long: String(value.long) } : value;
}

export function whole(value: number): Real {
  return fraction(value, 1);
}

/** Of decimal text, or of a double by its shortest decimal form. */
export function parseReal(value: string | number): Exact {
  if (typeof value === 'string' && value.length <= EXACT_DIGITS && !value.includes('e')) {
    const [digits, places = ''] = value.split('.');
    return fraction(Number(digits + places), 10 ** places.length);
  }
  return fromLong(new Long(value).toSignificantDigits(PRECISION));
}

/** Of a double whose digits below one part in `denominator` are noise. */
function approximate(value: number, denominator: number): Exact {
  let numerator = Math.round(value * denominator);
  if (!isSafe(numerator)) return parseReal(value.toPrecision(EXACT_DIGITS));
  let scale = denominator;
  while (scale > 1 && numerator % 10 === 0) {
    numerator /= 10;
    scale /= 10;
  }
  return fraction(numerator, scale);
}

/** Of a double that may well stand for a short decimal: exact if it is within `noise` of one, and otherwise inexact. */
export function recognise(value: number, denominator: number, noise: number): Real {
  const scaled = value * denominator;
  return Math.abs(scaled - Math.round(scaled)) < noise * denominator ? approximate(value, denominator) : inexact(value);
}

/** Of the result of a function that works in doubles. */
export function resultOf(value: number): Real {
  return recognise(value, EXACT_RESULT_DENOMINATOR, FUNCTION_NOISE);
}

export function toNumber(value: Real): number {
  if (isFraction(value)) return value.numerator / value.denominator + 0;
  return isInexact(value) ? value.near + 0 : Number(value.long);
}

/** For where a whole number may be wanted, or a bound must hold: without the noise of an inexact value. */
export function toSettledNumber(value: Real): number {
  if (!isInexact(value) || !isSafe(value.near * INEXACT_DENOMINATOR)) return toNumber(value);
  return Math.round(value.near * INEXACT_DENOMINATOR) / INEXACT_DENOMINATOR + 0;
}

/** Without an exponent or trailing zeros. */
export function toText(value: Real): string {
  if (isFraction(value) && value.denominator === 1) return String(value.numerator);
  const long = toLong(value);
  return long.toSignificantDigits(Math.max(DIGITS_SHOWN, long.e + 1)).toFixed();
}

export function sign(value: Real): number {
  if ('long' in value) return toLong(value).comparedTo(0);
  const near = toNumber(value);
  return isInexact(value) && Math.abs(near) * INEXACT_DENOMINATOR < 0.5 ? 0 : Math.sign(near);
}

export function negate(value: Real): Real {
  if (isFraction(value)) return fraction(0 - value.numerator, value.denominator);
  return isInexact(value) ? inexact(-value.near) : fromLong(toLong(value).neg());
}

function exactSum(a: Fraction, b: Fraction, signOfB: number): Fraction | undefined {
  const shared = a.denominator === b.denominator ? a.denominator : greatestDivisor(a.denominator, b.denominator);
  const left = a.numerator * (b.denominator / shared);
  const right = b.numerator * (a.denominator / shared) * signOfB;
  const denominator = a.denominator * (b.denominator / shared);
  const fits = isSafe(left) && isSafe(right) && isSafe(left + right) && isSafe(denominator);
  return fits ? fraction(left + right, denominator) : undefined;
}

function sum(a: Real, b: Real, signOfB: number): Real {
  const short = isFraction(a) && isFraction(b) && (exactSum(a, b, signOfB) ?? exactSum(lowest(a), lowest(b), signOfB));
  if (short) return short;
  if (isInexact(a) || isInexact(b)) return inexact(toNumber(a) + toNumber(b) * signOfB);
  return fromLong(signOfB > 0 ? toLong(a).plus(toLong(b)) : toLong(a).minus(toLong(b)));
}

export function plus(a: Real, b: Real): Real {
  return sum(a, b, 1);
}

export function minus(a: Real, b: Real): Real {
  return sum(a, b, -1);
}

function exactProduct(a: Fraction, b: Fraction): Fraction | undefined {
  const numerator = a.numerator * b.numerator;
  const denominator = a.denominator * b.denominator;
  return isSafe(numerator) && isSafe(denominator) ? fraction(numerator, denominator) : undefined;
}

function reducedProduct(first: Fraction, second: Fraction): Fraction | undefined {
  const [a, b] = [lowest(first), lowest(second)];
  return exactProduct(lowest(fraction(a.numerator, b.denominator)), lowest(fraction(b.numerator, a.denominator)));
}

export function times(a: Real, b: Real): Real {
  const short = isFraction(a) && isFraction(b) && (exactProduct(a, b) ?? reducedProduct(a, b));
  if (short) return short;
  return isInexact(a) || isInexact(b) ? inexact(toNumber(a) * toNumber(b)) : fromLong(toLong(a).times(toLong(b)));
}

export function divide(a: Real, b: Real): Real {
  const side = sign(b);
  if (side === 0) {
    fail({ code: 'division-by-zero', message: 'This divides by zero.', remedy: 'Test the divisor with IF.' });
  }
  if (isFraction(a) && isFraction(b)) {
    const inverse = fraction(b.denominator * side, b.numerator * side);
    const short = exactProduct(a, inverse) ?? reducedProduct(a, inverse);
    if (short) return short;
  }
  return isInexact(a) || isInexact(b) ? inexact(toNumber(a) / toNumber(b)) : fromLong(toLong(a).div(toLong(b)));
}

/** It has the sign of `a`. */
export function modulo(a: Real, b: Real): Real {
  const quotient = divide(a, b);
  return isFraction(quotient) || isInexact(quotient)
    ? minus(a, times(round(quotient, 'down'), b))
    : fromLong(toLong(a).mod(toLong(b)));
}

/** Below zero if `a` is the smaller, and zero if they are equal. */
export function compare(a: Real, b: Real): number {
  if (isFraction(a) && isFraction(b)) {
    const left = a.numerator * b.denominator;
    const right = b.numerator * a.denominator;
    if (isSafe(left) && isSafe(right)) return left - right;
  }
  return isInexact(a) || isInexact(b) ? sign(minus(a, b)) : toLong(a).comparedTo(toLong(b));
}

const ROUNDINGS = {
  down: { mode: Decimal.ROUND_DOWN, step: (): number => 0 },
  floor: { mode: Decimal.ROUND_FLOOR, step: (rest: number): number => (rest < 0 ? -1 : 0) },
  ceiling: { mode: Decimal.ROUND_CEIL, step: (rest: number): number => (rest > 0 ? 1 : 0) },
  nearest: {
    mode: Decimal.ROUND_HALF_UP,
    step: (rest: number, denominator: number): number => (2 * Math.abs(rest) >= denominator ? Math.sign(rest) : 0),
  },
};

/** To a whole number. `down` is toward zero, and `nearest` takes halves away from it. */
export function round(given: Real, way: keyof typeof ROUNDINGS): Real {
  const value = exact(given);
  if (!isFraction(value)) return fromLong(toLong(value).toDecimalPlaces(0, ROUNDINGS[way].mode));
  const { numerator, denominator } = value;
  if (denominator === 1) return value;
  const rest = numerator % denominator;
  return whole((numerator - rest) / denominator + ROUNDINGS[way].step(rest, denominator));
}

/** A root too small or too large for the places of an inexact value is left to decimal.js. */
export function squareRoot(value: Real): Real {
  const root = Math.sqrt(toNumber(value));
  return root >= 1e-3 && root < 1e6 ? resultOf(root) : fromLong(toLong(value).sqrt());
}
