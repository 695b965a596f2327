import { decodeText, LineReader, toSource } from '@burin/gcode-parser';

const LINES_A_MARK = 64;
const LINES_A_SLICE = 131_072;
const LONGEST_SHOWN = 400;

/** The lines of a program of any length, read from its bytes as they are wanted. */
export class ProgramText {
  private constructor(
    readonly blob: Blob,
    readonly id: string,
    readonly lineCount: number,
    private readonly reader: LineReader,
    /** The offset of every `LINES_A_MARK`th line. */
    private readonly marks: readonly number[],
  ) {}

  static async index(blob: Blob, id: string, abort: AbortSignal): Promise<ProgramText> {
    const reader = new LineReader(toSource(new Uint8Array(await blob.arrayBuffer())));
    const marks: number[] = [];
    while (!reader.done) {
      if ((reader.line - 1) % LINES_A_MARK === 0) marks.push(reader.offset);
      reader.skip();
      if (reader.line % LINES_A_SLICE === 0) await new Promise((resolve) => setTimeout(resolve));
    }
    abort.throwIfAborted();
    return new ProgramText(blob, id, reader.line - 1, reader, marks);
  }

  /** Up to `count` lines from line `first`, which counts from 1. */
  lines(first: number, count: number): string[] {
    if (first > this.lineCount) return [];
    const { reader } = this;
    const mark = Math.floor((first - 1) / LINES_A_MARK);
    reader.seek(this.marks[mark], mark * LINES_A_MARK + 1);
    while (reader.line < first) reader.skip();
    const lines: string[] = [];
    while (lines.length < count && !reader.done) lines.push(reader.text().slice(0, LONGEST_SHOWN));
    return lines;
  }

  async whole(): Promise<string> {
    return decodeText(new Uint8Array(await this.blob.arrayBuffer()));
  }
}
