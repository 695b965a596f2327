/**
 * Tools to and from spreadsheets.
 * @module
 */
export { type CsvExportOptions, formatToolsCsv } from './export.js';
export {
  type CsvImportOptions,
  MAX_CSV_BYTES,
  parseToolsCsv,
  type ToolEditOptions,
  type ToolRow,
  toolEdits,
} from './import.js';
