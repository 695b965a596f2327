import { describe, expect, it } from 'vitest';
import { decodeText, LineIndex, LineReader, parse, print, StreamParser, toSource } from '../src/index.js';

const clean = '(Größe 45° “A”)\nG1 X1 &\nY2\n\nM0 "€"\n';
const utf8 = (text) => new TextEncoder().encode(text);
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const windows1252 = (text) =>
  Buffer.from(text.replace('“', '\x93').replace('”', '\x94').replace('€', '\x80'), 'latin1');

const saved = {
  'UTF-8': utf8(clean),
  'UTF-8 with a mark': utf8(`\ufeff${clean}`),
  'UTF-16LE': utf16(clean),
  'UTF-16BE': utf16(clean).swap16(),
  'Windows-1252': windows1252(clean),
  CRLF: utf8(clean.replaceAll('\n', '\r\n')),
  CR: utf8(clean.replaceAll('\n', '\r')),
  'UTF-16 and CRLF': utf16(clean.replaceAll('\n', '\r\n')),
  'Ctrl-Z': utf8(`${clean}\x1a`),
  'NUL padding': utf8(clean + '\0'.repeat(40_000)),
  'no final newline': utf8(clean.trimEnd()),
};

const summary = (lines) =>
  lines.map(({ number, text, statement }) => [number, text.replace(/\r\n?/g, '\n'), statement.kind]);

function readAll(input) {
  const reader = new LineReader(toSource(input));
  const lines = [];
  while (!reader.done) lines.push(reader.parse());
  return lines;
}

describe.each(Object.entries(saved))('a file saved as %s', (_, bytes) => {
  const expected = summary(parse(clean).lines);

  it('parses like the clean one', () => expect(summary(parse(bytes).lines)).toEqual(expected));

  it('reads like the clean one', () => expect(summary(readAll(bytes))).toEqual(expected));

  it('streams like the clean one, wherever the chunks are cut', () => {
    for (const size of bytes.length > 1000 ? [997] : [1, 2, 3, 7]) {
      const lines = [];
      const parser = new StreamParser((line) => lines.push(line));
      for (let at = 0; at < bytes.length; at += size) parser.push(bytes.subarray(at, at + size));
      parser.end();
      expect(summary(lines)).toEqual(expected);
    }
  });

  it('decodes to the same text', () => {
    expect(decodeText(bytes).replace(/\r\n?/g, '\n').trimEnd()).toBe(clean.trimEnd());
  });
});

describe('a tree', () => {
  it('prints back to its text, faults and all', () => {
    const text = '\ufeff%\r\nn1  g0x1 (a)\rX1,5\n\n#A = 1 &\n 2\n\x1a';
    expect(print(parse(text))).toBe(text);
  });
});

describe('a line reader', () => {
  const long = Array.from({ length: 30_000 }, (_, n) => `X${n}`).join('\r\n');

  it('numbers lines across pages, and seeks back to them', () => {
    const reader = new LineReader(toSource(long));
    while (reader.line < 12_345) reader.skip();
    const { offset, line } = reader;
    while (!reader.done) reader.skipMoves();
    expect(reader.line).toBe(30_001);
    reader.seek(offset, line);
    expect(reader.text()).toBe('X12344');
  });

  it('never asks a source for much at once', () => {
    const { read, ...source } = toSource(`X${'1'.repeat(3e6)}\nX2\n`);
    let most = 0;
    const reader = new LineReader({
      ...source,
      read(offset, length) {
        most = Math.max(most, length);
        return read(offset, length);
      },
    });
    expect(reader.parse().statement.diagnostic.code).toBe('line-too-long');
    expect(reader.parse()).toMatchObject({ number: 2, text: 'X2' });
    expect(most).toBeLessThan(300_000);
  });

  it('reads a line that is longer than a page but within the limit', () => {
    expect(summary(readAll(`(${'a'.repeat(50_000)}) X1\nX2`)).map(([, , kind]) => kind)).toEqual(['words', 'words']);
  });

  it('gives one line by its number', () => {
    const index = new LineIndex(toSource(long));
    expect([1, 30_000, 30_001].map((line) => index.line(line))).toEqual(['X0', 'X29999', undefined]);
    expect([index.lines(256, 2), index.count(100), index.count()]).toEqual([['X255', 'X256'], 100, 30_000]);
  });
});
