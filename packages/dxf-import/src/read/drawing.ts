import { Refusal } from '../diagnostic.js';
import type { Vector } from '../geometry/transform.js';
import { printable } from '../text.js';
import { decodeName } from './decode.js';
import { type Entity, readEntity } from './entity.js';
import { numbersOf, pointsAt, toVector } from './fields.js';
import { type DxfRecord, integerOf, notDxf, readRecords, textOf } from './records.js';

export interface Layer {
  readonly name: string;
  readonly state: 'on' | 'off' | 'frozen';
}

export interface Block {
  readonly name: string;
  readonly base: Vector;
  /** Its contents are in another file. */
  readonly external: boolean;
  readonly entities: Entity[];
}

/** What a file holds. Layers and blocks are kept by `keyOf` their names. */
export interface Drawing {
  /** The value of `$INSUNITS`; 0 is none. */
  insunits: number;
  readonly layers: Map<string, Layer>;
  readonly blocks: Map<string, Block>;
  readonly modelSpace: Entity[];
  readonly paperSpace: Entity[];
}

const FROZEN = 1;
const EXTERNAL = 4 | 8;

/** DXF names ignore letter case. */
export function keyOf(name: string): string {
  return name.normalize().toUpperCase();
}

export function readDrawing(text: string): Drawing {
  const drawing: Drawing = { insunits: 0, layers: new Map(), blocks: new Map(), modelSpace: [], paperSpace: [] };
  let section: string | undefined;
  let block: Block | undefined;
  let last: DxfRecord | undefined;
  for (const [record, vertices] of withVertices(readRecords(text))) {
    if (!last && record.type !== 'SECTION') throw notDxf();
    last = record;
    if (record.type === 'EOF') return drawing;
    if (record.type === 'SECTION') {
      section = textOf(record, 2)?.toUpperCase();
      if (section === 'HEADER') drawing.insunits = readInsunits(record);
    } else if (record.type === 'ENDSEC') {
      section = undefined;
    } else if (section === 'TABLES' && record.type === 'LAYER') {
      const layer = readLayer(record);
      drawing.layers.set(keyOf(layer.name), layer);
    } else if (section === 'BLOCKS' && record.type === 'BLOCK') {
      block = readBlock(record);
      // A few writers put model space in the block of that name, which is otherwise empty.
      if (/^[*$]model_space$/i.test(block.name)) block = { ...block, entities: drawing.modelSpace };
      drawing.blocks.set(keyOf(block.name), block);
    } else if (section === 'BLOCKS') {
      if (record.type === 'ENDBLK') block = undefined;
      block?.entities.push(readEntity(record, vertices));
    } else if (section === 'ENTITIES') {
      (isOnPaper(record) ? drawing.paperSpace : drawing.modelSpace).push(readEntity(record, vertices));
    }
  }
  throw last ? cutOff(last, section) : notDxf();
}

/** An old-style polyline's vertices are records of their own, which follow it. */
function* withVertices(records: Iterable<DxfRecord>): Generator<[DxfRecord, DxfRecord[]]> {
  let held: [DxfRecord, DxfRecord[]] | undefined;
  for (const record of records) {
    if (record.type === 'VERTEX' && held?.[0].type === 'POLYLINE') {
      held[1].push(record);
    } else {
      if (held) yield held;
      held = record.type === 'SEQEND' ? undefined : [record, []];
    }
  }
  if (held) yield held;
}

function readInsunits({ tags }: DxfRecord): number {
  const index = tags.findIndex(([code, name]) => code === 9 && name.toUpperCase() === '$INSUNITS');
  return index < 0 ? 0 : Number(tags[index + 1]?.[1]);
}

/** A layer is switched off by making its colour negative. */
function readLayer(record: DxfRecord): Layer {
  const name = decodeName(textOf(record, 2) || '0');
  if (integerOf(record, 70) & FROZEN) return { name, state: 'frozen' };
  return { name, state: integerOf(record, 62) < 0 ? 'off' : 'on' };
}

function readBlock(record: DxfRecord): Block {
  return {
    name: decodeName(textOf(record, 2) ?? textOf(record, 3) ?? ''),
    base: pointsAt(numbersOf(record), 10)[0] ?? toVector({}),
    external: (integerOf(record, 70) & EXTERNAL) !== 0,
    entities: [],
  };
}

function isOnPaper(record: DxfRecord): boolean {
  return integerOf(record, 67) === 1 || (textOf(record, 410) || 'model').toLowerCase() !== 'model';
}

function cutOff(last: DxfRecord, section: string | undefined): Refusal {
  const place = section ? `in the middle of its ${printable(section)} section` : 'without its EOF mark';
  return new Refusal({
    code: 'dxf-cut-off',
    line: last.tags.at(-1)?.[2] ?? last.line,
    message: `The file is cut off: it ends ${place}.`,
    remedy: 'Copy or export the drawing again; part of it may be missing.',
  });
}
