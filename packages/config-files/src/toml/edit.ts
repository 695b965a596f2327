import type { KeyPath } from '../diagnostic.js';
import { decodeText, lineEndOf } from '../text.js';
import { formatValue } from './format-value.js';
import { type Entry, type Header, layoutOf, type Pair, startsWith } from './layout.js';
import { addHeader, addInline, addPair, dotted, removeKey, splice } from './splice.js';
import { parseToml } from './syntax.js';
import { canonicalKey, formatPath, isTable, type RawTable, valueAt, withCanonicalKeys } from './values.js';

/** One change to a file. */
export interface TomlEdit {
  /** Numbered entries have text keys, as in `['tools', '3']`; an index one past the end adds to a list. */
  readonly path: KeyPath;
  /** Text, a number, a boolean, a list or a table, in the file's units. `undefined` removes the key. */
  readonly value?: unknown;
}

function valuesOf(text: string): RawTable {
  const toml = parseToml(text, '');
  if ('error' in toml) throw new SyntaxError(`Line ${toml.error.line}: ${toml.error.message}`);
  return withCanonicalKeys(toml.table);
}

function isListOfTables(value: unknown): value is readonly RawTable[] {
  return Array.isArray(value) && value.length > 0 && value.every(isTable);
}

function nested(path: KeyPath, value: unknown): unknown {
  return path.reduceRight((inner, key) => (typeof key === 'number' ? [inner] : { [key]: inner }), value);
}

function pairAt(layout: readonly Entry[], path: KeyPath): Pair | undefined {
  return layout.find(
    (entry): entry is Pair =>
      entry.kind === 'pair' && entry.path.length === path.length && startsWith(entry.path, path),
  );
}

/** The header of the table that holds a path, if it is not the top of the file. */
function headerAbove(layout: readonly Entry[], path: KeyPath): Header | undefined {
  const above = layout.filter((entry): entry is Header => entry.kind === 'header' && startsWith(path, entry.path));
  return above.toSorted((a, b) => a.path.length - b.path.length).at(-1);
}

/** Sections and their entries get a header, such as `[tools.1]`; smaller tables, such as its `offset`, stay inline. */
function takesHeader(layout: readonly Entry[], table: KeyPath): boolean {
  const isEntry = table.length <= 2 || /^\d+$/.test(String(table.at(-1)));
  return isEntry || layout.some((entry) => entry.kind === 'header' && startsWith(entry.path, table));
}

/** `key = value`, for a place whose own path has `depth` keys. The key ends at `keyEnd`, or at an index before that. */
function pairText(text: string, edit: TomlEdit, depth: number, keyEnd: number): string {
  const { path, value } = edit;
  const index = path.findIndex((key, at) => at >= depth && typeof key === 'number');
  if (index === depth) return formatValue(nested(path.slice(index + 1), value));
  const end = index < 0 ? keyEnd : Math.min(index, keyEnd);
  return `${dotted(text, layoutOf(text), path.slice(0, end), depth)} = ${formatValue(nested(path.slice(end), value))}`;
}

/** Adds a key that the text does not have. */
function insert(text: string, path: KeyPath, value: unknown): string {
  const layout = layoutOf(text);
  const holder = layout.find((entry): entry is Pair => entry.kind === 'pair' && startsWith(path, entry.path));
  if (holder) return addInline(text, layout, holder, pairText(text, { path, value }, holder.path.length, path.length));
  const header = headerAbove(layout, path);
  const depth = header?.path.length ?? 0;
  const firstKey = path.slice(0, depth + 1);
  const isDotted = layout.some(
    (each) => each.kind === 'pair' && each.depth === depth && startsWith(each.path, firstKey),
  );
  const index = path.findIndex((key, at) => at >= depth && typeof key === 'number');
  const isPlainList = index === path.length - 1 && !isTable(value);
  if (!isDotted && !isPlainList) {
    if (index >= 0) return set(addHeader(text, layout, path.slice(0, index + 1)), path, value);
    if (isListOfTables(value)) return value.reduce((edited, item, at) => set(edited, [...path, at], item), text);
    const entries = isTable(value) ? Object.entries(value).filter(([, entry]) => entry !== undefined) : [];
    if (entries.length > 0) return entries.reduce((edited, [key, entry]) => set(edited, [...path, key], entry), text);
    for (let length = path.length - Number(!isTable(value)); length > depth; length--) {
      const table = path.slice(0, length);
      if (takesHeader(layout, table)) return set(addHeader(text, layout, table), path, value);
    }
  }
  return addPair(text, layout, header, pairText(text, { path, value }, depth, isDotted ? path.length : depth + 1));
}

/** Changes a table key by key and a list item by item, so that what stays the same stays as it was written. */
function merge(text: string, path: KeyPath, old: RawTable | readonly unknown[], value: object): string {
  const keyOf = (key: string): string | number => (Array.isArray(old) ? Number(key) : key);
  const change = (edited: string, key: string): string => set(edited, [...path, keyOf(key)], valueAt(value, [key]));
  const gone = Object.keys(old).filter((key) => !Object.hasOwn(value, key));
  return gone.reduceRight(change, Object.keys(value).reduce(change, text));
}

function set(text: string, path: KeyPath, value: unknown): string {
  const values = valuesOf(text);
  const old = valueAt(values, path);
  if (old === value) return text;
  if (value === undefined) return removeKey(text, path);
  const list = valueAt(values, path.slice(0, -1));
  if (isListOfTables(list) && !isTable(value)) {
    // [[Headers]] can hold nothing but tables, so the list is written anew.
    return set(text, path.slice(0, -1), Object.assign([...list], { [String(path.at(-1))]: value }));
  }
  if (old === undefined) return insert(text, path, value);
  if ((isTable(old) && isTable(value)) || (isListOfTables(old) && isListOfTables(value))) {
    return merge(text, path, old, value);
  }
  if (Array.isArray(old) && JSON.stringify(old) === JSON.stringify(value)) return text;
  const pair = pairAt(layoutOf(text), path);
  return pair ? splice(text, pair.value, formatValue(value)) : insert(removeKey(text, path), path, value);
}

/** The path as the text has it: an index within a list, and a key within a table. */
function resolve(root: RawTable, { path, value }: TomlEdit): KeyPath {
  const resolved: (string | number)[] = [];
  for (const key of path) {
    const parent = valueAt(root, resolved);
    const isIndex = parent === undefined ? key === 0 : Array.isArray(parent);
    const length = Array.isArray(parent) ? parent.length : 0;
    const fits = isIndex ? /^\d+$/.test(String(key)) && Number(key) <= length : parent === undefined || isTable(parent);
    if (value !== undefined && (!fits || key === '__proto__')) {
      throw new RangeError(`The file has no place for ${formatPath(path)}.`);
    }
    resolved.push(isIndex ? Number(key) : canonicalKey(String(key)));
  }
  return resolved;
}

function apply(text: string, edit: TomlEdit): string {
  if (edit.path.length === 0) throw new RangeError('An edit needs a key.');
  const { value } = withCanonicalKeys({ value: edit.value });
  return set(text, resolve(valuesOf(text), edit), value);
}

/**
 * Applies edits, in order, to the text of a setup or tooling file. Comments, the order of keys and the kind of line end
 * stay as they were. The result is valid TOML; whether it is a valid setup is for `parseSetup` to say.
 * @throws SyntaxError if the text is not TOML, RangeError for a path that leads through a plain value or past the end
 * of a list, and TypeError for a value that TOML cannot hold.
 */
export function editToml(text: string, edits: readonly TomlEdit[]): string {
  const clean = decodeText(text).replace(/(?<=[^\n])$/, '\n');
  const edited = edits.reduce(apply, clean);
  if (edited === clean) return text;
  return (text.startsWith('\ufeff') ? '\ufeff' : '') + edited.replaceAll('\n', lineEndOf(text));
}
