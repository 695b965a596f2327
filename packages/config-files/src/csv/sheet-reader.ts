import type { FileDiagnostic } from '../diagnostic.js';
import { NOT_NEGATIVE, SIGNED } from '../fields.js';
import { RACK_POSITIONS } from '../setup/schema/tools.js';
import type { Units } from '../setup/types.js';
import { quote } from '../toml/values.js';
import { TOOLS } from '../tooling/schema.js';
import { parseQuantity, type Quantity, unguardText, unitNamed } from './cells.js';
import type { Meaning } from './header.js';
import type { Row, Sheet } from './sheet.js';

/** One tool of a CSV file. What the file leaves empty is left out. */
export interface ToolRow {
  readonly tool: number;
  readonly description?: string | undefined;
  readonly diameter?: number | undefined;
  /** The X offset. */
  readonly x?: number | undefined;
  readonly y?: number | undefined;
  readonly z?: number | undefined;
  /** Its position in the changer, and 0 for none. It is left out if the file has no such column. */
  readonly rack?: number | undefined;
}

type Finding = Omit<FileDiagnostic, 'file' | 'column'>;

const LENGTHS = ['diameter', 'x', 'y', 'z'] as const;
const MILLIMETRES = { mm: 1, in: 25.4 };
const LONGEST_QUOTE = 40;

/** Turns the cells of a sheet into tools, and says what is wrong with them. */
export class SheetReader {
  /** The decimal marks that the sheet uses beyond doubt. */
  private readonly sureMarks = new Set<string>();
  private readonly firstLines = new Map<string, number>();

  constructor(
    private readonly sheet: Sheet,
    private readonly options: { readonly units: Units; readonly csvUnits: Units },
    private readonly report: (finding: Finding) => void,
  ) {
    for (const cell of sheet.rows.flatMap((row) => LENGTHS.map((meaning) => this.cell(row, meaning)))) {
      const quantity = parseQuantity(cell);
      if (quantity?.mark && !quantity.ambiguous) this.sureMarks.add(quantity.mark);
    }
  }

  read(): ToolRow[] {
    const { columns, headerLine: line, rows } = this.sheet;
    for (const [index, { heading, meaning }] of columns.entries()) {
      const first = columns.find((other) => other.meaning === meaning);
      if (meaning && first && first !== columns[index]) {
        this.fault(line, 'csv-duplicate', `The columns ${first.heading} and ${heading} say the same.`, 'Keep one.');
      } else if (!meaning && rows.some(({ cells }) => cells[index]?.trim())) {
        const message = `Column ${index + 1}, ${shown(heading)}, is not imported.`;
        const remedy = 'The columns are Tool, Description, Diameter, X offset, Y offset, Z offset and Rack position.';
        this.report({ severity: 'warning', code: 'csv-unknown-column', line, message, remedy });
      }
    }
    if (rows.length === 0) this.fault(line, 'csv-no-tools', 'No tool stands below the headings.', 'Check the file.');
    return rows.flatMap((row) => (this.isWellFormed(row) ? (this.readRow(row) ?? []) : []));
  }

  private isWellFormed({ line, cells, misquoted }: Row): boolean {
    const width = this.sheet.columns.findLastIndex(({ heading }) => heading !== '') + 1;
    if (misquoted) {
      const remedy = 'Within a quoted cell, write a quote twice, as in "1/4"" drill".';
      this.fault(line, 'csv-bad-row', 'The quotes of this row do not match.', remedy);
    } else if (cells.slice(width).some((cell) => cell.trim() !== '')) {
      const remedy = `Put quotes round a cell that holds a ${quote(this.sheet.delimiter)}.`;
      this.fault(line, 'csv-bad-row', 'This row has more cells than there are headings.', remedy);
    } else return true;
    return false;
  }

  private readRow(row: Row): ToolRow | undefined {
    const tool = this.whole(row, 'tool', TOOLS);
    if (tool === undefined) return undefined;
    const [diameter, x, y, z] = LENGTHS.map((meaning) => this.length(row, meaning));
    const inRack = !/^[0-]?$/.test(this.cell(row, 'rack').trim());
    const noRack = this.indexOf('rack') < 0 ? undefined : 0;
    const rack = inRack ? this.whole(row, 'rack', RACK_POSITIONS) : noRack;
    return { tool, description: unguardText(this.cell(row, 'description')) || undefined, diameter, x, y, z, rack };
  }

  /** A tool or a rack position, each of which may stand only once. */
  private whole(row: Row, meaning: 'tool' | 'rack', most: number): number | undefined {
    const value = Number(/^'?[T#]?\s*(\d+)(?:[.,]0{1,2})?$/i.exec(this.cell(row, meaning).trim())?.[1]);
    if (!(value >= 1 && value <= most)) return this.badCell(row, meaning, `a whole number from 1 to ${most}`);
    const name = `${meaning === 'tool' ? 'Tool' : 'Rack position'} ${value}`;
    const first = this.firstLines.get(name);
    if (first) this.fault(row.line, 'csv-duplicate', `${name} also stands on line ${first}.`, 'Keep one.');
    else this.firstLines.set(name, row.line);
    return value;
  }

  private length(row: Row, meaning: (typeof LENGTHS)[number]): number | undefined {
    const cell = this.cell(row, meaning).trim();
    if (cell === '') return undefined;
    const quantity = parseQuantity(cell);
    if (!quantity) return this.badCell(row, meaning, 'a plain number, such as 6.35 or -1250');
    if (this.isInDoubt(quantity)) {
      const remedy = 'Use one decimal mark throughout, and none between thousands.';
      return this.fault(row.line, 'csv-bad-cell', `${cell} could be a decimal or thousands.`, remedy);
    }
    const from = quantity.units ?? this.unitsOf(row, meaning);
    if (!from) return this.badCell(row, 'units', 'mm or in');
    const value = Number(((quantity.value * MILLIMETRES[from]) / MILLIMETRES[this.options.units]).toFixed(9));
    const { min, max } = meaning === 'diameter' ? NOT_NEGATIVE : SIGNED;
    return value >= min && value <= max ? value : this.badCell(row, meaning, `from ${min} to ${max}`);
  }

  /** No tool is a thousand long, so 3.175 is a decimal unless the sheet's other numbers have the other mark. */
  private isInDoubt({ ambiguous, mark = '' }: Quantity): boolean {
    return ambiguous && this.sureMarks.size > 0 && !this.sureMarks.has(mark);
  }

  private unitsOf(row: Row, meaning: Meaning): Units | undefined {
    const named = this.cell(row, 'units').trim();
    return this.sheet.columns[this.indexOf(meaning)].units ?? (named ? unitNamed(named) : this.options.csvUnits);
  }

  private indexOf(meaning: Meaning): number {
    return this.sheet.columns.findIndex((column) => column.meaning === meaning);
  }

  private cell({ cells }: Row, meaning: Meaning): string {
    return cells[this.indexOf(meaning)] ?? '';
  }

  private badCell(row: Row, meaning: Meaning, wanted: string): undefined {
    const { heading } = this.sheet.columns[this.indexOf(meaning)];
    const message = `${heading} must be ${wanted}, not ${shown(this.cell(row, meaning))}.`;
    return this.fault(row.line, 'csv-bad-cell', message, 'Correct the cell, or remove the row.');
  }

  private fault(line: number, code: string, message: string, remedy: string): undefined {
    this.report({ severity: 'error', code, line, message, remedy });
    return undefined;
  }
}

function shown(cell: string): string {
  return quote(cell.length > LONGEST_QUOTE ? `${cell.slice(0, LONGEST_QUOTE)}…` : cell);
}
