import type * as z from 'zod/mini';
import type { KeyPath, Problem } from './diagnostic.js';
import { notesOf } from './fields.js';
import { likelySpelling } from './spelling.js';
import { formatPath, isTable, quote, type RawTable, valueAt } from './toml/values.js';

type Schema = z.core.$ZodTypes;

function unwrapped(schema: z.core.$ZodType): Schema {
  const { def } = (schema as Schema)._zod;
  return 'innerType' in def ? unwrapped(def.innerType) : (schema as Schema);
}

function schemaAt(schema: z.core.$ZodType, path: KeyPath): Schema {
  const here = unwrapped(schema);
  const { def } = here._zod;
  if (path.length === 0) return here;
  if (def.type === 'object') return schemaAt(def.shape[path[0]], path.slice(1));
  if (def.type === 'record') return schemaAt(def.valueType, path.slice(1));
  return def.type === 'array' ? schemaAt(def.element, path.slice(1)) : here;
}

/** The tables that have a key of this name, as a user would write their headers. */
function homesOf(key: string, schema: z.core.$ZodType, path: KeyPath = []): string[] {
  const { def } = unwrapped(schema)._zod;
  if (def.type === 'record') return homesOf(key, def.valueType, [...path, 'N']);
  if (def.type !== 'object') return [];
  const here = Object.hasOwn(def.shape, key) ? [path.length > 0 ? `under [${formatPath(path)}]` : 'at the top'] : [];
  return here.concat(Object.entries(def.shape).flatMap(([name, field]) => homesOf(key, field, [...path, name])));
}

function unknownKeyRemedy(root: z.core.$ZodType, path: KeyPath, key: string): string {
  const { def } = schemaAt(root, path)._zod;
  if (def.type === 'record') {
    const notes = notesOf(def.keyType);
    return `A key here is ${notes?.expected ?? notes?.description}.`;
  }
  const known = def.type === 'object' ? Object.keys(def.shape) : [];
  if (/^w$/i.test(key) && known.includes('a')) return 'The fourth axis is called a here, even where it is linear.';
  const likely = likelySpelling(key, known);
  const [home] = homesOf(key, root);
  if (likely && (!home || key.length > 1)) return `Did you mean ${likely}?`;
  return home && key.length > 1 ? `That key belongs ${home}.` : `The keys here are ${known.join(', ')}.`;
}

const LONGEST_QUOTE = 40;

function shown(value: unknown): string {
  if (typeof value === 'string') {
    return quote(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
  }
  if (Array.isArray(value)) return 'a list';
  if (value instanceof Date) return 'a date';
  return isTable(value) ? 'a table' : String(value);
}

const TYPE_NAMES: Readonly<Record<string, string>> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text in quotes',
  boolean: 'true or false',
  array: 'a list',
  object: 'a table',
  record: 'a table',
};

function typeRemedy(expected: string, value: unknown, path: KeyPath): string | undefined {
  if (expected === 'array' && isTable(value)) return `Write [[${formatPath(path)}]], with two brackets.`;
  if (expected === 'array') return 'Put square brackets round it.';
  const quotedByMistake = typeof value === 'string' && /^(true|false|[-+]?[\d.]+)$/.test(value);
  return quotedByMistake && expected !== 'string' ? 'Leave out the quotes.' : undefined;
}

/** What the value must be, and perhaps how to get there. */
function demand(issue: z.core.$ZodIssue, schema: Schema, value: unknown, path: KeyPath): [string, string?] {
  const notes = notesOf(schema);
  const unit = notes?.unit ? ` ${notes.unit}` : '';
  switch (issue.code) {
    case 'invalid_type':
      return [TYPE_NAMES[issue.expected], typeRemedy(issue.expected, value, path)];
    case 'too_small':
      return [issue.minimum > 0 && Number(value) <= 0 ? 'above 0' : `at least ${issue.minimum}${unit}`];
    case 'too_big':
      return [`at most ${issue.maximum}${unit}`];
    case 'invalid_value': {
      const values = issue.values.map(String);
      const likely = likelySpelling(String(value), values) ?? values.find((each) => String(value).startsWith(each));
      return [values.map(quote).join(' or '), likely && `Did you mean ${quote(likely)}?`];
    }
    default:
      return [notes?.expected ?? 'something else'];
  }
}

function problemsOfIssue(issue: z.core.$ZodIssue, root: z.core.$ZodType, raw: RawTable): Problem[] {
  const path = issue.path as KeyPath;
  const unknown = (table: KeyPath, key: string): Problem => ({
    code: 'unknown-key',
    path: [...table, key],
    message: `Unknown key ${formatPath([...table, key])}.`,
    remedy: unknownKeyRemedy(root, table, key),
  });
  if (issue.code === 'unrecognized_keys') return issue.keys.slice(0, MOST_PROBLEMS).map((key) => unknown(path, key));
  if (issue.code === 'invalid_key') return [unknown(path.slice(0, -1), String(path.at(-1)))];
  const value = valueAt(raw, path);
  if (value === undefined) return [{ code: 'missing-key', path, message: `${formatPath(path)} is missing.` }];
  const [what, remedy] = demand(issue, schemaAt(root, path), value, path);
  const message = `${formatPath(path)} must be ${what}, not ${shown(value)}.`;
  return [{ code: 'bad-value', path, message, ...(remedy && { remedy }) }];
}

export const MOST_PROBLEMS = 100;

/** Puts zod's issues into a machinist's words. */
export function schemaProblems(issues: readonly z.core.$ZodIssue[], root: z.core.$ZodType, raw: RawTable): Problem[] {
  const problems = issues.slice(0, MOST_PROBLEMS).flatMap((issue) => problemsOfIssue(issue, root, raw));
  return [...new Map(problems.map((problem) => [JSON.stringify(problem.path), problem])).values()];
}
