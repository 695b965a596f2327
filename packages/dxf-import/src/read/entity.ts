import { Refusal } from '../diagnostic.js';
import type { Shape } from '../geometry/shape.js';
import { compose, objectAxes, rotation, type Transform, translation, type Vector } from '../geometry/transform.js';
import { decodeName } from './decode.js';
import { extrusionOf, fieldsOf, numbersOf, toVector } from './fields.js';
import { type DxfRecord, integerOf, textOf } from './records.js';
import { readShape } from './shapes.js';

/** A block, placed once or in an array. */
export interface Insert {
  readonly kind: 'insert';
  readonly block: string;
  /** Moved and turned, but not scaled: the spacing of an array is not. */
  readonly placement: Transform;
  readonly scale: Vector;
  readonly columns: number;
  readonly rows: number;
  readonly columnSpacing: number;
  readonly rowSpacing: number;
}

/** A broken entity stops the import only if it is to be cut. */
export type Content =
  Shape | Insert | { readonly kind: 'other' } | { readonly kind: 'broken'; readonly refusal: Refusal };

export interface Entity {
  readonly type: string;
  readonly line: number;
  readonly layer: string;
  readonly invisible: boolean;
  readonly content: Content;
}

export function readEntity(record: DxfRecord, vertices: readonly DxfRecord[]): Entity {
  const content = readContent(record, vertices);
  return {
    type: record.type === 'POLYLINE' && content.kind === 'other' ? 'MESH' : record.type,
    line: record.line,
    layer: decodeName(textOf(record, 8) || '0'),
    invisible: integerOf(record, 60) === 1,
    content,
  };
}

function readContent(record: DxfRecord, vertices: readonly DxfRecord[]): Content {
  try {
    return record.type === 'INSERT' ? readInsert(record) : (readShape(record, vertices) ?? { kind: 'other' });
  } catch (error) {
    if (error instanceof Refusal) return { kind: 'broken', refusal: error };
    throw error;
  }
}

function readInsert(record: DxfRecord): Insert {
  const fields = fieldsOf.insert(numbersOf(record));
  const { scaleX = 1, scaleY = 1, scaleZ = 1, columnSpacing = 0, rowSpacing = 0 } = fields;
  const position = compose(objectAxes(extrusionOf(fields)), translation(toVector(fields)));
  return {
    kind: 'insert',
    block: decodeName(textOf(record, 2) ?? ''),
    placement: compose(position, rotation(((fields.rotation ?? 0) * Math.PI) / 180)),
    // No CAD program can scale by zero, so a zero is a writer's way of leaving the value out.
    scale: { x: scaleX || 1, y: scaleY || 1, z: scaleZ || 1 },
    columns: copies(fields.columnCount, columnSpacing),
    rows: copies(fields.rowCount, rowSpacing),
    columnSpacing,
    rowSpacing,
  };
}

/** With no spacing, the copies are one. */
function copies(count: number | undefined, spacing: number): number {
  return spacing === 0 ? 1 : Math.max(1, Math.floor(count ?? 1));
}
