import {
  BYTE_ORDER_MARK,
  decodeLine,
  decodeRawLine,
  detectEncoding,
  type Encoding,
  LONGEST_MARK_BYTES,
  paddingStart,
  unitsToString,
} from './encoding.js';
import { continues } from './lexical.js';
import { DEFAULT_LIMITS, MOST_BYTES_A_CHARACTER, type ParseOptions, parseLine } from './parse-line.js';
import type { Line } from './syntax.js';

/**
 * Parses a program that arrives in chunks, all of bytes or all of text, cut anywhere. It holds only the line in hand,
 * so the text of one that is far past the length limit is cut short.
 */
export class StreamParser {
  private readonly lineLength: number;
  private encoding: Encoding | 'text' | undefined;
  /** Bytes that mean nothing yet: part of a mark or of a code unit. */
  private undecoded: Uint8Array = new Uint8Array(0);
  /** What follows the last whole line. 8-bit input stands here a byte a character, until its line is whole. */
  private pending = '';
  /** The physical lines so far of one that goes on, and the last of their ends. */
  private held: { text: string; ending: string; number: number } | undefined;
  private number = 1;

  constructor(
    private readonly onLine: (line: Line) => void,
    private readonly options: ParseOptions = {},
  ) {
    this.lineLength = options.lineLength ?? DEFAULT_LIMITS.lineLength;
  }

  /** Takes the next chunk, and gives out each line that it completes. */
  push(chunk: string | Uint8Array): void {
    const text = typeof chunk === 'string' ? this.withoutMark(chunk) : this.decode(chunk, false);
    const most = (this.lineLength + 1) * MOST_BYTES_A_CHARACTER;
    if (this.pending.length > 2 * most) this.pending = this.pending.slice(0, most) + this.pending.slice(-1);
    const mayEndLine = /[\r\n]/.test(text) || this.pending.endsWith('\r');
    this.pending += text;
    if (mayEndLine) this.takeLines(false);
  }

  /** There is no more input: gives out the last line. */
  end(): void {
    if (this.encoding !== 'text') this.pending += this.decode(new Uint8Array(0), true);
    this.takeLines(true);
    this.release();
  }

  private withoutMark(text: string): string {
    if (this.encoding !== undefined || text === '') return text;
    this.encoding = 'text';
    return text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text;
  }

  private decode(chunk: Uint8Array, last: boolean): string {
    if (this.encoding === 'text') throw new TypeError('A stream that began with text cannot go on with bytes.');
    let bytes = new Uint8Array(this.undecoded.length + chunk.length);
    bytes.set(this.undecoded);
    bytes.set(chunk, this.undecoded.length);
    this.undecoded = bytes;
    if (this.encoding === undefined) {
      if (bytes.length < LONGEST_MARK_BYTES && !last) return '';
      const { encoding, markBytes } = detectEncoding(bytes);
      this.encoding = encoding;
      bytes = bytes.subarray(markBytes);
    }
    this.undecoded = bytes.slice(this.encoding === '8-bit' ? bytes.length : bytes.length & ~1);
    return this.encoding === '8-bit' ? unitsToString(bytes) : decodeLine(bytes, this.encoding);
  }

  private takeLines(last: boolean): void {
    const text = this.pending.slice(0, paddingStart(this.pending));
    let start = 0;
    for (const { 0: ending, index } of text.matchAll(/\r\n?|\n/g)) {
      const mayBeHalf = ending === '\r' && index === this.pending.length - 1 && !last;
      if (mayBeHalf) break;
      this.take(text.slice(start, index), ending);
      start = index + ending.length;
    }
    if (last && start < text.length) this.take(text.slice(start), '');
    this.pending = last ? '' : this.pending.slice(start);
  }

  private take(raw: string, ending: string): void {
    const part = this.encoding === '8-bit' ? decodeRawLine(raw) : raw;
    const text = this.held ? this.held.text + this.held.ending + part : part;
    this.held = { text, ending, number: this.held?.number ?? this.number };
    this.number++;
    if (text.length > this.lineLength || !continues(part)) this.release();
  }

  private release(): void {
    if (!this.held) return;
    const { text, ending, number } = this.held;
    this.held = undefined;
    const { name, lineLength, nesting } = this.options;
    this.onLine(parseLine(text, { name, lineLength, nesting, number, ending }));
  }
}
