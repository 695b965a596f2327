import Papa from 'papaparse';
import { type Column, columnOf, isHeader } from './header.js';

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
  /** It has a quote that is never closed, or text straight after a closing one. */
  readonly misquoted: boolean;
}

export interface Sheet {
  readonly delimiter: string;
  readonly headerLine: number;
  readonly columns: readonly Column[];
  /** Those below the header that are not empty. */
  readonly rows: readonly Row[];
}

const DELIMITERS = [',', ';', '\t', '|'];

/** A title may stand above the header, within this many lines. */
const HEADER_WITHIN = 50;

function rowsOf(text: string, delimiter: string, firstLine: number): Row[] {
  const rows: Row[] = [];
  let line = firstLine;
  let start = 0;
  const step = ({ data: cells, errors, meta }: Papa.ParseStepResult<string[]>): void => {
    if (cells.some((cell) => cell.trim() !== '')) rows.push({ line, cells, misquoted: errors.length > 0 });
    line += text.slice(start, meta.cursor).split('\n').length - 1;
    start = meta.cursor;
  };
  Papa.parse<string[]>(text, { delimiter, newline: '\n', step });
  return rows;
}

/** Finds the header, and by it the delimiter. */
export function findSheet(text: string): Sheet | undefined {
  let start = 0;
  for (const [index, line] of text.split('\n', HEADER_WITHIN).entries()) {
    const delimiter = DELIMITERS.find((each) => isHeader(rowsOf(line, each, 1)[0]?.cells ?? []));
    if (delimiter) {
      const [header, ...rows] = rowsOf(text.slice(start), delimiter, index + 1);
      const body = rows.filter(({ cells }) => !isHeader(cells) && !/^\s*#(?!\d)/.test(cells[0]));
      return { delimiter, headerLine: header.line, columns: header.cells.map(columnOf), rows: body };
    }
    start += line.length + 1;
  }
  return undefined;
}
