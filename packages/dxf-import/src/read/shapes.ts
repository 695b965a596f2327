import { positiveAngle, TURN } from '../geometry/point.js';
import type { Shape, Vertex } from '../geometry/shape.js';
import { cross, IDENTITY, magnitude, objectAxes, scaled, transformPoint, unit } from '../geometry/transform.js';
import {
  badEntity,
  extrusionOf,
  fieldsOf,
  type Numbers,
  numberAt,
  numbersOf,
  toVector,
  type VertexFields,
} from './fields.js';
import { type DxfRecord, integerOf, textOf } from './records.js';
import { readSpline } from './spline.js';

const THREE_DIMENSIONAL = 8;
const SPLINE_FRAME_VERTEX = 16;
const SAME_ANGLE = 1e-10;
/** Writers round a full turn up, to as few as four decimals. */
const FULL_TURN_SLACK = 1e-4;

/** The groups without which an entity would be cut somewhere that nobody drew. */
const REQUIRED: Readonly<Record<string, readonly number[]>> = {
  LINE: [10, 20, 11, 21],
  CIRCLE: [10, 20, 40],
  ARC: [10, 20, 40, 50, 51],
  ELLIPSE: [10, 20, 11, 21, 40],
  VERTEX: [10, 20],
};

/** What an entity draws, or nothing if it is not a curve. */
export function readShape(record: DxfRecord, vertices: readonly DxfRecord[]): Shape | undefined {
  switch (record.type) {
    case 'LINE':
      return readLine(completeNumbers(record));
    case 'ARC':
    case 'CIRCLE':
      return readArc(completeNumbers(record), record.type === 'CIRCLE');
    case 'ELLIPSE':
      return readEllipse(completeNumbers(record));
    case 'LWPOLYLINE':
      return readLightPolyline(pairedNumbers(record));
    case 'POLYLINE':
      return readPolyline(numbersOf(record), vertices);
    case 'SPLINE':
      return readSpline(record, pairedNumbers(record));
    default:
      return undefined;
  }
}

function completeNumbers(record: DxfRecord): Numbers {
  const missing = REQUIRED[record.type].find((code) => textOf(record, code) === undefined);
  if (missing) throw badEntity(record, `lacks its group ${missing}`);
  return numbersOf(record);
}

/** For an entity with a list of points, each of which must begin with its X and have a Y. */
function pairedNumbers(record: DxfRecord): Numbers {
  const numbers = numbersOf(record);
  const ofPoints = record.type === 'SPLINE' ? [10, 20, 30] : [10, 20, 42];
  const codes = numbers.map(([code]) => code).filter((code) => ofPoints.includes(code));
  const paired = codes.every((code, index) => (code === 10) === (codes[index + 1] === 20));
  if (!paired || (codes[0] ?? 10) !== 10) throw badEntity(record, 'has a point that lacks its X or its Y');
  return numbers;
}

function readLine(numbers: Numbers): Shape {
  const { start, end } = fieldsOf.line(numbers);
  return { kind: 'polyline', axes: IDENTITY, vertices: [toVertex(start), toVertex(end)], closed: false };
}

function readArc(numbers: Numbers, isCircle: boolean): Shape {
  const fields = fieldsOf.arc(numbers);
  const { r = 0, startAngle = 0, endAngle = 0 } = fields;
  const axes = objectAxes(extrusionOf(fields));
  return {
    kind: 'ellipse',
    center: transformPoint(axes, toVector(fields)),
    major: scaled(axes.x, Math.abs(r)),
    minor: scaled(axes.y, Math.abs(r)),
    start: isCircle ? 0 : startAngle,
    sweep: isCircle ? TURN : sweepBetween(startAngle, endAngle),
  };
}

/** Unlike an arc's, an ellipse's points are in world coordinates. Its extrusion only says which way it turns. */
function readEllipse(numbers: Numbers): Shape {
  const fields = fieldsOf.ellipse(numbers);
  const { axisRatio = 1, startAngle = 0, endAngle = TURN } = fields;
  const major = toVector({ x: fields.majorX, y: fields.majorY, z: fields.majorZ });
  const across = unit(cross(objectAxes(extrusionOf(fields)).z, major));
  const minor = scaled(across, magnitude(major) * axisRatio);
  const sweep = sweepBetween(startAngle, endAngle);
  return { kind: 'ellipse', center: toVector(fields), major, minor, start: startAngle, sweep };
}

/** Counter-clockwise. Equal angles draw nothing, and angles a turn apart draw it all. */
function sweepBetween(start: number, end: number): number {
  const difference = end - start;
  if (Math.abs(difference) < SAME_ANGLE) return 0;
  const sweep = positiveAngle(difference);
  const overshoot = difference > Math.PI ? FULL_TURN_SLACK : SAME_ANGLE;
  return (Math.abs(difference) > Math.PI && sweep < overshoot) || sweep > TURN - SAME_ANGLE ? TURN : sweep;
}

function readLightPolyline(numbers: Numbers): Shape {
  const fields = fieldsOf.lwpolyline(numbers);
  const z = numberAt(numbers, 38);
  const vertices = fields.vertices.map(({ x, y, bulge }) => toVertex({ x, y, z, bulge }));
  return { kind: 'polyline', axes: objectAxes(extrusionOf(fields)), vertices, closed: fields.closed ?? false };
}

/** A spline-fit polyline holds its control frame among its vertices; only the others lie on the curve. */
function readPolyline(numbers: Numbers, records: readonly DxfRecord[]): Shape | undefined {
  const fields = fieldsOf.polyline(numbers);
  if (fields.polygonMesh || fields.polyfaceMesh) return undefined;
  const flat = (numberAt(numbers, 70) & THREE_DIMENSIONAL) === 0;
  const elevation = numberAt(numbers, 30);
  const vertices = records
    .filter((record) => (integerOf(record, 70) & SPLINE_FRAME_VERTEX) === 0)
    .map((record) => fieldsOf.vertex(completeNumbers(record)))
    .map(({ x, y, z, bulge }) => toVertex(flat ? { x, y, z: elevation, bulge } : { x, y, z }));
  const axes = flat ? objectAxes(extrusionOf(fields)) : IDENTITY;
  return { kind: 'polyline', axes, vertices, closed: fields.closed ?? false };
}

function toVertex({ x = 0, y = 0, z = 0, bulge = 0 }: VertexFields): Vertex {
  return { x, y, z, bulge };
}
