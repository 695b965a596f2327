import type { Point } from '../options.js';
import { pathLength, reversedPath } from './path.js';
import { bearing, between, distance, FARTHEST, RESOLUTION, signedAngle, step } from './point.js';
import { arcBetween, distanceTo, line, type Segment } from './segment.js';
import type { Sample, Span } from './spans.js';

/** The tolerance is shared between the polygon that stands for the curve and the arcs that stand for the polygon. */
const SAMPLING_SHARE = 0.2;
const FITTING_SHARE = 0.75;
/** A tiny curve, such as part of a letter, would lose its shape at the full tolerance. It gets this much of its length. */
const SHAPE_SHARE = 0.002;
/** A change of direction below this, in radians, is not a corner. */
const SMOOTH = 0.001;
/** Bounds the work on one span, whatever its numbers. It is enough for a span a kilometre across. */
const DEEPEST = 18;
/** Keeps the memory for samples from growing with the length of a curve. */
const LONGEST_RUN = 4096;

export interface Fitting {
  readonly tolerance: number;
  /** Fitting stops early once there are more segments than this, since the result will be refused. */
  readonly room: number;
}

/**
 * Lines and arcs within the tolerance of a curve, and tangent to each other where the curve is smooth.
 * Gives nothing, and so spares the work, for a curve too large for any program.
 */
export function fitCurve(spans: readonly Span[], fitting: Fitting): Segment[] | undefined {
  if (spans.length === 0) return [];
  const lengths = spans.map(roughLength);
  if (!lengths.every((length) => length < 6 * FARTHEST)) return undefined;
  const length = lengths.reduce((total, part) => total + part);
  const tolerance = Math.min(fitting.tolerance, Math.max(10 * RESOLUTION, length * SHAPE_SHARE));
  const [start, end] = [spans[0](0), spans[spans.length - 1](1)];
  // A curve and a reversed copy must give the same arcs, or the copy would not be found to be doubled.
  const backward = (Math.abs(end.x - start.x) > RESOLUTION ? end.x - start.x : end.y - start.y) < -RESOLUTION;
  const runs = smoothRuns(backward ? spans.map(reversedSpan).reverse() : spans, tolerance * SAMPLING_SHARE);
  const segments: Segment[] = [];
  for (const run of runs) {
    for (const segment of fitRun(run, tolerance * FITTING_SHARE)) segments.push(segment);
    if (segments.length > fitting.room) break;
  }
  return backward ? reversedPath(segments) : segments;
}

function roughLength(span: Span): number {
  const middle = span(0.5);
  return distance(span(0), middle) + distance(middle, span(1));
}

function reversedSpan(span: Span): Span {
  return (share) => {
    const { x, y, heading } = span(1 - share);
    return { x, y, heading: heading + Math.PI };
  };
}

/** Samples of the curve, in runs that end at each corner and cusp. A run of two samples steps over such a place. */
function* smoothRuns(spans: readonly Span[], flatness: number): Generator<Sample[]> {
  let run = [spans[0](0)];
  for (const span of spans) {
    for (const [index, sample] of sampleSpan(span, flatness).entries()) {
      const previous = run[run.length - 1];
      const turn = turnBetween(previous, sample);
      const breaks = index > 0 ? turn > Math.PI / 2 : turn > SMOOTH || distance(previous, sample) > RESOLUTION;
      if (breaks) {
        yield run;
        if (distance(previous, sample) > 0) yield [previous, sample];
        run = [sample];
      } else if (index > 0) {
        run.push(sample);
      }
    }
    if (run.length > LONGEST_RUN) {
      yield run;
      run = run.slice(-1);
    }
  }
  yield run;
}

function turnBetween(a: Sample, b: Sample): number {
  return Math.abs(signedAngle(b.heading - a.heading));
}

function sampleSpan(span: Span, flatness: number): Sample[] {
  const samples = [span(0)];
  const divide = (low: number, high: number, end: Sample, depth: number): void => {
    const start = samples[samples.length - 1];
    const share = (low + high) / 2;
    const middle = span(share);
    // A curve that turns back can be far from a short chord, so such a turn is narrowed down whatever the chord.
    const turnsBack = Math.max(turnBetween(start, middle), turnBetween(middle, end)) > Math.PI / 2;
    const flat = depth > (turnsBack ? DEEPEST / 2 : 0) && Math.max(bow(start, middle), bow(middle, end)) <= flatness;
    if (flat || depth === DEEPEST) {
      samples.push(middle, end);
    } else {
      divide(low, share, middle, depth + 1);
      divide(share, high, end, depth + 1);
    }
  };
  divide(0, 1, span(1), 0);
  return samples;
}

/** How far a curve with these ends strays from its chord: a quarter of the chord for each radian at an end. */
function bow(start: Sample, end: Sample): number {
  const chord = bearing(start, end);
  const angle = Math.max(Math.abs(signedAngle(start.heading - chord)), Math.abs(signedAngle(end.heading - chord)));
  return (distance(start, end) * angle) / 4 || 0;
}

/** From each point, goes as far as one fit will reach: by doubling, and then by halving. */
function fitRun(run: readonly Sample[], tolerance: number): Segment[] {
  const segments: Segment[] = [];
  const last = run.length - 1;
  for (let start = 0; start < last; ) {
    let best = [line(run[start], run[start + 1])];
    let reached = start;
    let failed = Infinity;
    while (reached < last && failed - reached > 1) {
      const end = failed === Infinity ? Math.min(last, 2 * reached - start + 4) : (reached + failed) >> 1;
      const fit = fitStretch(run.slice(start, end + 1), tolerance);
      if (fit) [best, reached] = [fit, end];
      else failed = end;
    }
    segments.push(...best);
    start = Math.max(reached, start + 1);
  }
  return segments;
}

function fitStretch(samples: readonly Sample[], tolerance: number): Segment[] | undefined {
  const fit = biarc(samples[0], samples[samples.length - 1]);
  if (!fit) return undefined;
  const passes = (point: Point): boolean => fit.some((segment) => distanceTo(segment, point) <= tolerance);
  let length = 0;
  for (let index = 1; index < samples.length; index++) {
    const sample = samples[index];
    const previous = samples[index - 1];
    if (!passes(sample) || !passes(between(previous, sample, 0.5))) return undefined;
    length += distance(previous, sample);
  }
  // Passing near every sample is not enough: the fit must also go nowhere else.
  return Math.abs(pathLength(fit) - length) <= tolerance + 0.002 * length ? fit : undefined;
}

/** Two arcs of equal chord that meet both ends in their directions, or one arc or line where that is enough. */
function biarc(from: Sample, to: Sample): Segment[] | undefined {
  const chord = bearing(from, to);
  const leaving = signedAngle(from.heading - chord);
  const arriving = signedAngle(chord - to.heading);
  const widest = Math.max(Math.abs(leaving), Math.abs(arriving));
  if (widest > Math.PI / 2 + SMOOTH) return undefined;
  if (widest * distance(from, to) < RESOLUTION) return [line(from, to)];
  if (Math.abs(leaving - arriving) < SMOOTH / 10) return [arcBetween(from, to, -leaving - arriving)];
  const lift = (leaving + arriving) / 4;
  const joint = step(from, chord + lift, distance(from, to) / 2 / Math.cos(lift));
  return [arcBetween(from, joint, 2 * (lift - leaving)), arcBetween(joint, to, 2 * (lift - arriving))];
}
