import { Refusal } from '../diagnostic.js';
import { boxOf } from '../geometry/box.js';
import { shifted } from '../geometry/path.js';
import { FARTHEST } from '../geometry/point.js';
import { scaling, type Transform } from '../geometry/transform.js';
import type { Bounds } from '../report.js';
import type { Settings } from '../settings.js';
import { formatCount, formatLength } from '../text.js';
import type { UnitChoice } from '../units.js';
import type { Piece } from './expand.js';

/** From the drawing's coordinates to millimetres about program zero. Units and scale are applied here alone. */
export function drawingToProgram({ millimetres }: UnitChoice, { scale, programZero }: Settings): Transform {
  const factor = millimetres * scale;
  const { x, y } = programZero === 'lower-left' ? { x: 0, y: 0 } : programZero;
  return scaling({ x: factor, y: factor, z: factor }, { x, y, z: 0 });
}

export function boundsOf(pieces: readonly Piece[]): Bounds {
  const [left, bottom, right, top] = boxOf(pieces.flatMap(({ path }) => path));
  return { min: { x: left, y: bottom }, max: { x: right, y: top } };
}

export function movedToLowerLeft(pieces: readonly Piece[]): Piece[] {
  const { min } = boundsOf(pieces);
  const shift = { x: -min.x, y: -min.y };
  return pieces.map((piece) => ({ ...piece, path: shifted(piece.path, shift) }));
}

export function checkRange(pieces: readonly Piece[], { units }: Settings): void {
  for (const { path, type, line } of pieces) {
    const reach = Math.max(...boxOf(path).map(Math.abs));
    if (reach <= FARTHEST) continue;
    throw new Refusal({
      code: 'dxf-out-of-range',
      line,
      message: `This ${type} reaches ${formatLength(reach, units)} from program zero; the limit is ${formatCount(FARTHEST)} mm.`,
      remedy:
        'Put program zero at the lower left, check the units and the scale, or delete the entity if it is a stray.',
    });
  }
}
