import type { FileDiagnostic, Parsed, Problem } from './diagnostic.js';
import type { Field } from './fields.js';
import { MOST_PROBLEMS, schemaProblems } from './schema-problems.js';
import { decodeText, placeOf } from './text.js';
import { locator } from './toml/layout.js';
import { parseToml } from './toml/syntax.js';
import { formatPath, type RawTable, withCanonicalKeys } from './toml/values.js';

/** One kind of file. */
export interface Format<Value> {
  readonly name: 'setup' | 'tooling' | 'user';
  readonly maxBytes: number;
  /** The first turns version 1 into version 2, and so on; so there is one fewer than there are versions. */
  readonly migrations: readonly ((old: RawTable) => RawTable)[];
  /** Adds what the file leaves unsaid and the schema cannot know. */
  prepare?(raw: RawTable): RawTable;
  schema(raw: RawTable): Field<Value>;
  /** Fills in the defaults that depend on other keys. */
  complete?(value: Value, raw: RawTable): Value;
  /** Finds the faults that lie between keys. */
  check?(value: Value, raw: RawTable): Iterable<Problem>;
}

export function fileError(file: string, code: string, message: string, remedy: string): Parsed<never> {
  return { diagnostics: [{ severity: 'error', code, file, line: 1, column: 1, message, remedy }] };
}

export function tooLarge(file: string, name: string, maxBytes: number): Parsed<never> {
  const message = `The file is larger than ${maxBytes / 2 ** 20} MiB, which no ${name} file is.`;
  return fileError(file, 'file-too-large', message, 'Check that it is the right file.');
}

const SNIFF_LENGTH = 4096;

/** Names the files that share an extension with ours. */
function foreignFile(start: string, file: string, name: string): Parsed<never> | undefined {
  const remedy = `Run "burin init" for a ${name} file to start from.`;
  if (/^\s*ISO-10303-2\d/i.test(start)) {
    return fileError(file, 'step-cad-file', `This is a STEP CAD model, not a ${name} file.`, remedy);
  }
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what marks a binary file
  const binary = /[\0-\x08\x0e-\x19]/.test(start);
  if (!binary && !/^(?![ \t]*#)[^"'\n]*FlashCut/im.test(start.replaceAll(/#.*/g, ''))) return undefined;
  const what = binary ? "This is a binary file, perhaps one of FlashCut's own" : "This is a file of FlashCut's own";
  const message = `${what}. Burin's ${name} files are TOML text, and it cannot read FlashCut's.`;
  return fileError(file, 'foreign-file', message, `${remedy} Then copy your settings into it.`);
}

/** The top-level tables that give a file of another kind away. */
const TELLTALES = { setup: ['axes', 'machine'], tooling: ['tools', 'changer'], user: ['machines', 'recent_files'] };

function wrongKind(raw: RawTable, name: Format<unknown>['name']): Problem | undefined {
  const has = (key: string): boolean => key in raw;
  const other = Object.entries(TELLTALES).find(([, keys]) => keys.some(has));
  if (!other || TELLTALES[name].some(has)) return undefined;
  return {
    code: 'wrong-kind-of-file',
    path: other[1].filter(has).slice(0, 1),
    message: `This is a ${other[0]} file, where a ${name} file is needed.`,
  };
}

function newerVersion(raw: RawTable, newest: number): Problem | undefined {
  if (typeof raw.version !== 'number' || !Number.isInteger(raw.version) || raw.version <= newest) return undefined;
  return {
    code: 'newer-version',
    path: ['version'],
    message: `The file has version ${raw.version}, and this Burin reads up to version ${newest}.`,
    remedy: 'Update Burin.',
  };
}

function migrated(raw: RawTable, migrations: Format<unknown>['migrations']): RawTable {
  if (typeof raw.version !== 'number' || raw.version < 1) return raw;
  const steps = migrations.slice(raw.version - 1);
  return { ...steps.reduce((old, migrate) => migrate(old), raw), version: raw.version + steps.length };
}

/** Checks a table as TOML gave it. */
export function interpret<Value>(format: Format<Value>, table: RawTable): { value?: Value; problems: Problem[] } {
  const refusal = newerVersion(table, format.migrations.length + 1) ?? wrongKind(table, format.name);
  if (refusal) return { problems: [refusal] };
  const problems: Problem[] = [];
  const written = withCanonicalKeys(migrated(table, format.migrations), (path, spelling) => {
    const message = `${formatPath(path)} is given twice, once as ${spelling}.`;
    problems.push({ code: 'duplicate-key', path, message, remedy: 'Keep one.' });
  });
  const raw = format.prepare?.(written) ?? written;
  const schema = format.schema(raw);
  const result = schema.safeParse(raw);
  if (!result.success) return { problems: problems.concat(schemaProblems(result.error.issues, schema, raw)) };
  const value = format.complete?.(result.data, raw) ?? result.data;
  const all = problems.concat([...(format.check?.(value, raw) ?? [])]);
  return all.every(({ severity }) => severity === 'warning') ? { value, problems: all } : { problems: all };
}

function placed(problems: readonly Problem[], text: string, file: string): FileDiagnostic[] {
  if (problems.length === 0) return [];
  const locate = locator(text);
  const errorsFirst = problems.toSorted((a, b) => Number('severity' in a) - Number('severity' in b));
  const diagnostics = errorsFirst.slice(0, MOST_PROBLEMS).map((problem): FileDiagnostic => {
    const span = locate(problem.path);
    const length = span && { length: span.end - span.start };
    return { severity: 'error', file, ...placeOf(text, span?.start ?? 0), ...length, ...problem };
  });
  return diagnostics.sort((a, b) => a.line - b.line || a.column - b.column);
}

/** From a file's bytes or text to its value, or to every fault with its place. It never throws. */
export function readFormat<Value>(format: Format<Value>, input: string | Uint8Array, file: string): Parsed<Value> {
  if (input.length > format.maxBytes) {
    const start = decodeText(input.slice(0, SNIFF_LENGTH));
    return foreignFile(start, file, format.name) ?? tooLarge(file, format.name, format.maxBytes);
  }
  const text = decodeText(input);
  const toml = parseToml(text, file);
  const { value, problems } = 'table' in toml ? interpret(format, toml.table) : { problems: [], value: undefined };
  const diagnostics = 'table' in toml ? placed(problems, text, file) : [toml.error];
  if (value !== undefined) return { value, diagnostics };
  return foreignFile(text.slice(0, SNIFF_LENGTH), file, format.name) ?? { diagnostics };
}
