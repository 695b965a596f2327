import { LineIndex, type Source } from '@burin/gcode-parser';
import type { LineFinder } from './report.js';

export function linesOfSource(source: Source): LineFinder {
  let index: LineIndex | undefined;
  return (line) => {
    index ??= new LineIndex(source);
    return index.line(line);
  };
}
