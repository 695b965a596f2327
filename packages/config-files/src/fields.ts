import * as z from 'zod/mini';
import type { Units } from './setup/types.js';

/** A key's schema. */
export type Field<Value> = z.ZodMiniType<Value>;

/** The keys of a table. A key that the type has and the schema lacks does not compile, nor does the reverse. */
export type Shape<Table> = { readonly [Key in keyof Table]-?: Field<Table[Key]> };

/** What a form needs to know of a key, beyond its type. It appears under these names in the JSON Schema. */
export interface Notes {
  readonly description: string;
  readonly unit?: string;
  readonly quantity?: 'length' | 'rate' | 'acceleration';
  readonly multiline?: true;
  /** For a pattern: what it accepts, in words. */
  readonly expected?: string;
}

export interface Range {
  readonly min: number;
  readonly max: number;
}

/** No real setting comes near these, and within them no product of settings overflows or vanishes. */
const LARGEST = 1e6;
const SMALLEST = 1e-6;

export const SIGNED: Range = { min: -LARGEST, max: LARGEST };
export const NOT_NEGATIVE: Range = { min: 0, max: LARGEST };
export const POSITIVE: Range = { min: SMALLEST, max: LARGEST };

function noted<Value>(schema: Field<Value>, notes: Notes): Field<Value> {
  z.globalRegistry.add(schema, { ...notes });
  return schema;
}

/** The notes of a field, which may stand on the schema that it wraps. */
export function notesOf(schema: z.core.$ZodType): Notes | undefined {
  return z.globalRegistry.get(schema) as Notes | undefined;
}

export function optional<Value>(schema: Field<Value>): Field<Value | undefined> {
  return z.optional(schema);
}

export function or<Value>(schema: Field<Value>, fallback: NoInfer<Value>): Field<Value> {
  return z.prefault(schema, fallback) as Field<Value>;
}

export function number(description: string, range: Range, notes?: Omit<Notes, 'description'>): Field<number> {
  return noted(z.number().check(z.gte(range.min), z.lte(range.max)), { description, ...notes });
}

export function integer(description: string, range: Range, unit?: string): Field<number> {
  return noted(z.int().check(z.gte(range.min), z.lte(range.max)), unit ? { description, unit } : { description });
}

export function seconds(description: string, range: Range): Field<number> {
  return number(description, range, { unit: 's' });
}

export function flag(description: string, fallback: boolean): Field<boolean> {
  return or(noted(z.boolean(), { description }), fallback);
}

export function oneOf<const Value extends string>(description: string, values: readonly Value[]): Field<Value> {
  return noted(z.enum(values) as Field<Value>, { description });
}

/** The first value is the default. */
export function choice<const Value extends string>(description: string, values: readonly Value[]): Field<Value> {
  return or(oneOf(description, values), values[0]);
}

export function text(description: string): Field<string> {
  return noted(z.string(), { description });
}

export function lines(description: string): Field<string> {
  return noted(z.string(), { description, multiline: true });
}

export function pattern(description: string, regex: RegExp, expected: string): Field<string> {
  return noted(z.string().check(z.regex(regex)), { description, expected });
}

export function list<Item>(description: string, item: Field<Item>): Field<readonly Item[]> {
  return noted(z.array(item), { description });
}

export function table<Table>(description: string, shape: Shape<Table>): Field<Table> {
  return noted(z.strictObject(shape) as Field<Table>, { description });
}

/** A table that may be left out, since all its keys may. */
export function section<Table>(description: string, shape: Shape<Table>): Field<Table> {
  return or(table(description, shape), {} as Table);
}

/** A table of entries of one kind, under keys that `key` accepts. */
export function keyed<Entry>(
  description: string,
  key: Field<string>,
  entry: Field<Entry>,
): Field<Readonly<Record<string, Entry>>> {
  const entries = z.partialRecord(key as z.ZodMiniString<string>, entry) as Field<Record<string, Entry>>;
  return or(noted(entries, { description }), {});
}

/** `1` to `last`, each after `prefix`. */
export function numbersUpTo(last: number, prefix = ''): string[] {
  return Array.from({ length: last }, (_, index) => `${prefix}${index + 1}`);
}

export function numbered<Entry>(
  description: string,
  last: number,
  entry: Field<Entry>,
): Field<Readonly<Record<number, Entry>>> {
  return keyed(description, oneOf(`1 to ${last}`, numbersUpTo(last)), entry);
}

/** The unit of an axis: the file's, or degrees. */
export type AxisUnit = Units | 'deg';

/** Makes the fields whose unit, and so whose default, depends on the file's `units`. */
export class Measures {
  constructor(readonly unit: AxisUnit) {}

  /** The round number for this unit. */
  pick<Value>(mm: Value, inches: Value, degrees: Value = mm): Value {
    return { mm, in: inches, deg: degrees }[this.unit];
  }

  length(description: string, range: Range): Field<number> {
    return number(description, range, { unit: this.unit, quantity: 'length' });
  }

  /** A coordinate or an offset, 0 by default. */
  coordinate(description: string): Field<number> {
    return or(this.length(description, SIGNED), 0);
  }

  rate(description: string, range: Range = POSITIVE): Field<number> {
    return number(description, range, { unit: `${this.unit}/min`, quantity: 'rate' });
  }

  acceleration(description: string): Field<number> {
    return number(description, POSITIVE, { unit: `${this.unit}/s²`, quantity: 'acceleration' });
  }
}

export function versionField(version: number): Field<number> {
  return or(integer('The version of this file format.', { min: 1, max: version }), version);
}

export function unitsField(): Field<Units> {
  return choice('The unit of every length and rate in this file. Changing it converts nothing.', ['mm', 'in']);
}
