// Random outlines of lines and arcs. A side is { from, to } with, for an arc, its counterclockwise sweep and centre.
export type Xy = [number, number];
export interface Side {
  from: Xy;
  to: Xy;
  center?: Xy;
  sweep?: number;
}

export function seeded(seed: number): () => number {
  let state = seed * 2654435761 + 1;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

export const gap = (p: Xy, q: Xy): number => Math.sqrt((p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2);
const mix = (p: Xy, q: Xy, share: number): Xy => [p[0] + (q[0] - p[0]) * share, p[1] + (q[1] - p[1]) * share];
const angleOf = (from: Xy, to: Xy): number => Math.atan2(to[1] - from[1], to[0] - from[0]);
const polar = ([x, y]: Xy, radius: number, angle: number): Xy => [
  x + radius * Math.cos(angle),
  y + radius * Math.sin(angle),
];

export function along({ from, to, center, sweep = 0 }: Side, share: number): Xy {
  if (share === 0 || share === 1) return share ? to : from;
  if (!center) return mix(from, to, share);
  const radius = gap(center, from) * (1 - share) + gap(center, to) * share;
  return polar(center, radius, angleOf(center, from) + sweep * share);
}

export const lengthOf = ({ from, to, center, sweep = 0 }: Side): number =>
  center ? gap(center, from) * Math.abs(sweep) : gap(from, to);

export const polyline = (corners: Xy[]): Side[] => corners.slice(1).map((to, index) => ({ from: corners[index], to }));
export const polygon = (corners: Xy[]): Side[] => polyline([...corners, corners[0]]);

export function bulged({ from, to }: Side, sweep: number): Side {
  const reach = gap(from, to) / 2 / Math.tan(sweep / 2);
  return { from, to, sweep, center: polar(mix(from, to, 0.5), reach, angleOf(from, to) + Math.PI / 2) };
}

/** Corners at random distances round the origin, so its sides never cross. */
export function star(random: () => number, corners: number, least: number, most: number): Side[] {
  const corner = (index: number): Xy =>
    polar([0, 0], least + (most - least) * random(), ((index + 0.7 * random()) / corners) * 2 * Math.PI);
  return polygon(Array.from({ length: corners }, (_, index) => corner(index)));
}

/** A row of columns of random width and height: steps, slots and necks of every size. */
export function skyline(random: () => number, columns: number): Side[] {
  const [lower, upper] = [[] as Xy[], [] as Xy[]];
  for (let column = 0, x = 0; column < columns; column++) {
    const next = x + 0.5 + 22 * random();
    const [low, high] = [-1 - 20 * random(), 1 + 20 * random()];
    lower.push([x, low], [next, low]);
    upper.push([x, high], [next, high]);
    x = next;
  }
  return polygon([...lower, ...upper.reverse()]);
}

/** Rounds each corner of a polygon for which `radiusOf` gives a radius that its sides have room for. */
export function filleted(sides: Side[], radiusOf: () => number): Side[] {
  const arcs = sides.map((side, index): Side => {
    const next = sides[(index + 1) % sides.length];
    const turn = angleOf(next.from, next.to) - angleOf(side.from, side.to);
    const sweep = Math.atan2(Math.sin(turn), Math.cos(turn));
    const back = radiusOf() * Math.abs(Math.tan(sweep / 2));
    if (back < 0.05 || back > 0.45 * Math.min(lengthOf(side), lengthOf(next))) return { from: side.to, to: side.to };
    return bulged({ from: along(side, 1 - back / lengthOf(side)), to: along(next, back / lengthOf(next)) }, sweep);
  });
  return arcs.flatMap((arc, index) => {
    const line = { from: arcs[(index + arcs.length - 1) % arcs.length].to, to: arc.from };
    return arc.center ? [line, arc] : [line];
  });
}

export const part = (side: Side, from: number, to: number): Side => ({
  ...side,
  from: along(side, from),
  to: along(side, to),
  sweep: side.sweep && side.sweep * (to - from),
});

/** The same outline in moves no longer than `step`; with `straight`, its arcs as chords. */
export function chopped(sides: Side[], step: number, straight = false): Side[] {
  return sides.flatMap((side) => {
    const count = Math.ceil(lengthOf(side) / step);
    const parts = Array.from({ length: count }, (_, index) => part(side, index / count, (index + 1) / count));
    return straight ? parts.map(({ from, to }) => ({ from, to })) : parts;
  });
}

export const startedAt = (sides: Side[], index: number): Side[] => [...sides.slice(index), ...sides.slice(0, index)];

export const reversed = (sides: Side[]): Side[] =>
  sides.map((side) => ({ ...side, from: side.to, to: side.from, sweep: side.sweep && -side.sweep })).reverse();

export const mapped = (sides: Side[], map: (point: Xy) => Xy): Side[] =>
  sides.map((side) => ({ ...side, from: map(side.from), to: map(side.to), center: side.center && map(side.center) }));

export const mirrored = (sides: Side[]): Side[] =>
  mapped(sides, ([x, y]) => [-x, y]).map((side) => ({ ...side, sweep: side.sweep && -side.sweep }));

export const turned = (sides: Side[], angle: number): Side[] =>
  mapped(sides, (point) => polar([0, 0], gap([0, 0], point), angleOf([0, 0], point) + angle));

/** As a post-processor writes it, with every coordinate rounded by itself. */
export function rounded(sides: Side[], decimals: number): Side[] {
  const round = ([x, y]: Xy): Xy => [Number(x.toFixed(decimals)), Number(y.toFixed(decimals))];
  return mapped(sides, round)
    .filter(({ from, to, sweep = 0 }) => gap(from, to) > 0 || Math.abs(sweep) > 6)
    .map((side) => {
      if (!side.center || !side.sweep) return side;
      const angle = angleOf(side.center, side.to) - angleOf(side.center, side.from);
      const sweep = angle + 2 * Math.PI * Math.round((side.sweep - angle) / 2 / Math.PI);
      return sweep * side.sweep > 0 ? { ...side, sweep } : { from: side.from, to: side.to };
    });
}

export function distanceTo(side: Side, point: Xy): number {
  const { from, to, center, sweep = 0 } = side;
  const ends = Math.min(gap(from, point), gap(to, point));
  if (center) {
    const angle = ((angleOf(center, point) - angleOf(center, from)) * Math.sign(sweep) + 4 * Math.PI) % (2 * Math.PI);
    return angle < Math.abs(sweep) ? Math.min(ends, gap(point, along(side, angle / Math.abs(sweep)))) : ends;
  }
  const share =
    ((point[0] - from[0]) * (to[0] - from[0]) + (point[1] - from[1]) * (to[1] - from[1])) / gap(from, to) ** 2;
  return share > 0 && share < 1 ? gap(point, mix(from, to, share)) : ends;
}

export function clearance(sides: Side[], point: Xy): number {
  let least = Infinity;
  for (const side of sides) {
    if (gap(side.from, point) - lengthOf(side) < least) least = Math.min(least, distanceTo(side, point));
  }
  return least;
}

export const samples = (sides: Side[], step: number): Xy[] =>
  chopped(sides, step)
    .flatMap((side) => [side.from, along(side, 0.5)])
    .concat(sides.slice(-1).map(({ to }) => to));

/** Where the centre of a tool stands that touches a side from the left. */
export function beside(side: Side, share: number, radius: number): Xy {
  const heading = angleOf(along(side, share - 1e-4), along(side, share + 1e-4));
  return polar(along(side, share), radius, heading + Math.PI / 2);
}

/** The least distance between two sides of a closed outline that are not neighbours. */
export function narrowest(sides: Side[]): number {
  const gaps = sides.flatMap((side, index) => {
    const others = startedAt(sides, index).slice(2, -1);
    return samples([side], 1).map((point) => clearance(others, point));
  });
  return Math.min(...gaps);
}
