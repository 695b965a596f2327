// Cycle times of the planner on typical paths, each with the peaks that its samples reach.
// Usage: node bench/cycle-times.mjs [--gcode DIRECTORY]. With --gcode it also writes the paths as programs.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { defaultLimits, Estimator, Tracer } from '@burin/planner/timing';

const [FEED, TOLERANCE, PERIOD] = [6000, 0.02, 0.001];
const TAU = 2 * Math.PI;
const AXES = ['x', 'y', 'z'];

/** Collects moves as a post-processor would write them: with coordinates rounded to a number of decimals. */
class Post {
  moves = [];
  at = { x: 0, y: 0, z: 0, a: 0 };

  constructor(decimals = 3) {
    this.round = (value) => Number(value.toFixed(decimals));
  }

  line(to, arc) {
    const from = this.at;
    this.at = { ...from, ...Object.fromEntries(Object.entries(to).map(([axis, value]) => [axis, this.round(value)])) };
    this.moves.push({
      kind: 'feed',
      from,
      to: this.at,
      feed: FEED,
      overridable: true,
      tolerance: TOLERANCE,
      ...arc?.(from),
    });
  }

  /** In the XY plane, about a centre, by `turn` radians: counterclockwise above 0. */
  arc(x, y, turn, z = this.at.z) {
    const center = { ...this.at, x: this.round(x), y: this.round(y) };
    const [radius, start] = polar(this.at, center);
    const to = { x: x + radius * Math.cos(start + turn), y: y + radius * Math.sin(start + turn), z };
    this.line(to, () => {
      const miss = polar(this.at, center)[1] - start - turn;
      const sweep = Math.abs(turn + miss - TAU * Math.round(miss / TAU));
      return { kind: 'arc', center, plane: 'xy', clockwise: turn < 0, sweep };
    });
  }

  /** Lines along a curve, for t from 0 to 1. `isFine` says whether the chord from p to q, about `middle`, will do. */
  curve(pointAt, isFine) {
    for (let t = 0; t < 1; ) {
      let step = Math.min(0.05, 1 - t);
      while (!isFine(pointAt(t), pointAt(t + step / 2), pointAt(t + step))) step *= 0.8;
      t = step === 1 - t ? 1 : t + step;
      this.line(pointAt(t));
    }
  }
}

const polar = (p, center) => [Math.hypot(p.x - center.x, p.y - center.y), Math.atan2(p.y - center.y, p.x - center.x)];
const gap = (p, q) => Math.hypot(p.x - q.x, p.y - q.y, p.z - q.z);
const shorterThan = (length) => (p, _, q) => gap(p, q) <= length;
const closerThan = (error) => (p, middle, q) => gap(p, q) < 5 && gapToLine(middle, p, q) <= error;

function gapToLine(point, p, q) {
  const dot = AXES.reduce((sum, axis) => sum + (point[axis] - p[axis]) * (q[axis] - p[axis]), 0);
  const part = Math.min(1, Math.max(0, dot / (gap(p, q) ** 2 || 1)));
  return Math.hypot(...AXES.map((axis) => p[axis] + (q[axis] - p[axis]) * part - point[axis]));
}

/** Passes to and fro over a surface. */
function raster(post, isFine) {
  const height = (x, y) => 3 * Math.sin(x / 8) * Math.cos(y / 5) + 0.6 * Math.sin((x * (y + 4)) / 37);
  for (let pass = 0; pass < 12; pass++) {
    const pointAt = (t) => {
      const [x, y] = [70 * (pass % 2 ? 1 - t : t), 0.8 * pass];
      return { x, y, z: height(x, y) };
    };
    if (pass > 0) post.line(pointAt(0));
    post.curve(pointAt, isFine);
  }
  return post;
}

/** Rings of a five-lobed outline, each larger than the last. */
function lobes(post) {
  const pointAt = (t) => {
    const radius = 30 * t * (1 + 0.08 * Math.sin(5 * 8 * TAU * t));
    return { x: radius * Math.cos(8 * TAU * t), y: radius * Math.sin(8 * TAU * t), z: 0 };
  };
  post.curve(pointAt, shorterThan(0.4));
  return post;
}

function scroll(post) {
  post.curve(
    (t) => ({ x: 24 * t * Math.cos(14 * TAU * t), y: 24 * t * Math.sin(14 * TAU * t), z: 0 }),
    shorterThan(0.6),
  );
  return post;
}

/** Rings of a polygon from the middle outward, on three levels. */
function pocket(post, sides, start) {
  for (let level = 1; level <= 3; level++) {
    post.line({ x: 0, y: 0 });
    post.line({ z: -1.5 * level });
    for (let radius = 3; radius <= 15; radius += 3) {
      for (let corner = 0; corner <= sides; corner++) {
        const angle = start + (TAU * corner) / sides;
        post.line({ x: radius * Math.cos(angle), y: radius * Math.sin(angle) });
      }
    }
  }
  return post;
}

function zigzag(post) {
  for (let pass = 0; pass < 40; pass++) {
    post.line({ x: pass % 2 ? pass / 4 : 30 - pass / 4 });
    post.line({ x: post.at.x + (pass % 2 ? 0.25 : -0.25), y: 0.7 * (pass + 1) });
  }
  return post;
}

/** Letter-sized strokes with loops and cusps, and a lift between them. */
function engraving(post) {
  for (let letter = 0; letter < 14; letter++) {
    const [lobeCount, swing] = [2 + (letter % 3), 0.5 + 0.25 * (letter % 4)];
    const pointAt = (t) => ({
      x: 6 * letter + 2 * Math.cos(TAU * t) + swing * Math.cos(lobeCount * TAU * t),
      y: 3 * Math.sin(TAU * t) - swing * Math.sin(lobeCount * TAU * t),
      z: -0.2,
    });
    post.line({ ...pointAt(0), z: 0.5 });
    post.line(pointAt(0));
    post.curve(pointAt, closerThan(0.003));
    post.line({ z: 0.5 });
  }
  return post;
}

/** A helical entry, then a slot cleared in loops of two half circles. */
function trochoid(post) {
  post.line({ y: -4 });
  for (let turn = 1; turn <= 6; turn++) post.arc(0, 0, TAU / 2, -0.5 * turn);
  for (let loop = 0; loop < 25; loop++) {
    post.line({ x: post.at.x + 1.7 });
    post.arc(post.at.x, 0, TAU / 2);
    post.line({ x: post.at.x - 1 });
    post.arc(post.at.x, 0, TAU / 2);
  }
  return post;
}

/** Short arcs that meet at an angle, as on a gear. */
function scallops(post) {
  for (let tooth = 0; tooth < 60; tooth++) {
    const [radius, turn] = [1 + (tooth % 5), (tooth % 3 ? 1 : -1) * (0.5 + (tooth % 4) * 0.3)];
    const toCentre = tooth * 0.1 + Math.sign(turn) * (TAU / 4) - turn / 2;
    post.arc(post.at.x + radius * Math.cos(toCentre), post.at.y + radius * Math.sin(toCentre), turn);
  }
  return post;
}

const PATHS = {
  'surface-dense': () => raster(new Post(), shorterThan(0.15)),
  'surface-chords': () => raster(new Post(), closerThan(0.01)),
  'surface-2-decimals': () => raster(new Post(2), shorterThan(0.3)),
  scroll: () => scroll(new Post()),
  lobes: () => lobes(new Post()),
  'square-pocket': () => pocket(new Post(), 4, TAU / 8),
  'hexagon-pocket': () => pocket(new Post(), 6, 0.2),
  zigzag: () => zigzag(new Post()),
  engraving: () => engraving(new Post()),
  trochoid: () => trochoid(new Post()),
  scallops: () => scallops(new Post()),
};

/** The moves as a polyline that is within 0.00002 mm of their arcs. */
function polylineOf(moves) {
  const pointsOf = ({ kind, from, to, center, clockwise, sweep }) => {
    if (kind !== 'arc') return [to];
    const [[radius, start], [endRadius]] = [polar(from, center), polar(to, center)];
    const count = Math.ceil(sweep / Math.sqrt(16e-5 / radius));
    return Array.from({ length: count }, (_, index) => {
      const part = (index + 1) / count;
      const [r, angle] = [radius + (endRadius - radius) * part, start + (clockwise ? -sweep : sweep) * part];
      return {
        x: center.x + r * Math.cos(angle),
        y: center.y + r * Math.sin(angle),
        z: from.z + (to.z - from.z) * part,
      };
    });
  };
  return [moves[0].from, ...moves.flatMap(pointsOf)];
}

/** The greatest distance from the points to a polyline that runs the same way. */
function farthest(points, polyline) {
  const count = polyline.length - 1;
  let [worst, last] = [0, 0];
  for (const point of points) {
    let nearest = Infinity;
    for (let [index, tried] = [last, 0]; tried < count && nearest > worst; tried++, index = (index + 1) % count) {
      const distance = gapToLine(point, polyline[index], polyline[index + 1]);
      if (distance < nearest) [nearest, last] = [distance, index];
    }
    worst = Math.max(worst, nearest);
  }
  return worst;
}

function measure(moves) {
  const samples = [];
  const tracer = new Tracer(defaultLimits, { period: PERIOD, onSample: (_, position) => samples.push(position) });
  for (const move of moves) tracer.push(move);
  tracer.end();
  const rested = [samples[0], ...samples, samples.at(-1)];
  let [speed, acceleration] = [0, 0];
  for (const [index, now] of samples.entries()) {
    const [before, after] = [rested[index], rested[index + 2]];
    speed = Math.max(speed, gap(now, after) / PERIOD);
    acceleration = Math.max(
      acceleration,
      ...AXES.map((axis) => Math.abs(after[axis] - 2 * now[axis] + before[axis]) / PERIOD ** 2),
    );
  }
  const polyline = polylineOf(moves);
  return { speed, acceleration, error: Math.max(farthest(samples, polyline), farthest(polyline, samples)) };
}

function secondsOf(moves, tolerance) {
  const estimator = new Estimator(defaultLimits);
  for (const move of moves) estimator.push({ ...move, tolerance });
  estimator.rest();
  return estimator.seconds;
}

function programOf(moves) {
  const lines = moves.map(({ kind, from, to, center, clockwise }) => {
    const end = `X${to.x} Y${to.y} Z${to.z}`;
    if (kind !== 'arc') return `G1 ${end}`;
    return `G${clockwise ? 2 : 3} ${end} I${(center.x - from.x).toFixed(3)} J${(center.y - from.y).toFixed(3)}`;
  });
  return ['G21 G90 G17', `G64 P${TOLERANCE}`, `F${FEED}`, ...lines, 'M2', ''].join('\n');
}

const { gcode } = parseArgs({ options: { gcode: { type: 'string' } } }).values;
if (gcode) mkdirSync(gcode, { recursive: true });
console.log(
  '| Path | Moves | Exact stop, s | Contouring, s | Peak speed, mm/s | Peak acceleration, mm/s² | Path error, mm |',
);
console.log('|---|--:|--:|--:|--:|--:|--:|');
for (const [name, build] of Object.entries(PATHS)) {
  const { moves } = build();
  if (gcode) writeFileSync(join(gcode, `${name}.nc`), programOf(moves));
  const { speed, acceleration, error } = measure(moves);
  const times = [0, TOLERANCE].map((tolerance) => secondsOf(moves, tolerance).toFixed(3));
  const cells = [name, moves.length, ...times, speed.toFixed(1), acceleration.toFixed(0), error.toFixed(4)];
  console.log(`| ${cells.join(' | ')} |`);
}
