import { SOLID } from '../work/drawing.js';

/** How far a vertex that is left out may lie from the line that is drawn, and how long that line may grow. */
export interface Coarseness {
  readonly tolerance: number;
  readonly longest: number;
}

/**
 * Writes into `kept` the vertices that make a visible difference, and gives their count. A finishing pass of a million
 * moves has a few for every pixel, and a shop's computer may have no graphics card to draw them with.
 */
export function thin(
  positions: Float32Array,
  dashes: Float32Array,
  { tolerance, longest }: Coarseness,
  kept: Uint32Array,
): number {
  let count = 0;
  // The last vertex that was kept, the direction in which the path left it, and how far along that it has come.
  let [x, y, z, dx, dy, dz, reached] = [0, 0, 0, 0, 0, 0, 0];
  for (let at = 0; at < dashes.length; at++) {
    const nextX = positions[3 * at + 3];
    const nextY = positions[3 * at + 4];
    const nextZ = positions[3 * at + 5];
    const along = (nextX - x) * dx + (nextY - y) * dy + (nextZ - z) * dz;
    const asideSquared = (nextX - x) ** 2 + (nextY - y) ** 2 + (nextZ - z) ** 2 - along ** 2;
    const goesOn = along >= reached && along <= longest && asideSquared <= tolerance ** 2;
    if (at > 0 && goesOn && dashes[at] === SOLID && dashes[at + 1] === SOLID && dashes[at - 1] === SOLID) {
      reached = along;
      continue;
    }
    kept[count++] = at;
    x = positions[3 * at];
    y = positions[3 * at + 1];
    z = positions[3 * at + 2];
    reached = Math.sqrt((nextX - x) ** 2 + (nextY - y) ** 2 + (nextZ - z) ** 2);
    dx = (nextX - x) / reached;
    dy = (nextY - y) / reached;
    dz = (nextZ - z) / reached;
  }
  return count;
}

/** The place of the last of `count` kept vertices that is not past `vertex`. */
export function placeAmong(kept: Uint32Array, count: number, vertex: number): number {
  let [low, high] = [0, count - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (kept[middle] <= vertex) low = middle;
    else high = middle - 1;
  }
  return low;
}
