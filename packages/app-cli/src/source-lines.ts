import { LineReader, type Source } from '@burin/gcode-parser';
import type { LineFinder } from './report.js';

/** Diagnostics mostly come in order, so a thousand of them cost one pass over the file. */
export function linesOfSource(source: Source): LineFinder {
  let reader: LineReader | undefined;
  return (line) => {
    if (!reader || reader.line > line) reader = new LineReader(source);
    while (reader.line < line && !reader.done) reader.skip();
    if (reader.done || reader.isBinary) return undefined;
    const { offset } = reader;
    const text = reader.text();
    reader.seek(offset, line);
    return text;
  };
}
