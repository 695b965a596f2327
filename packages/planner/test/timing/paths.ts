import fc from 'fast-check';

export const AXES = ['x', 'y', 'z', 'a'] as const;
export const ORIGIN = { x: 0, y: 0, z: 0, a: 0 };
const PLANES = { xy: ['x', 'y'], zx: ['z', 'x'], yz: ['y', 'z'] };

/** Writes moves one after another. */
export class Pen {
  readonly moves = [];
  at = ORIGIN;

  constructor(public style = {}) {}

  line(to, style = {}) {
    return this.add({ kind: 'feed', to: { ...this.at, ...to }, ...style });
  }

  rapid(to, style = {}) {
    return this.line(to, { kind: 'rapid', ...style });
  }

  /** From the angle `start` on a circle, by `turn` radians: counterclockwise above 0. */
  arc({ radius, start, turn, plane = 'xy', growth = 0, rise = {} }, style = {}) {
    const [u, v] = PLANES[plane];
    const { at } = this;
    const center = { ...at, [u]: at[u] - radius * Math.cos(start), [v]: at[v] - radius * Math.sin(start) };
    const to = Object.fromEntries(AXES.map((axis) => [axis, at[axis] + (rise[axis] ?? 0)]));
    to[u] = center[u] + (radius + growth) * Math.cos(start + turn);
    to[v] = center[v] + (radius + growth) * Math.sin(start + turn);
    return this.add({ kind: 'arc', to, center, plane, clockwise: turn < 0, sweep: Math.abs(turn), ...style });
  }

  dwell(seconds, style = {}) {
    this.moves.push({ kind: 'dwell', seconds, ...style });
    return this;
  }

  add(move) {
    this.moves.push({ from: this.at, feed: 6000, overridable: true, tolerance: 0.02, ...this.style, ...move });
    this.at = move.to;
    return this;
  }
}

export function pointAt(move, fraction) {
  const point = Object.fromEntries(
    AXES.map((axis) => [axis, move.from[axis] + (move.to[axis] - move.from[axis]) * fraction]),
  );
  if (move.kind !== 'arc') return point;
  const [u, v] = PLANES[move.plane];
  const { center, from, to } = move;
  const radiusOf = (p) => Math.hypot(p[u] - center[u], p[v] - center[v]);
  const radius = radiusOf(from) + (radiusOf(to) - radiusOf(from)) * fraction;
  const angle =
    Math.atan2(from[v] - center[v], from[u] - center[u]) + (move.clockwise ? -1 : 1) * move.sweep * fraction;
  return { ...point, [u]: center[u] + radius * Math.cos(angle), [v]: center[v] + radius * Math.sin(angle) };
}

/** The same limits on every axis, with changes for some. */
export function limitsOf(all = {}, some = {}) {
  return Object.fromEntries(AXES.map((axis) => [axis, { maxSpeed: 100, acceleration: 500, ...all, ...some[axis] }]));
}

/** Numbers in [0, 1) from a seed. */
export function randomFrom(seed) {
  let state = seed;
  const random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (Math.imul(state ^ (state >>> 15), 2246822519) >>> 0) / 2 ** 32;
  };
  random.between = (low, high) => low + (high - low) * random();
  random.scale = (low, high) => low * (high / low) ** random();
  random.pick = (...choices) => choices[Math.floor(random() * choices.length)];
  return random;
}

function step(random, size) {
  const axes = random.pick(['x'], ['y'], ['z'], ['a'], ['x', 'y'], ['x', 'y'], ['x', 'z'], ['x', 'y', 'z'], AXES);
  return Object.fromEntries(axes.map((axis) => [axis, random.between(-size, size)]));
}

const moved = (point, by) => Object.fromEntries(AXES.map((axis) => [axis, point[axis] + (by[axis] ?? 0)]));

function randomArc(pen, random, radius) {
  const turn = random.pick(-1, 1) * random.pick(2 * Math.PI, Math.PI / 2, random.scale(0.001, 6));
  const growth = random.pick(0, 0, random.between(-0.5, 0.5) * Math.min(radius, 0.06));
  const rise = random.pick({}, {}, step(random, radius));
  const start = random.pick(0, Math.PI / 2, random.between(0, 7));
  pen.arc({ radius, start, turn, growth, rise, plane: random.pick('xy', 'zx', 'yz') });
}

/** A smooth curve in short lines of uneven length, with rounded coordinates. */
function roundedCurve(pen, random) {
  const [chord, grid, bend] = [random.scale(0.005, 0.5), random.pick(0.001, 0.001, 0.01), random.scale(0.05, 5)];
  const [u, v, w] = random.pick(['x', 'y', 'z'], ['x', 'z', 'a'], ['a', 'z', 'y']);
  const [exact, climb] = [{ ...pen.at }, random.pick(0, 0.3)];
  let heading = random.between(0, 7);
  for (let count = random.between(3, 40); count > 0; count--) {
    const length = chord * random.between(0.5, 1.5);
    heading += bend * length * Math.cos(count / 9);
    exact[u] += length * Math.cos(heading);
    exact[v] += length * Math.sin(heading);
    exact[w] += length * climb;
    pen.line(Object.fromEntries([u, v, w].map((axis) => [axis, Math.round(exact[axis] / grid) * grid])));
  }
}

/** Level or upright moves at right angles, as in a pocket. */
function squareCorners(pen, random) {
  const axes = random.pick(['x', 'y'], ['x', 'y'], ['x', 'z']);
  for (let side = 0; side < 4; side++) {
    pen.line(moved(pen.at, { [axes[side % 2]]: random.pick(-1, 1) * random.scale(0.3, 4) }));
  }
}

const STROKES = [
  (pen, random) => pen.line(moved(pen.at, step(random, 4))),
  (pen, random) => pen.line(moved(pen.at, step(random, random.scale(1e-7, 0.1)))),
  (pen, random) => pen.rapid(moved(pen.at, step(random, 4))),
  (pen) => pen.line({}),
  (pen) => pen.line(pen.moves.at(-1)?.from ?? ORIGIN),
  (pen, random) => pen.dwell(random.pick(0, 0.004)),
  (pen, random) => randomArc(pen, random, random.scale(0.1, 2)),
  (pen, random) => randomArc(pen, random, random.scale(1e-5, 0.1)),
  roundedCurve,
  roundedCurve,
  squareCorners,
];

function uglyPath(random) {
  const pen = new Pen();
  for (let count = random.between(1, 9); count > 0; count--) {
    if (pen.moves.length === 0 || random() < 0.2) {
      const tolerance = random.pick(0, 0.0001, 0.005, 0.02, 0.02, 0.02, 0.3);
      pen.style = { feed: random.pick(6000, 6000, random.scale(900, 30_000)), overridable: random() < 0.9, tolerance };
    }
    random.pick(...STROKES)(pen, random);
  }
  return pen.moves;
}

function randomLimits(random, extras) {
  const axis = () => ({ maxSpeed: random.scale(10, 400), acceleration: random.scale(100, 10_000), ...extras(random) });
  return random() < 0.3 ? limitsOf(extras(random)) : Object.fromEntries(AXES.map((name) => [name, axis()]));
}

/** Ugly paths on unlike axes. `extras` gives an axis its optional limits. */
export function jobs(extras = () => ({})) {
  return fc.noShrink(fc.noBias(fc.nat())).map((seed) => {
    const random = randomFrom(seed);
    return { seed, moves: uglyPath(random), limits: randomLimits(random, extras) };
  });
}
