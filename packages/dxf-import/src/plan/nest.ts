import { type Box, boxAround, boxOf, grown } from '../geometry/box.js';
import { BoxTree } from '../geometry/box-tree.js';
import { signedArea, spread } from '../geometry/path.js';
import { ON_OUTLINE, Region } from '../geometry/region.js';
import { pointAlong } from '../geometry/segment.js';
import type { Point } from '../options.js';
import type { Contour } from './chain.js';

/** A contour, and where it stands among the others. */
export interface Nested {
  readonly contour: Contour;
  /** What must lie in another contour for that to hold it. */
  readonly box: Box;
  readonly probes: readonly Point[];
  /** Positive if it runs counter-clockwise, and zero if it is open. */
  readonly area: number;
  /** The smallest closed contour that holds it, and so must be cut after it. */
  holder: Nested | undefined;
  /** It lies on its holder rather than in it. */
  coincident: boolean;
  /** 0 for an outline, 1 for a hole in that, 2 for a part in that hole, and so on. */
  level: number;
}

const PROBES = 8;
const UNCLAIMED = { holder: undefined, coincident: false, level: 0 };

/** From the smallest up, each closed contour claims what lies in it and has no holder yet. */
export function nest(contours: readonly Contour[]): Nested[] {
  const all = contours.map(unnested).sort((a, b) => Math.abs(a.area) - Math.abs(b.area));
  if (!all.some(({ area }) => area !== 0)) return all;
  const unclaimed = new BoxTree(all, ({ box }) => box);
  for (const nested of all) unclaimed.setPresent(nested, nested.area === 0);
  for (const holder of all.filter(({ area }) => area !== 0)) {
    let region: Region | undefined;
    for (const candidate of unclaimed.within(grown(holder.box, ON_OUTLINE))) {
      region ??= new Region(holder.contour.path);
      const relation = relationTo(region, candidate.probes);
      if (relation === 'outside') continue;
      candidate.holder = holder;
      candidate.coincident = relation === 'on';
      unclaimed.setPresent(candidate, false);
    }
    unclaimed.setPresent(holder, true);
  }
  for (const nested of all.toReversed()) {
    if (nested.holder) nested.level = nested.holder.level + (nested.coincident ? 0 : 1);
  }
  return all;
}

/** An open contour goes by its middle alone: a cut that runs out over an outline must still come before it. */
function unnested(contour: Contour): Nested {
  const { path, closed } = contour;
  if (!closed) {
    const middle = pointAlong(path[path.length >> 1], path.length % 2 === 1 ? 0.5 : 0);
    return { contour, box: boxAround(middle), probes: [middle], area: 0, ...UNCLAIMED };
  }
  const shares = path.length < 4 ? [0.1, 0.35, 0.6, 0.85] : [0.5];
  const probes = spread(path, PROBES).flatMap((segment) => shares.map((share) => pointAlong(segment, share)));
  return { contour, box: boxOf(path), probes, area: signedArea(path), ...UNCLAIMED };
}

function relationTo(region: Region, probes: readonly Point[]): 'inside' | 'outside' | 'on' {
  let relation: 'inside' | 'on' = 'on';
  for (const probe of probes) {
    const found = region.locate(probe);
    if (found === 'outside') return found;
    if (found === 'inside') relation = found;
  }
  return relation;
}
