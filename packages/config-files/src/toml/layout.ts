import { parse } from 'smol-toml';
import type { KeyPath } from '../diagnostic.js';
import { canonicalKey } from './values.js';

/** Offsets into the text; `end` is not included. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A key and its value, or an element of an inline array, whose `key` is then its value. */
export interface Pair {
  readonly kind: 'pair';
  readonly path: KeyPath;
  /** How many keys of `path` belong to the header or the inline value around it. */
  readonly depth: number;
  /** Within an inline table or array. */
  readonly nested: boolean;
  /** One span for each part of a dotted key. */
  readonly keys: readonly Span[];
  readonly value: Span;
}

/** `[table]` or `[[array]]`. The path of the latter ends with an index. */
export interface Header {
  readonly kind: 'header';
  readonly path: KeyPath;
  readonly keys: readonly Span[];
  readonly value: Span;
}

export type Entry = Pair | Header;

const KEY = /[\w-]+|"(?:[^"\\]|\\.)*"|'[^']*'/y;
const SCALAR =
  /"""(?:[^\\]|\\[\s\S])*?"{3,5}|'''[\s\S]*?'{3,5}|"(?:[^"\\]|\\.)*"|'[^']*'|[^\s,\]}#]+(?: \d[^\s,\]}#]*)?/y;

/** smol-toml gives values but no places. This finds the places, in text that smol-toml has accepted. */
class LayoutScanner {
  readonly entries: Entry[] = [];
  /** How many elements each array of tables has so far. */
  private readonly lengths = new Map<string, number>();
  private at = 0;

  constructor(private readonly text: string) {}

  scan(): void {
    let table: KeyPath = [];
    while (this.peek() !== '') {
      if (this.peek() === '[') table = this.header();
      else this.pair(table, false);
    }
  }

  /** The next character that is neither blank nor part of a comment. */
  private peek(): string {
    for (;;) {
      while (/\s/.test(this.text.charAt(this.at))) this.at++;
      if (this.text[this.at] !== '#') return this.text.charAt(this.at);
      const end = this.text.indexOf('\n', this.at);
      this.at = end < 0 ? this.text.length : end;
    }
  }

  private take(pattern: RegExp): Span {
    this.peek();
    const start = this.at;
    pattern.lastIndex = start;
    if (!pattern.test(this.text)) throw new SyntaxError('The text is not valid TOML.');
    this.at = pattern.lastIndex;
    return { start, end: this.at };
  }

  private keys(): Span[] {
    const spans = [this.take(KEY)];
    while (this.peek() === '.') {
      this.at++;
      spans.push(this.take(KEY));
    }
    return spans;
  }

  private name({ start, end }: Span): string {
    const key = this.text.slice(start, end);
    return canonicalKey(/^["']/.test(key) ? Object.keys(parse(`${key}=0`))[0] : key);
  }

  private header(): KeyPath {
    const start = this.at;
    const brackets = this.text.startsWith('[[', start) ? 2 : 1;
    this.at += brackets;
    const keys = this.keys();
    this.at += brackets;
    const path: (string | number)[] = [];
    for (const key of keys) {
      path.push(this.name(key));
      const id = JSON.stringify(path);
      if (brackets === 2 && key === keys.at(-1)) this.lengths.set(id, (this.lengths.get(id) ?? 0) + 1);
      const length = this.lengths.get(id);
      if (length) path.push(length - 1);
    }
    this.entries.push({ kind: 'header', path, keys, value: { start, end: this.at } });
    return path;
  }

  private pair(table: KeyPath, nested: boolean): void {
    const keys = this.keys();
    this.at++;
    const path = [...table, ...keys.map((key) => this.name(key))];
    const value = this.value(path);
    this.entries.push({ kind: 'pair', path, depth: table.length, nested, keys, value });
  }

  private value(path: KeyPath): Span {
    const opener = this.peek();
    if (opener !== '[' && opener !== '{') return this.take(SCALAR);
    const start = this.at++;
    for (let index = 0; this.peek() !== (opener === '[' ? ']' : '}'); index++) {
      if (opener === '{') this.pair(path, true);
      else this.element([...path, index]);
      if (this.peek() === ',') this.at++;
    }
    return { start, end: ++this.at };
  }

  private element(path: KeyPath): void {
    const value = this.value(path);
    this.entries.push({ kind: 'pair', path, depth: path.length - 1, nested: true, keys: [value], value });
  }
}

/** Where each key stands. Those within an inline value come before the pair that holds them. */
export function layoutOf(text: string): readonly Entry[] {
  const scanner = new LayoutScanner(text);
  scanner.scan();
  return scanner.entries;
}

export function startsWith(path: KeyPath, prefix: KeyPath): boolean {
  return prefix.length <= path.length && prefix.every((key, index) => key === path[index]);
}

/** Finds the key at a path, or else the nearest key above it. */
export function locator(text: string): (path: KeyPath) => Span | undefined {
  const spans = new Map<string, Span>();
  for (const { path, keys, kind } of layoutOf(text)) {
    let key = keys.length - 1;
    for (let length = path.length; length > 0 && key >= 0; length--) {
      const id = JSON.stringify(path.slice(0, length));
      if (!spans.has(id)) spans.set(id, keys[key]);
      if (kind === 'pair' || typeof path[length - 1] === 'string') key--;
    }
  }
  return (path) => {
    for (let length = path.length; length > 0; length--) {
      const span = spans.get(JSON.stringify(path.slice(0, length)));
      if (span) return span;
    }
    return undefined;
  };
}
