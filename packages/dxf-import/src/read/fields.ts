/// <reference path="./dxf.d.ts" />

// The `dxf` package names the fields of each entity. Its handlers are called one record at a time, because its
// `parseString` has no line numbers, drops unknown entities without a word and accepts a file that is cut off.
import { process as arc } from 'dxf/lib/handlers/entity/arc.js';
import { process as ellipse } from 'dxf/lib/handlers/entity/ellipse.js';
import { process as insert } from 'dxf/lib/handlers/entity/insert.js';
import { process as line } from 'dxf/lib/handlers/entity/line.js';
import { process as lwpolyline } from 'dxf/lib/handlers/entity/lwpolyline.js';
import { process as polyline } from 'dxf/lib/handlers/entity/polyline.js';
import { process as spline } from 'dxf/lib/handlers/entity/spline.js';
import { process as vertex } from 'dxf/lib/handlers/entity/vertex.js';
import { Refusal } from '../diagnostic.js';
import type { Vector } from '../geometry/transform.js';
import { quoted } from '../text.js';
import type { DxfRecord } from './records.js';

export type Numbers = readonly (readonly [code: number, value: number])[];

type Optional<Name extends string> = { readonly [Key in Name]?: number };
export type Position = Optional<'x' | 'y' | 'z'>;
export type Extruded = Optional<'extrusionX' | 'extrusionY' | 'extrusionZ'>;
type Placed<Name extends string> = Position & Extruded & Optional<Name>;
export type VertexFields = Position & Optional<'bulge'>;

export interface PolylineFields extends Extruded {
  readonly vertices: readonly VertexFields[];
  readonly closed?: boolean;
  readonly polygonMesh?: boolean;
  readonly polyfaceMesh?: boolean;
}

export interface SplineFields extends Optional<'degree' | 'flag'> {
  readonly controlPoints: readonly Position[];
  readonly knots: readonly number[];
  readonly weights?: readonly number[];
}

export type InsertFields = Placed<
  'scaleX' | 'scaleY' | 'scaleZ' | 'rotation' | 'columnCount' | 'rowCount' | 'columnSpacing' | 'rowSpacing'
>;

export const fieldsOf = {
  line: line<{ readonly start: Position; readonly end: Position }>,
  arc: arc<Placed<'r' | 'startAngle' | 'endAngle'>>,
  ellipse: ellipse<Placed<'majorX' | 'majorY' | 'majorZ' | 'axisRatio' | 'startAngle' | 'endAngle'>>,
  lwpolyline: lwpolyline<PolylineFields>,
  polyline: polyline<PolylineFields>,
  vertex: vertex<VertexFields>,
  spline: spline<SplineFields>,
  insert: insert<InsertFields>,
};

/** A record's geometry and flags. A decimal comma can mean only one thing here, so it is read as a point. */
export function numbersOf(record: DxfRecord): Numbers {
  const numbers: [number, number][] = [];
  for (const [code, text, line] of record.tags) {
    const wanted = (code >= 10 && code < 60) || (code >= 70 && code < 80) || (code >= 210 && code < 240);
    if (!wanted) continue;
    const value = text === '' ? Number.NaN : Number(text.replace(',', '.'));
    if (!Number.isFinite(value)) throw badEntity(record, `has ${quoted(text)} where a number should be`, line);
    numbers.push([code, value]);
  }
  return numbers;
}

export function numberAt(numbers: Numbers, code: number): number {
  return numbers.find((tuple) => tuple[0] === code)?.[1] ?? 0;
}

/** The points whose X has this code. The reader drops a spline's fit points and tangents, and a block's base. */
export function pointsAt(numbers: Numbers, code: number): Vector[] {
  const points: { x: number; y: number; z: number }[] = [];
  for (const [found, value] of numbers) {
    const last = points.at(-1);
    if (found === code) points.push({ x: value, y: 0, z: 0 });
    else if (last && found === code + 10) last.y = value;
    else if (last && found === code + 20) last.z = value;
  }
  return points;
}

export function toVector({ x = 0, y = 0, z = 0 }: Position): Vector {
  return { x, y, z };
}

export function extrusionOf({ extrusionX = 0, extrusionY = 0, extrusionZ = 1 }: Extruded): Vector {
  return { x: extrusionX, y: extrusionY, z: extrusionZ };
}

export function badEntity(record: DxfRecord, fault: string, line = record.line): Refusal {
  return new Refusal({
    code: 'dxf-bad-entity',
    line,
    message: `This ${record.type} ${fault}.`,
    remedy: 'Redraw it and export the drawing again, or leave its layer out.',
  });
}
