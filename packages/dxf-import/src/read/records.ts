import { Refusal } from '../diagnostic.js';
import { quoted } from '../text.js';

/** A group code, its value, and the line of the value. */
export type Tag = readonly [code: number, value: string, line: number];

/** A tag with code 0, which gives the type, and the tags that follow it. */
export interface DxfRecord {
  readonly type: string;
  readonly line: number;
  readonly tags: Tag[];
}

const COMMENT = 999;
/** From either of these on, a record's codes belong to some application and mean something else. */
const FOREIGN_DATA: readonly number[] = [101, 1001];
/** Some writers let text run over several lines. */
const FREE_TEXT: readonly number[] = [1, 3, COMMENT, 1000];

/** Splits a file into records, one at a time, so that memory goes only to what is kept. */
export function* readRecords(text: string): Generator<DxfRecord> {
  let record: DxfRecord | undefined;
  let foreign = false;
  for (const tag of readTags(text)) {
    const [code, value, line] = tag;
    if (code === 0) {
      if (record) yield record;
      record = { type: value.toUpperCase(), line, tags: [] };
      if (record.type === 'EOF') break;
      foreign = false;
    } else if (code !== COMMENT) {
      foreign ||= FOREIGN_DATA.includes(code);
      if (!foreign) record?.tags.push(tag);
    }
  }
  if (record) yield record;
}

export function textOf(record: DxfRecord, code: number): string | undefined {
  return record.tags.find((tag) => tag[0] === code)?.[1];
}

/** For flags and switches, where anything unreadable counts as 0. */
export function integerOf(record: DxfRecord, code: number): number {
  return Number.parseInt(textOf(record, code) ?? '', 10) || 0;
}

export function notDxf(): Refusal {
  return new Refusal({
    code: 'dxf-not-dxf',
    message: 'This is not a DXF file: it does not begin with a section.',
    remedy: 'Save or export the drawing as an ASCII DXF.',
  });
}

function* readTags(text: string): Generator<Tag> {
  let position = 0;
  let line = 0;
  const nextLine = (): string => {
    const found = text.indexOf('\n', position);
    const end = found < 0 ? text.length : found;
    const content = text.slice(position, end).trim();
    position = end + 1;
    line++;
    return content;
  };
  let previous = COMMENT;
  let begun = false;
  while (position < text.length) {
    const codeText = nextLine();
    if (/^-?\d{1,4}$/.test(codeText)) {
      previous = Number(codeText);
      begun ||= previous === 0;
      yield [previous, nextLine(), line];
    } else if (codeText !== '' && !(begun && FREE_TEXT.includes(previous))) {
      throw begun ? badGroupCode(codeText, line) : notDxf();
    }
  }
}

function badGroupCode(found: string, line: number): Refusal {
  return new Refusal({
    code: 'dxf-damaged',
    line,
    message: `A group code should stand here, but the line reads ${quoted(found)}.`,
    remedy: 'A line was lost or added above this one. Export the drawing again.',
  });
}
