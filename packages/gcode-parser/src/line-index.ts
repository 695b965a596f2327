import { LineReader } from './line-reader.js';
import { DEFAULT_LIMITS } from './parse-line.js';
import type { Source } from './source.js';

const LINES_A_MARK = 256;

/** Gives the lines of a source by number, in any order, as for a listing or a caret. It reads only as far as it is asked. */
export class LineIndex {
  private readonly reader: LineReader;
  /** The offset of every `LINES_A_MARK`th line that has been passed. */
  private readonly marks: number[];

  constructor(source: Source) {
    this.reader = new LineReader(source);
    this.marks = [this.reader.offset];
  }

  /** One line, counting from 1. There is none past the end, or in a source that is not text. */
  line(number: number): string | undefined {
    return this.reader.isBinary ? undefined : this.lines(number, 1)[0];
  }

  /** Up to `count` lines from line `first`. A very long one is cut short. */
  lines(first: number, count: number): string[] {
    const { reader } = this;
    const lines: string[] = [];
    if (first < 1) return lines;
    this.goTo(first);
    while (lines.length < count && !reader.done) lines.push(reader.text().slice(0, DEFAULT_LIMITS.lineLength));
    return lines;
  }

  /** How many lines there are, or `most` if that is less. Raising `most` step by step counts a long source in slices. */
  count(most: number = Infinity): number {
    this.goTo(most + 1);
    return this.reader.line - 1;
  }

  private goTo(line: number): void {
    const { reader, marks } = this;
    const mark = Math.min(Math.floor((line - 1) / LINES_A_MARK), marks.length - 1);
    reader.seek(marks[mark], mark * LINES_A_MARK + 1);
    while (reader.line < line && !reader.done) {
      reader.skip();
      if (reader.line === marks.length * LINES_A_MARK + 1) marks.push(reader.offset);
    }
  }
}
