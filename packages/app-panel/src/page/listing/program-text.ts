import { decodeText, LineIndex, toSource } from '@burin/gcode-parser';

const LINES_A_SLICE = 131_072;
const LONGEST_SHOWN = 400;

/** The lines of a program of any length, read from its bytes as they are wanted. */
export class ProgramText {
  private constructor(
    readonly blob: Blob,
    readonly id: string,
    readonly lineCount: number,
    private readonly index: LineIndex,
  ) {}

  static async index(blob: Blob, id: string, abort: AbortSignal): Promise<ProgramText> {
    const index = new LineIndex(toSource(new Uint8Array(await blob.arrayBuffer())));
    for (let most = LINES_A_SLICE; index.count(most) === most; most += LINES_A_SLICE) {
      await new Promise((resolve) => setTimeout(resolve));
    }
    abort.throwIfAborted();
    return new ProgramText(blob, id, index.count(), index);
  }

  /** Up to `count` lines from line `first`, which counts from 1. */
  lines(first: number, count: number): string[] {
    return this.index.lines(first, count).map((line) => line.slice(0, LONGEST_SHOWN));
  }

  async whole(): Promise<string> {
    return decodeText(new Uint8Array(await this.blob.arrayBuffer()));
  }
}
