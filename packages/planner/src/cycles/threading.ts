import type { Point, ThreadCycle } from '@burin/interpreter';
import { errorAt, type Finding } from '../diagnostics.js';
import { samePoint } from '../geometry.js';
import type { Sink, Stage } from '../toolpath.js';
import { type CycleLimits, DEFAULT_MOVES_PER_LINE, tooManyMoves } from './move-limit.js';

/** How G76 shares a thread's height among its passes. Depths are radial, in millimetres. */
export interface ThreadingSettings {
  /** No roughing pass takes less. Default 0.05. */
  readonly minimumDepth?: number | undefined;
  /** What roughing leaves for the final pass; 0 for no such pass. Default 0.025. */
  readonly finalPassDepth?: number | undefined;
  /** Further passes at full depth. Default 1. */
  readonly springPasses?: number | undefined;
}

/** Settings of the threading cycle. */
export interface ThreadingOptions {
  readonly threading?: ThreadingSettings | undefined;
  readonly limits?: CycleLimits | undefined;
}

/** Depths that differ by less than this, in millimetres, differ by rounding alone. */
const SAME_DEPTH = 1e-9;
const MOVES_PER_PASS = 4;

/** Turns each G76 into its passes. It holds nothing back. */
export class ThreadingStage implements Stage<ThreadCycle> {
  constructor(private readonly options: ThreadingOptions & Sink) {}

  /** Gives out the passes of one thread. */
  push(cycle: ThreadCycle): void {
    const { threading = {}, limits, onDiagnostic } = this.options;
    const limit = limits?.movesPerLine ?? DEFAULT_MOVES_PER_LINE;
    const depths = passDepths(cycle, threading, limit / MOVES_PER_PASS);
    const fault = depths ? faultOf(cycle) : tooManyMoves(limit, 'Use a deeper first pass (D), or fewer spring passes.');
    if (fault) onDiagnostic(errorAt(cycle.origin, fault));
    else if (depths) this.cutPasses(cycle, depths);
  }

  end(): void {}

  /**
   * Each pass goes deeper along one flank of the groove cut so far, so only one edge of the tool cuts: always the same
   * flank with methods 1 and 3, and each in turn with 2 and 4.
   */
  private cutPasses(cycle: ThreadCycle, depths: readonly number[]): void {
    const alternates = cycle.method === 2 || cycle.method === 4;
    let [shift, lastDepth] = [0, 0];
    depths.forEach((depth, pass) => {
      shift += (depth - lastDepth) * flankSlope(cycle) * (alternates && pass % 2 === 1 ? -1 : 1);
      lastDepth = depth;
      this.cutPass(cycle, depth, shift);
    });
  }

  private cutPass(cycle: ThreadCycle, depth: number, shift: number): void {
    const { origin, from: home, rootX, endZ, taper, lead, spindleSpeed } = cycle;
    const length = Math.abs(endZ - home.z);
    const endX = rootX + outward(cycle) * (cycle.height - depth);
    const start = { ...home, x: endX + taper * (1 - shift / length), z: home.z + Math.sign(endZ - home.z) * shift };
    const [end, clear] = [endX, home.x].map((x) => ({ ...home, x, z: endZ }));
    const rapid = (from: Point, to: Point, commitment?: 'continues'): void => {
      if (!samePoint(from, to)) this.options.onItem({ kind: 'rapid', origin, from, to, tolerance: 0, commitment });
    };
    rapid(home, start);
    const pass = { origin, from: start, to: end, tolerance: 0, lead, indexZ: start.z, spindleSpeed };
    this.options.onItem({ kind: 'thread', ...pass, commitment: 'opens' });
    rapid(end, clear, 'continues');
    rapid(clear, home);
  }
}

/** The sign of the way from the root to the crest: 1 on an external thread. */
function outward({ from, rootX }: ThreadCycle): number {
  return from.x > rootX ? 1 : -1;
}

function flankSlope({ toolAngle }: ThreadCycle): number {
  return Math.tan((toolAngle * Math.PI) / 360);
}

function faultOf(cycle: ThreadCycle): Finding | undefined {
  const { from, rootX, taper, height, endZ } = cycle;
  const clearance = Math.min(...[rootX, rootX + taper].map((root) => (from.x - root) * outward(cycle))) - height;
  if (clearance < -SAME_DEPTH) {
    return {
      code: 'thread-start-in-material',
      message: 'G76 starts between the root and the crest of its thread, so each return would cut through it.',
      remedy: 'Move X clear of the crest first. The X of G76 is a diameter, and K is a radial height.',
    };
  }
  if (height * flankSlope(cycle) < Math.abs(endZ - from.z) - SAME_DEPTH) return undefined;
  return {
    code: 'thread-too-short',
    message: 'The thread is no longer than the shift of its passes along the flank.',
    remedy: 'Start farther from the end of the thread, or check Z and the tool angle A.',
  };
}

/** The depth of every pass below the crest, or nothing where there would be more than `limit` of them. */
function passDepths(cycle: ThreadCycle, settings: ThreadingSettings, limit: number): number[] | undefined {
  const { minimumDepth = 0.05, finalPassDepth = 0.025, springPasses = 1 } = settings;
  const roughed = cycle.height - finalPassDepth;
  const finishing = springPasses + (finalPassDepth > 0 ? 1 : 0);
  const depths: number[] = [];
  for (let last = 0; last < roughed - SAME_DEPTH && depths.length <= limit; ) {
    const pass = depths.length + 1;
    const nominal = cycle.firstDepth * (cycle.method <= 2 ? Math.sqrt(pass) : pass);
    last = Math.min(roughed, Math.max(nominal, last + minimumDepth));
    depths.push(last);
  }
  if (depths.length + finishing > limit) return undefined;
  for (let pass = depths.length - 2; pass > 0; pass--) {
    depths[pass] = Math.min(depths[pass], depths[pass + 1] - minimumDepth);
  }
  // The first pass never gives way, so a second that has been pushed too close to it is not worth cutting.
  if (depths.length > 2 && depths[1] - depths[0] < minimumDepth - SAME_DEPTH) depths.splice(1, 1);
  return depths.concat(Array<number>(finishing).fill(cycle.height));
}
