import type { Point } from '@burin/interpreter';
import type { Motion } from './types.js';
import { distance, norm, PLANE_AXES } from './vector.js';

/** Ends that lie closer than this, in millimetres, meet. */
const MAX_GAP = 1e-6;
const MAX_ARC_MISS = 1e-3;

/** Throws unless the motion can follow a path that ends at `position`. */
export function checkMotion(motion: Motion, position: Point): void {
  if (motion.kind === 'dwell') {
    if (!(motion.seconds >= 0 && motion.seconds < Infinity)) refuse('seconds', 'of 0 or more', motion.seconds);
    return;
  }
  if (!(distance(motion.from, position) <= MAX_GAP)) {
    const gap = `starts at ${describe(motion.from)}, but the path so far ends at ${describe(position)}`;
    throw new RangeError(`A move ${gap}. Add a move between the two.`);
  }
  checkPoint('The end of a move', motion.to);
  if (!(motion.tolerance >= 0 && motion.tolerance < Infinity)) refuse('tolerance', 'of 0 or more', motion.tolerance);
  switch (motion.kind) {
    case 'rapid':
      break;
    case 'feed':
      checkPositive('feed', motion.feed);
      break;
    case 'arc':
      checkPositive('feed', motion.feed);
      checkArc(motion);
      break;
    case 'thread':
      checkPositive('lead', motion.lead);
      checkPositive('length along Z', Math.abs(motion.to.z - motion.from.z));
      if (!Number.isFinite(motion.indexZ)) refuse('indexZ', 'of millimetres', motion.indexZ);
      break;
    default:
      throw new TypeError(`Timing takes rapid, feed, arc, thread and dwell, not ${(motion as Motion).kind}.`);
  }
}

function checkArc({ from, to, center, plane, clockwise, sweep }: Extract<Motion, { kind: 'arc' }>): void {
  checkPoint('The centre of an arc', center);
  if (!Object.hasOwn(PLANE_AXES, plane)) throw new RangeError(`The plane of an arc is xy, zx or yz, not ${plane}.`);
  if (!(sweep > 0 && sweep <= 2 * Math.PI + 1e-9)) refuse('sweep', 'above 0, up to 2π', sweep);
  const [u, v] = PLANE_AXES[plane];
  const angle = Math.atan2(from[v] - center[v], from[u] - center[u]) + (clockwise ? -sweep : sweep);
  const [endU, endV] = [to[u] - center[u], to[v] - center[v]];
  const radius = norm(endU, endV, 0, 0);
  if (norm(endU - radius * Math.cos(angle), endV - radius * Math.sin(angle), 0, 0) <= MAX_ARC_MISS) return;
  throw new RangeError(
    `The sweep ${sweep} of an arc does not lead to its end at ${describe(to)}. Check its direction.`,
  );
}

export function checkPoint(name: string, point: Point): void {
  if (norm(point.x, point.y, point.z, point.a) < Infinity) return;
  throw new RangeError(`${name} needs a finite number for each axis, not ${describe(point)}.`);
}

function checkPositive(name: string, value: number): void {
  if (!(value > 0 && value < Infinity)) refuse(name, 'above 0', value);
}

function refuse(name: string, range: string, value: number): never {
  throw new RangeError(`The ${name} of a move must be a finite number ${range}, not ${value}.`);
}

function describe({ x, y, z, a }: Point): string {
  return `X${x} Y${y} Z${z} A${a}`;
}
