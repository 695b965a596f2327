import type { ArcMove, FeedMove } from '@burin/interpreter';
import type { Chain } from './contour.js';
import type { Curve } from './curve.js';
import type { ContourMove } from './held-moves.js';
import type { Projection } from './projection.js';
import type { Tool } from './tool.js';
import type { Stretch } from './track.js';

/** A corner that turns by less than this many radians comes from rounded coordinates, and gets no arc. */
const FLAT_CORNER = 0.002;

/** Where no feedrate is at hand, rapids round a corner on chords that cut it by this many millimetres. */
const CHORD_ERROR = 0.0005;

/** Shares a tool's path out among the programmed moves, which must be given in order. */
export class PathWriter {
  private next = 0;
  private lastCut: FeedMove | ArcMove | undefined;

  constructor(
    private readonly chain: Chain,
    private readonly stretches: readonly Stretch[],
    private readonly projection: Projection,
    private readonly tool: Tool,
  ) {}

  /** A move that has vanished, or has no part in the plane, still makes its way along the other axes. */
  write(move: ContourMove, index: number): void {
    const { moves } = this.chain;
    if (move.kind !== 'rapid') this.lastCut = move;
    const own: Stretch[] = [];
    while (this.next < this.stretches.length && moves[this.stretches[this.next].piece >> 1] === index) {
      own.push(this.stretches[this.next++]);
    }
    const opensWithCorner = own.length > 0 && own[0].piece % 2 === 0 && moves[own[0].piece / 2 - 1] !== index;
    const body = own.slice(opensWithCorner ? 1 : 0).map(({ curve }) => curve);
    if (opensWithCorner && !isFlat(own[0].curve, body[0])) this.roll(move, own[0].curve);
    this.follow(move, body);
    if (index !== moves[moves.length - 1]) return;
    for (const { curve } of this.stretches.slice(this.next)) this.roll(move, curve);
  }

  private follow(move: ContourMove, body: readonly Curve[]): void {
    const { tool, projection } = this;
    const end = body.at(-1)?.end ?? tool.place;
    const sweep = body.reduce((sum, curve) => sum + curve.sweep, 0);
    if (move.kind !== 'arc' || sweep === 0) tool.straight(move, end);
    else tool.arc(move, end, body.length > 1 ? projection.flatten(move.center) : body[0].center, sweep);
  }

  private roll(move: ContourMove, corner: Curve): void {
    const { tool, lastCut } = this;
    if (corner.sweep === 0) return;
    if (lastCut) {
      const { origin, tolerance } = move;
      tool.arc({ ...lastCut, origin, tolerance }, corner.end, corner.center, corner.sweep, tool.position);
      return;
    }
    const chords = Math.ceil(Math.abs(corner.sweep) / Math.sqrt((8 * CHORD_ERROR) / corner.radius));
    for (let chord = 1; chord <= chords; chord++) tool.straight(move, corner.at(chord / chords), tool.position);
  }
}

/** Whether the curve after a corner can start where the corner does, and stay the same curve. */
function isFlat(corner: Curve, next: Curve | undefined): boolean {
  if (!next || Math.abs(corner.sweep) >= FLAT_CORNER) return false;
  return next.sweep === 0 || next.radius > corner.radius / 10;
}
