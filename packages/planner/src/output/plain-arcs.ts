import { type ArcMove, type FeedMove, PLANE_AXES, type Point } from '@burin/interpreter';
import { pointAt, radiusAt } from '../geometry.js';

/** Rounding could close a longer arc into a full circle, or open it into next to nothing. */
const LONGEST_SWEEP = 1.5 * Math.PI;

/** Grbl lets an arc's two radii differ by 0.005 mm; the rest of that is left for rounding. */
const RADIUS_MISMATCH = 0.002;

/** An arc whose ends lie fewer than this many units of the last decimal apart has no direction to rely on. */
const LEAST_CHORD = 8;

/**
 * An arc as pieces that every control reads alike once they are rounded to `resolution` millimetres: none is nearly
 * closed, each has one radius, and one too short or flat to tell from its chord is straight.
 */
export function plainArcs(arc: ArcMove, resolution: number): (ArcMove | FeedMove)[] {
  const spirals = Math.abs(radiusAt(arc, arc.to) - radiusAt(arc, arc.from)) > RADIUS_MISMATCH;
  const count = Math.ceil(arc.sweep / (spirals ? Math.PI / 2 : LONGEST_SWEEP));
  const sweep = arc.sweep / count;
  const [u, v] = PLANE_AXES[arc.plane];
  return Array.from({ length: count }, (_, index) => {
    const [from, to] = [pointAt(arc, index / count), pointAt(arc, (index + 1) / count)];
    const chord = Math.hypot(to[u] - from[u], to[v] - from[v]);
    const bulge = (chord / 2) * Math.tan(sweep / 4);
    if (chord < LEAST_CHORD * resolution || bulge < resolution / 2) return { ...arc, kind: 'feed', from, to };
    const piece = { ...arc, from, to, sweep };
    return spirals ? { ...piece, center: trueCenter(piece) } : piece;
  });
}

/** The centre of the circular arc with the same ends and sweep. */
function trueCenter({ from, to, plane, sweep, clockwise }: ArcMove): Point {
  const [u, v] = PLANE_AXES[plane];
  const reach = (clockwise ? -0.5 : 0.5) / Math.tan(sweep / 2);
  return {
    ...from,
    [u]: (from[u] + to[u]) / 2 - (to[v] - from[v]) * reach,
    [v]: (from[v] + to[v]) / 2 + (to[u] - from[u]) * reach,
  };
}
