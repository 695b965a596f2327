import { Decimal } from 'decimal.js';
import { fail } from '../fault.js';

/**
 * A number of the macro language. It is an exact fraction while both parts are safe integers, which covers nearly all
 * that programs compute and costs a few machine operations. Beyond that, decimal.js carries it to 34 digits.
 */
export type Real = Fraction | LongDecimal;

/** The denominator is positive. It need not be in lowest terms. */
interface Fraction {
  readonly numerator: number;
  readonly denominator: number;
}

/** Text rather than a `Decimal`, so that a checkpoint is plain data. */
interface LongDecimal {
  readonly digits: string;
}

const PRECISION = 34;
const DIGITS_SHOWN = 20;
const LARGEST_EXPONENT = 99;
const EXACT_DIGITS = 15;
/** The results of trigonometry and of roots keep 12 decimal places, so that COS[60] is exactly a half. */
const APPROXIMATE_DENOMINATOR = 1e12;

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
  if (!isFraction(value)) return new Long(value.digits);
  return value.denominator === 1 ? new Long(value.numerator) : new Long(value.numerator).div(value.denominator);
}

function fromLong(value: Decimal): Real {
  if (!value.isFinite()) {
    const message = `The number is 10^${LARGEST_EXPONENT + 1} or more.`;
    fail({ code: 'number-too-large', message, remedy: 'Look for a value that grows without end.' });
  }
  const places = value.decimalPlaces();
  const fits = places <= EXACT_DIGITS && value.e + places < EXACT_DIGITS;
  return fits ? fraction(Number(value.toFixed().replace('.', '')), 10 ** places) : { digits: value.toString() };
}

export function whole(value: number): Real {
  return fraction(value, 1);
}

/** Of decimal text, or of a double by its shortest decimal form. */
export function parseReal(value: string | number): Real {
  return fromLong(new Long(value).toSignificantDigits(PRECISION));
}

/** Of a double whose last digits are noise. */
export function approximate(value: number, denominator = APPROXIMATE_DENOMINATOR): Real {
  let numerator = Math.round(value * denominator);
  if (!isSafe(numerator)) return parseReal(value.toPrecision(EXACT_DIGITS));
  let scale = denominator;
  while (scale > 1 && numerator % 10 === 0) {
    numerator /= 10;
    scale /= 10;
  }
  return fraction(numerator, scale);
}

export function toNumber(value: Real): number {
  return isFraction(value) ? value.numerator / value.denominator + 0 : Number(value.digits);
}

/** Without an exponent or trailing zeros. */
export function toText(value: Real): string {
  if (isFraction(value) && value.denominator === 1) return String(value.numerator);
  const long = toLong(value);
  return long.toSignificantDigits(Math.max(DIGITS_SHOWN, long.e + 1)).toFixed();
}

export function sign(value: Real): number {
  return Math.sign(toNumber(value));
}

export function negate(value: Real): Real {
  return isFraction(value) ? fraction(0 - value.numerator, value.denominator) : fromLong(toLong(value).neg());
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
  const exact = isFraction(a) && isFraction(b) && (exactSum(a, b, signOfB) ?? exactSum(lowest(a), lowest(b), signOfB));
  return exact || fromLong(signOfB > 0 ? toLong(a).plus(toLong(b)) : toLong(a).minus(toLong(b)));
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
  const exact = isFraction(a) && isFraction(b) && (exactProduct(a, b) ?? reducedProduct(a, b));
  return exact || fromLong(toLong(a).times(toLong(b)));
}

export function divide(a: Real, b: Real): Real {
  const side = sign(b);
  if (side === 0)
    fail({ code: 'division-by-zero', message: 'This divides by zero.', remedy: 'Test the divisor with IF.' });
  if (isFraction(a) && isFraction(b)) {
    const inverse = fraction(b.denominator * side, b.numerator * side);
    const exact = exactProduct(a, inverse) ?? reducedProduct(a, inverse);
    if (exact) return exact;
  }
  return fromLong(toLong(a).div(toLong(b)));
}

/** It has the sign of `a`. */
export function modulo(a: Real, b: Real): Real {
  const quotient = divide(a, b);
  return isFraction(quotient) ? minus(a, times(round(quotient, 'down'), b)) : fromLong(toLong(a).mod(toLong(b)));
}

/** Below zero if `a` is the smaller, and zero if they are equal. */
export function compare(a: Real, b: Real): number {
  if (isFraction(a) && isFraction(b)) {
    const left = a.numerator * b.denominator;
    const right = b.numerator * a.denominator;
    if (isSafe(left) && isSafe(right)) return left - right;
  }
  return toLong(a).comparedTo(toLong(b));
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
export function round(value: Real, way: keyof typeof ROUNDINGS): Real {
  if (!isFraction(value)) return fromLong(toLong(value).toDecimalPlaces(0, ROUNDINGS[way].mode));
  const { numerator, denominator } = value;
  if (denominator === 1) return value;
  const rest = numerator % denominator;
  return whole((numerator - rest) / denominator + ROUNDINGS[way].step(rest, denominator));
}

/** Where a double has too few digits for 12 places, or 12 places too few digits, decimal.js takes over. */
export function squareRoot(value: Real): Real {
  const root = Math.sqrt(toNumber(value));
  return root >= 0.01 && root < 1000 ? approximate(root) : fromLong(toLong(value).sqrt());
}
