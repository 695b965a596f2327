import { endOf, startOf } from '../geometry/path.js';
import { bearing, signedAngle } from '../geometry/point.js';
import { pointAlong } from '../geometry/segment.js';
import type { Joint, Link } from './joints.js';

/** A link, and the way in which it is followed. */
export interface Leg {
  readonly link: Link;
  readonly forward: boolean;
}

/** Where thousands of lines meet in one point, only this many are weighed at each visit. */
const MOST_CHOICES = 16;
const DOWN = -Math.PI / 2;

/**
 * Takes out every loop. A walk that starts at the far left and always bears right keeps to the outside, so an outline
 * stays whole whatever lines touch it. Links that lead nowhere are handed back unused.
 */
export function takeLoops(joints: readonly Joint[]): Leg[][] {
  const loops: Leg[][] = [];
  const deadEnds: Link[] = [];
  for (const start of [...joints].sort((a, b) => a.point.x - b.point.x || a.point.y - b.point.y)) {
    walkFrom(start, loops, deadEnds);
  }
  for (const link of deadEnds) {
    link.used = false;
    link.start.links.push(link);
    link.end.links.push(link);
  }
  return loops;
}

/** Takes what the loops left, going as straight as it can at each fork. */
export function takeChains(joints: readonly Joint[]): Leg[][] {
  const chains: Leg[][] = [];
  for (const start of joints) {
    start.links = start.links.filter(({ used }) => !used);
    if (start.links.length % 2 === 0) continue;
    const chain: Leg[] = [];
    for (let leg = take(start, undefined, Math.abs); leg; leg = take(destination(leg), leg, Math.abs)) chain.push(leg);
    chains.push(chain);
  }
  return chains;
}

function walkFrom(start: Joint, loops: Leg[][], deadEnds: Link[]): void {
  if (start.links.length === 0) return;
  const trail: Leg[] = [];
  const reachedAfter = new Map([[start, 0]]);
  for (;;) {
    const last = trail.at(-1);
    const here = last ? destination(last) : start;
    const leg = take(here, last, rightmost);
    if (leg) {
      trail.push(leg);
      const earlier = reachedAfter.get(destination(leg));
      if (earlier === undefined) {
        reachedAfter.set(destination(leg), trail.length);
      } else {
        const loop = trail.splice(earlier);
        for (const passed of loop.slice(0, -1)) reachedAfter.delete(destination(passed));
        loops.push(loop);
      }
    } else if (last) {
      trail.pop();
      reachedAfter.delete(here);
      deadEnds.push(last.link);
    } else {
      return;
    }
  }
}

/** Turning straight back is the last resort, whichever side rounding puts it on. */
function rightmost(turn: number): number {
  return turn < -Math.PI + 1e-6 ? Math.PI : turn;
}

/** Uses up the link out of a joint whose turn costs least. Used links are cleared from the joint on the way. */
function take(joint: Joint, arrival: Leg | undefined, costOf: (turn: number) => number): Leg | undefined {
  const choices: Leg[] = [];
  while (choices.length < MOST_CHOICES) {
    const link = joint.links.pop();
    if (!link) break;
    if (!link.used) choices.push({ link, forward: link.start === joint });
  }
  if (choices.length > 1) {
    const heading = arrival ? departure({ link: arrival.link, forward: !arrival.forward }) + Math.PI : DOWN;
    const costs = choices.map((leg) => costOf(signedAngle(departure(leg) - heading)));
    choices.push(...choices.splice(costs.indexOf(Math.min(...costs)), 1));
  }
  const best = choices.pop();
  if (best) best.link.used = true;
  for (const { link } of choices) joint.links.push(link);
  return best;
}

function destination({ link, forward }: Leg): Joint {
  return forward ? link.end : link.start;
}

/** Looks a little way along, which tells an arc from the line that is tangent to it. */
function departure({ link, forward }: Leg): number {
  const { path } = link.piece;
  return forward
    ? bearing(startOf(path), pointAlong(path[0], 0.01))
    : bearing(endOf(path), pointAlong(path[path.length - 1], 0.99));
}
