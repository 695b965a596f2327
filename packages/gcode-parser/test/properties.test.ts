import fc from 'fast-check';
import { expect, it } from 'vitest';
import { LineReader, PlainWords, parse, parseLine, print, StreamParser, toSource } from '../src/index.js';

const seeded = (numRuns) => ({ seed: 2101, numRuns });
const joined = (part, maxLength) => fc.array(part, { maxLength }).map((parts) => parts.join(''));
const digits = (maxLength) => fc.string({ unit: fc.constantFrom(...'0123456789'), maxLength, size: 'max' });

const word = fc
  .tuple(
    fc.constantFrom(...'XYZAFGMNIJSxyzgmPEO'),
    fc.constantFrom('', '', '', ' ', '\t'),
    fc.constantFrom('', '', '-', '+'),
    fc.oneof({ weight: 9, arbitrary: digits(3) }, digits(20)),
    fc.oneof(fc.constant(''), ...[4, 20].map((most) => digits(most).map((part) => `.${part}`))),
  )
  .map((parts) => parts.join(''));
const noise = fc.constantFrom(...'();/.,"&%# é\0', '(a)', 'M98', 'M0', 'e5');
const nearlyPlain = joined(
  fc.oneof({ weight: 6, arbitrary: word }, { weight: 3, arbitrary: fc.constant(' ') }, noise),
  7,
);

const token = fc.constantFrom(
  ...'IF THEN ELSE ENDIF WHILE DO REAL GLOBAL NOT AND MOD TRUE MAX M0 M98 P O N G1 X #A 1 2.5 e'.split(' '),
  ...'[]{}()"&#=<>!+-*/.,;:%$ \t\n\r\0\x1a“–',
);

function fromScanner(words) {
  const letters = [...words.values.keys()].filter((index) => words.letters & (1 << index));
  const named = letters.map((index) => [
    String.fromCharCode(65 + index),
    [words.values[index], (words.pointed & (1 << index)) !== 0],
  ]);
  const [g, m] = [words.gCodes.slice(0, words.gCount), words.mCodes.slice(0, words.mCount)];
  return { optional: words.optional, g: [...g], m: [...m], ...Object.fromEntries(named) };
}

function fromGrammar({ optional, sequence, statement }) {
  expect(statement.kind).toMatch(/^(words|empty)$/);
  expect(statement.message).toBeUndefined();
  const result = { optional, g: [], m: [] };
  for (const { letter, value } of [...(sequence ? [sequence] : []), ...(statement.words ?? [])]) {
    if (letter === 'G' || letter === 'M') result[letter.toLowerCase()].push(Number(value.text));
    else result[letter] = [Number(value.text), value.text.includes('.')];
  }
  return result;
}

it('scans a line only as the grammar reads it, to the last bit', () => {
  const words = new PlainWords();
  let scanned = 0;
  const property = fc.property(nearlyPlain, (text) => {
    if (!new LineReader(toSource(`${text}\nX1`)).scan(words)) return;
    scanned++;
    expect(fromScanner(words)).toEqual(fromGrammar(parseLine(text)));
  });
  fc.assert(property, seeded(6000));
  expect(scanned).toBeGreaterThan(1500);
});

it('gives a tree for any text, which prints back to it', () => {
  const property = fc.property(joined(token, 14), (text) => {
    const program = parse(text);
    expect(print(program)).toBe(text);
    for (const { line, column, message } of program.diagnostics) {
      expect(line >= 1 && column >= 1 && !message.includes('undefined')).toBe(true);
    }
  });
  fc.assert(property, seeded(4000));
});

it('gives the same lines for any bytes, whether it parses, streams or seeks', () => {
  const bytes = fc.oneof(
    fc.uint8Array({ maxLength: 60 }),
    joined(token, 14).map((text) => Buffer.from(text)),
    joined(token, 14).map((text) => Buffer.from(`\ufeff${text}`, 'utf16le')),
  );
  const property = fc.property(bytes, fc.integer({ min: 1, max: 9 }), (input, size) => {
    const streamed = [];
    const parser = new StreamParser((line) => streamed.push(line));
    for (let at = 0; at < input.length; at += size) parser.push(input.subarray(at, at + size));
    parser.end();
    const read = [];
    for (const reader = new LineReader(toSource(input)); !reader.done; ) read.push(reader.parse());
    expect(streamed).toEqual(parse(input).lines);
    expect(read).toEqual(streamed);
  });
  fc.assert(property, seeded(1500));
});
