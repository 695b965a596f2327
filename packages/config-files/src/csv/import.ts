import type { FileDiagnostic, Parsed } from '../diagnostic.js';
import { fileError, tooLarge } from '../read.js';
import { MOST_PROBLEMS } from '../schema-problems.js';
import type { Units } from '../setup/types.js';
import { decodeText } from '../text.js';
import type { TomlEdit } from '../toml/edit.js';
import type { Tooling } from '../tooling/types.js';
import { findSheet } from './sheet.js';
import { SheetReader, type ToolRow } from './sheet-reader.js';

export type { ToolRow };

/** How a CSV file is read. */
export interface CsvImportOptions {
  /** Its name in the diagnostics. Default `tools.csv`. */
  readonly file?: string | undefined;
  /** The unit of the result. Default `mm`. */
  readonly units?: Units | undefined;
  /** The unit of the lengths for which no heading, `Units` column or cell names one. Default `units`. */
  readonly csvUnits?: Units | undefined;
}

/** A longer file is refused. */
export const MAX_CSV_BYTES = 1_048_576;

function workbookError(text: string, file: string): Parsed<never> | undefined {
  if (!text.startsWith('PK\x03') && !text.includes('\0')) return undefined;
  const message = 'This is not CSV text; it may be a workbook.';
  return fileError(file, 'foreign-file', message, 'In the spreadsheet, choose Save As and then CSV.');
}

/**
 * Reads tools from CSV as spreadsheets save it: with commas, semicolons or tabs, decimal points or commas, and any
 * title above the headings. It never throws.
 */
export function parseToolsCsv(input: string | Uint8Array, options: CsvImportOptions = {}): Parsed<readonly ToolRow[]> {
  const { file = 'tools.csv', units = 'mm', csvUnits = units } = options;
  if (input.length > MAX_CSV_BYTES) return tooLarge(file, 'tool list', MAX_CSV_BYTES);
  const text = decodeText(input);
  const sheet = findSheet(text);
  if (!sheet) {
    const remedy = 'Begin with headings such as Tool, Description, Diameter, Z offset.';
    return workbookError(text, file) ?? fileError(file, 'csv-no-header', 'No line names the columns.', remedy);
  }
  const diagnostics: FileDiagnostic[] = [];
  let ok = true;
  const reader = new SheetReader(sheet, { units, csvUnits }, (finding) => {
    ok &&= finding.severity !== 'error';
    if (diagnostics.length < MOST_PROBLEMS) diagnostics.push({ ...finding, file, column: 1 });
  });
  const value = reader.read();
  return ok ? { value, diagnostics } : { diagnostics };
}

function changerEdits(tooling: Tooling, rows: readonly ToolRow[], gone: readonly number[]): TomlEdit[] {
  const placed = rows.filter(({ rack }) => rack !== undefined);
  const vacated = Object.entries(tooling.changer).filter(
    ([position, tool]) =>
      (gone.includes(tool) || placed.some((row) => row.tool === tool)) &&
      !placed.some(({ rack }) => rack === Number(position)),
  );
  return [
    ...placed.filter(({ rack }) => rack !== 0).map(({ tool, rack }) => ({ path: ['changer', `${rack}`], value: tool })),
    ...vacated.map(([position]) => ({ path: ['changer', position] })),
  ];
}

/** How imported rows meet the tools that are there. */
export interface ToolEditOptions {
  /** Removes the tools that the rows do not list. Default false. */
  readonly replace?: boolean | undefined;
}

/**
 * The edits that bring imported rows into a tooling file. What a row leaves empty stays as it is, so a list of
 * diameters keeps measured lengths.
 */
export function toolEdits(tooling: Tooling, rows: readonly ToolRow[], options: ToolEditOptions = {}): TomlEdit[] {
  const listed = new Set(rows.map(({ tool }) => tool));
  const gone = options.replace
    ? Object.keys(tooling.tools)
        .map(Number)
        .filter((tool) => !listed.has(tool))
    : [];
  const changes = rows.flatMap(({ tool, description, diameter, x, y, z }): TomlEdit[] => {
    const old = tooling.tools[tool];
    const change = (keys: string[], value: unknown, before: unknown): TomlEdit[] =>
      value === undefined || value === before ? [] : [{ path: ['tools', `${tool}`, ...keys], value }];
    return [
      ...(old ? [] : change([], {}, undefined)),
      ...change(['description'], description, old?.description),
      ...change(['diameter'], diameter, old?.diameter),
      ...change(['offset', 'x'], x, old?.offset.x ?? 0),
      ...change(['offset', 'y'], y, old?.offset.y ?? 0),
      ...change(['offset', 'z'], z, old?.offset.z ?? 0),
    ];
  });
  return [...changes, ...gone.map((tool) => ({ path: ['tools', `${tool}`] })), ...changerEdits(tooling, rows, gone)];
}
