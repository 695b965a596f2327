import { CR, LF, NUL } from './encoding.js';
import { continues } from './lexical.js';
import { type Page, Pages } from './pages.js';
import { DEFAULT_LIMITS, MOST_BYTES_A_CHARACTER, type ParseLimits, parseLine } from './parse-line.js';
import { type PlainWords, scanWords } from './scanner.js';
import type { Source } from './source.js';
import type { Line } from './syntax.js';

const NO_PAGE: Page = { bytes: /* @__PURE__ */ new Uint8Array(0), start: 0, end: 0, isStandIn: false };

/** 1 for the bytes of ordinary moves. No keyword, label, variable or M-code can be spelt with them alone. */
const IN_MOVES = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, byte) =>
  /[-+.\d \tXYZAIJKRFGNS]/i.test(String.fromCharCode(byte)) ? 1 : 0,
);

/** A cursor over the lines of a source, in any encoding, that can go back and forth in bounded memory. */
export class LineReader {
  /** Where the next line starts, in code units. */
  offset = 0;
  /** The number of the next line. */
  line = 1;
  /** The offset of the end. */
  readonly length: number;
  private readonly name: string;
  private readonly limits: ParseLimits;
  private readonly pages: Pages;
  private page = NO_PAGE;

  constructor(source: Source, limits: Partial<ParseLimits> = {}) {
    this.name = source.name;
    const { lineLength = DEFAULT_LIMITS.lineLength, nesting = DEFAULT_LIMITS.nesting } = limits;
    this.limits = { lineLength, nesting };
    this.pages = new Pages(source);
    this.length = this.pages.length;
  }

  /** Whether there is no next line. */
  get done(): boolean {
    return this.offset >= this.length;
  }

  /** Whether the source begins like something other than text. */
  get isBinary(): boolean {
    if (this.length === 0) return false;
    const { bytes, end } = this.pageAt(0);
    return !this.page.isStandIn && bytes.subarray(0, Math.min(end, 1024)).includes(NUL);
  }

  /** Goes to an `offset` and `line` that this source gave before. */
  seek(offset: number, line: number): void {
    this.offset = offset;
    this.line = line;
  }

  /** The fast way: reads the next line if it holds only plain words and comments, or else stays and gives false. */
  scan(words: PlainWords): boolean {
    const { bytes, start } = this.pageAt(this.offset);
    const from = this.offset - start;
    const end = scanWords(bytes, from, words);
    if (end < 0 || end - from > this.limits.lineLength) return false;
    this.offset = start + afterLineEnd(bytes, end);
    this.line++;
    return true;
  }

  /** Reads the next line, with those that continue it, by the grammar. */
  parse(): Line {
    const { lineLength, nesting } = this.limits;
    const number = this.line;
    let text = '';
    for (;;) {
      const [part, ending] = this.readPhysical();
      text += part;
      if (this.done || text.length > lineLength || !continues(part)) {
        return parseLine(text, { lineLength, nesting, name: this.name, number, ending });
      }
      text += ending;
    }
  }

  /** The next line as it stands, without its end. One far past the length limit is cut short. */
  text(): string {
    return this.readPhysical()[0];
  }

  /** Passes over the next line. */
  skip(): void {
    const page = this.pageAt(this.offset);
    this.offset = page.isStandIn ? page.end : page.start + afterLineEnd(page.bytes, this.lineEndIn(page));
    this.line++;
  }

  /**
   * Passes quickly, without checking them, over lines that can only be moves. It stops at any other line, and at the
   * latest after some thousands of lines.
   */
  skipMoves(): void {
    const { bytes, start, end } = this.pageAt(this.offset);
    const inMoves = IN_MOVES;
    for (let at = this.offset - start; start + at < end; this.line++) {
      while ((inMoves[bytes[at]] & inMoves[bytes[at + 1]]) === 1) at += 2;
      at += inMoves[bytes[at]];
      if (bytes[at] !== LF && bytes[at] !== CR) return;
      at = afterLineEnd(bytes, at);
      this.offset = start + at;
    }
  }

  private readPhysical(): [text: string, ending: string] {
    const start = this.offset;
    const page = this.pageAt(start);
    const end = page.isStandIn ? page.end : page.start + this.lineEndIn(page);
    this.skip();
    const most = (this.limits.lineLength + 1) * MOST_BYTES_A_CHARACTER;
    const stop = end - start > most ? start + most : Math.min(this.offset, this.length);
    const whole = this.pages.text(page, start, stop);
    const endingLength = whole.endsWith('\r\n') ? 2 : Number(whole.endsWith('\n') || whole.endsWith('\r'));
    return [whole.slice(0, whole.length - endingLength), whole.slice(whole.length - endingLength)];
  }

  private lineEndIn({ bytes, start }: Page): number {
    let at = this.offset - start;
    while (bytes[at] !== LF && bytes[at] !== CR) at++;
    return at;
  }

  private pageAt(offset: number): Page {
    if (offset >= this.page.end || offset < this.page.start) {
      if (offset >= this.length) throw new RangeError('There is no line after the end of the source.');
      this.page = this.pages.at(offset);
    }
    return this.page;
  }
}

function afterLineEnd(bytes: Uint8Array, at: number): number {
  return bytes[at] === CR && bytes[at + 1] === LF ? at + 2 : at + 1;
}
