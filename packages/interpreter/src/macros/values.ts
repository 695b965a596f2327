import type { Span } from '@burin/gcode-parser';
import type { Control } from '../control.js';
import type { ValueType } from '../extensions.js';
import { fail } from '../fault.js';
import { type Real, toText } from './real.js';

export type Value = Real | boolean | string;
export type Evaluate<T> = (control: Control) => T;

/** An expression made ready to run. Its type is known at load, so a mismatch shows even where it never runs. */
export type Compiled =
  | { readonly type: 'number'; readonly run: Evaluate<Real> }
  | { readonly type: 'boolean'; readonly run: Evaluate<boolean> }
  | { readonly type: 'string'; readonly run: Evaluate<string> };

/** Somewhere that a value can be stored. */
export interface Target {
  readonly type: ValueType;
  readonly store: (control: Control, value: Value) => void;
}

const NAMES = { number: 'a number', boolean: 'TRUE or FALSE', string: 'text' } as const;

function mismatch(wanted: ValueType, found: ValueType, at: Span): never {
  const remedies = {
    number: 'Text is joined with &, and conditions with AND and OR.',
    boolean: 'Write a comparison, such as #Count > 0.',
    string: '',
  };
  const message = `This must be ${NAMES[wanted]}, but it is ${NAMES[found]}.`;
  return fail({ code: 'type-mismatch', message, remedy: remedies[wanted], at });
}

export function asNumber(value: Compiled, at: Span): Evaluate<Real> {
  return value.type === 'number' ? value.run : mismatch('number', value.type, at);
}

export function asBoolean(value: Compiled, at: Span): Evaluate<boolean> {
  return value.type === 'boolean' ? value.run : mismatch('boolean', value.type, at);
}

export function textOf(value: Value): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  return toText(value);
}

/** Anything can be text, and nothing else converts. */
export function asText({ run }: Compiled): Evaluate<string> {
  return (control) => textOf(run(control));
}

export function asType(type: ValueType, value: Compiled, at: Span): Evaluate<Value> {
  if (type === 'string') return asText(value);
  return type === 'number' ? asNumber(value, at) : asBoolean(value, at);
}

/** For a `run` whose type is known only as data, such as that of a variable. */
export function typed(type: ValueType, run: Evaluate<Value>): Compiled {
  return { type, run } as Compiled;
}

export function withinStringLimit(text: string, { limits }: Control): string {
  if (text.length <= limits.stringLength) return text;
  const message = `The text is longer than ${limits.stringLength} characters.`;
  return fail({ code: 'string-too-long', message, remedy: 'Look for a loop that keeps adding to it.' });
}
