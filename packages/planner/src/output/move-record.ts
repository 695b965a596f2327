import { type Origin, PLANE_AXES, type Plane, type Point } from '@burin/interpreter';
import { goesNowhere } from '../geometry.js';
import { isMove, type ToolpathItem } from '../toolpath.js';

/** One item of a toolpath as plain JSON, in millimetres, degrees, seconds and mm/min. */
export interface MoveRecord {
  readonly kind: Exclude<ToolpathItem['kind'], 'state'>;
  /** In the program's own file. For an item from an included file or a macro, the line that led there. */
  readonly line: number;
  readonly [field: string]: unknown;
}

/** The record that `burin moves` prints for an item. A change of modes or offsets has none, nor a move to nowhere. */
export function toMoveRecord(item: ToolpathItem): MoveRecord | undefined {
  const { line } = inProgramFile(item.origin);
  if (isMove(item) && goesNowhere(item)) return undefined;
  switch (item.kind) {
    case 'state':
      return undefined;
    case 'rapid':
      return { kind: item.kind, line, to: tidyPoint(item.to) };
    case 'feed':
    case 'probe':
      return { kind: item.kind, line, to: tidyPoint(item.to), feed: tidy(item.feed) };
    case 'arc': {
      const { kind, plane, clockwise } = item;
      const { x, y, z } = tidyPoint(item.center);
      const record = { line, to: tidyPoint(item.to), feed: tidy(item.feed) };
      // A reader takes ends that meet for a full circle, so a speck of an arc has to go as a straight move.
      return isSpeck(item.from, item.to, item.plane) && item.sweep < Math.PI
        ? { kind: 'feed', ...record }
        : { kind, ...record, center: { x, y, z }, plane, clockwise };
    }
    case 'thread':
      return { kind: item.kind, line, to: tidyPoint(item.to), lead: tidy(item.lead) };
    default: {
      const { kind, origin: _origin, ...fields } = item;
      return { kind, line, ...fields };
    }
  }
}

function inProgramFile(origin: Origin): Origin {
  if (!origin.caller) return origin;
  const outer = inProgramFile(origin.caller);
  return outer.file === origin.file ? origin : outer;
}

/** The ends of an arc make a full circle within 0.000001 mm; this leaves room for rounding. */
const FULL_CIRCLE_GAP = 1.01e-6;

function isSpeck(from: Point, to: Point, plane: Plane): boolean {
  const [u, v] = PLANE_AXES[plane];
  return Math.hypot(to[u] - from[u], to[v] - from[v]) <= FULL_CIRCLE_GAP;
}

/** Drops the noise of binary arithmetic, and the sign of zero. */
function tidy(value: number): number {
  return Math.round(value * 1e9) / 1e9 + 0;
}

function tidyPoint({ x, y, z, a }: Point): Point {
  return { x: tidy(x), y: tidy(y), z: tidy(z), a: tidy(a) };
}
