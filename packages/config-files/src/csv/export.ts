import Papa from 'papaparse';
import type { Tooling } from '../tooling/types.js';
import { guardText } from './cells.js';

/** Which spreadsheets a CSV file is for. */
export interface CsvExportOptions {
  /** Writes `6,35` and puts `;` between cells, as spreadsheets in most of Europe do. Default false. */
  readonly decimalComma?: boolean | undefined;
}

/**
 * The tools and their rack positions, with the unit in the headings. A description that a spreadsheet would run or
 * convert, such as `=A1` or `1/4`, gets an apostrophe in front, which `parseToolsCsv` takes off again.
 */
export function formatToolsCsv({ tools, changer, units }: Tooling, options: CsvExportOptions = {}): string {
  const length = (value: number): string => {
    const digits = value.toFixed(9).replace(/\.?0+$/, '');
    return options.decimalComma ? digits.replace('.', ',') : digits;
  };
  const lengthHeadings = ['Diameter', 'X offset', 'Y offset', 'Z offset'].map((name) => `${name} (${units})`);
  const rows = Object.entries(tools).map(([tool, { description, diameter, offset }]) => [
    tool,
    guardText(description),
    ...[diameter, offset.x, offset.y, offset.z].map(length),
    Object.keys(changer).find((position) => changer[Number(position)] === Number(tool)) ?? '',
  ]);
  const table = Papa.unparse([['Tool', 'Description', ...lengthHeadings, 'Rack position'], ...rows], {
    delimiter: options.decimalComma ? ';' : ',',
    // A spreadsheet that expects another delimiter must not find the start of a cell within a description.
    quotes: (cell: string) => /[;\t]/.test(cell),
  });
  // Without the byte order mark, Excel takes the file for Windows-1252.
  return `\ufeff${table}\r\n`;
}
