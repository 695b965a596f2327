import {
  CR,
  CTRL_Z,
  decodeLine,
  detectEncoding,
  type Encoding,
  LF,
  LONGEST_MARK_BYTES,
  NUL,
  utf16Units,
} from './encoding.js';
import type { Source } from './source.js';

const PAGE_UNITS = 32_768;
/** Enough for a loop that calls a few far subroutines to read nothing twice. */
const PAGES_KEPT = 16;
const NOT_ASCII = 0x80;

/**
 * Whole lines, one byte for each code unit. The last one always has its line end, so a scanner needs no bounds check.
 * A line longer than a page is a page of its own that holds only a stand-in.
 */
export interface Page {
  readonly bytes: Uint8Array;
  readonly start: number;
  readonly end: number;
  readonly isStandIn: boolean;
}

/** Reads a source in pages. Offsets count code units from after the byte order mark. */
export class Pages {
  /** Without the final padding. */
  readonly length: number;
  private readonly encoding: Encoding;
  private readonly markBytes: number;
  private readonly unitBytes: number;
  private readonly kept: Page[] = [];

  constructor(private readonly source: Source) {
    const { encoding, markBytes } = detectEncoding(source.read(0, Math.min(LONGEST_MARK_BYTES, source.size)));
    this.encoding = encoding;
    this.markBytes = markBytes;
    this.unitBytes = encoding === '8-bit' ? 1 : 2;
    this.length = this.lengthBeforePadding(Math.floor((source.size - markBytes) / this.unitBytes));
  }

  /** The page that holds the line at this offset. It may reuse the memory of one given out long before. */
  at(offset: number): Page {
    const found = this.kept.find(({ start, end }) => offset >= start && offset < end);
    if (found) return found;
    const oldest = this.kept.length === PAGES_KEPT ? this.kept.pop() : undefined;
    const page = this.load(offset, oldest?.bytes ?? new Uint8Array(Math.min(PAGE_UNITS, this.length) + 2));
    this.kept.unshift(page);
    return page;
  }

  text(page: Page, start: number, end: number): string {
    const inPage = this.encoding === '8-bit' && !page.isStandIn;
    const bytes = inPage ? page.bytes.subarray(start - page.start, end - page.start) : this.read(start, end);
    return decodeLine(bytes, this.encoding);
  }

  private load(start: number, bytes: Uint8Array): Page {
    const wanted = Math.min(PAGE_UNITS, this.length - start);
    bytes.set(this.narrow(start, start + wanted));
    if (start + wanted === this.length) {
      bytes[wanted] = LF;
      return { bytes, start, end: this.length, isStandIn: false };
    }
    // A CR in the last place may be half of a CRLF.
    let size = bytes[wanted - 1] === CR ? wanted - 1 : wanted;
    while (size > 0 && bytes[size - 1] !== LF && bytes[size - 1] !== CR) size--;
    if (size > 0) return { bytes, start, end: start + size, isStandIn: false };
    bytes.set([NOT_ASCII, LF]);
    return { bytes, start, end: this.nextLineAfter(start), isStandIn: true };
  }

  private nextLineAfter(offset: number): number {
    for (let start = offset; start < this.length; start += PAGE_UNITS) {
      const units = this.narrow(start, Math.min(start + PAGE_UNITS + 1, this.length));
      const ends = [units.indexOf(LF), units.indexOf(CR)].filter((at) => at >= 0 && at < PAGE_UNITS);
      if (ends.length === 0) continue;
      const at = Math.min(...ends);
      return start + at + (units[at] === CR && units[at + 1] === LF ? 2 : 1);
    }
    return this.length;
  }

  private lengthBeforePadding(whole: number): number {
    let length = whole;
    for (let end = whole; end > 0; end -= PAGE_UNITS) {
      const start = Math.max(0, end - PAGE_UNITS);
      const units = this.narrow(start, end);
      for (let at = units.length - 1; at >= 0; at--) {
        if (units[at] === NUL || units[at] === CTRL_Z) length = start + at;
        else if (units[at] !== LF && units[at] !== CR) return length;
      }
    }
    return length;
  }

  private narrow(start: number, end: number): Uint8Array {
    const bytes = this.read(start, end);
    if (this.encoding === '8-bit') return bytes;
    return new Uint8Array(utf16Units(bytes, this.encoding).map((unit) => Math.min(unit, NOT_ASCII)));
  }

  /** A source that has shrunk since it was opened reads as NUL bytes, which are errors wherever they stand. */
  private read(start: number, end: number): Uint8Array {
    const length = (end - start) * this.unitBytes;
    const bytes = this.source.read(this.markBytes + start * this.unitBytes, length);
    if (bytes.length >= length) return bytes.subarray(0, length);
    const filled = new Uint8Array(length);
    filled.set(bytes);
    return filled;
  }
}
