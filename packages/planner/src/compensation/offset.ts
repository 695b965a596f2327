import type { Contour, Wall } from './contour.js';
import { distance, turnBetween } from './curve.js';
import type { Guard } from './guard.js';
import { SHARPEST_CORNER } from './headings.js';
import { type Jam, Roller, type Surroundings } from './roller.js';
import { type Slot, slotsOf } from './slots.js';
import type { Span } from './strip-tree.js';
import { type Stretch, Track } from './track.js';

/** The path of a tool along a contour with the slots that it has to pass by, or why there is none. */
export type Offset =
  | { readonly kind: 'path'; readonly stretches: readonly Stretch[]; readonly slots: readonly Slot[] }
  | ({ readonly kind: 'jam' } & Jam);

/** Shares of the fit tolerance by which a tool is made smaller, in turn, to get it into a place of just its size. */
const SQUEEZES = [0.0005, 0.05, 0.25, 0.5];
const TIGHTEST_SQUEEZE = 0.95;

/** Finds the path of a tool's centre along the left of a contour. */
export function offsetContour(contour: Contour, radius: number, guard: Guard): Offset {
  const offset = squeezed(contour, radius, guard, contour.closed);
  // Lead moves that happen to end where they began need not be joined, if that is all that fails.
  if (faultsOf(offset) === 0 || !contour.closed || contour.wallOf[0]) return offset;
  const open = squeezed(contour, radius, guard, false);
  return faultsOf(open) < faultsOf(offset) ? open : offset;
}

function squeezed(contour: Contour, radius: number, guard: Guard, closed: boolean): Offset {
  const attempt = (squeeze: number): Offset =>
    pathAlong(new Track(contour, radius - squeeze * contour.tolerances.fit, closed), guard);
  const exact = attempt(0);
  if (faultsOf(exact) === 0) return exact;
  const tightest = attempt(TIGHTEST_SQUEEZE);
  if (faultsOf(tightest) >= faultsOf(exact)) return exact;
  for (const squeeze of SQUEEZES) {
    const offset = attempt(squeeze);
    if (faultsOf(offset) <= faultsOf(tightest)) return offset;
  }
  return tightest;
}

function faultsOf(offset: Offset): number {
  return offset.kind === 'jam' ? Infinity : offset.slots.length;
}

function pathAlong(track: Track, guard: Guard): Offset {
  const { atStart, atEnd } = comingRound(track, guard);
  const roller = new Roller(track, atStart);
  const { stretches } = roller;
  const jam = roller.roll();
  if (jam) return { kind: 'jam', ...jam };
  roller.backOut(atEnd);
  const gouge = firstGouge(track, stretches, guard);
  if (gouge) {
    // A closed wall that starts in a neck: the tool has gone round one chamber, and is back at that neck.
    const { walls, wallOf } = track.contour;
    if (!track.closed || walls.length > 1 || !wallOf[0]) return { kind: 'jam', ...gouge };
    stretches.length = gouge.stretch + 1;
    roller.backOut(atEnd);
    const end = stretches.at(-1)?.curve.end;
    const isRound = end && distance(stretches[0].curve.start, end) < 1e-3;
    if (!isRound || firstGouge(track, stretches, guard)) return { kind: 'jam', ...gouge };
  }
  if (stretches.length === 0) return { kind: 'jam', curve: 0 };
  return { kind: 'path', stretches, slots: slotsOf(track, stretches) };
}

/** Where a contour begins or ends on a closed wall, that wall goes on beyond it, and may form a corner there. */
function comingRound({ contour, closed, radius }: Track, guard: Guard): Record<'atStart' | 'atEnd', Surroundings> {
  const { curves, walls, wallOf, reaches } = contour;
  const last = curves.length - 1;
  const round = (wall: Wall, isSeam: boolean): Surroundings => ({
    obstacles: [{ ...wall, counts: (index) => wallOf[index] === wall }],
    skip: isSeam && turnBetween(curves[wall.last], curves[wall.first]) > SHARPEST_CORNER ? radius : 0,
  });
  const otherEnd = (span: Span): Surroundings => ({ obstacles: closed ? [span] : [], skip: 0 });
  const [firstWall, lastWall] = [wallOf[0], walls.at(-1)];
  const endsOnWall = lastWall?.closed && [0.5, 1].every((at) => guard.isOn(lastWall, curves[last].at(at), last));
  return {
    atStart: firstWall?.closed ? round(firstWall, true) : otherEnd({ first: reaches.indexOf(last), last }),
    atEnd: endsOnWall ? round(lastWall, lastWall.last === last) : otherEnd({ first: 0, last: reaches[0] }),
  };
}

function firstGouge(
  track: Track,
  stretches: readonly Stretch[],
  guard: Guard,
): (Jam & { stretch: number }) | undefined {
  const { fit } = track.contour.tolerances;
  for (let stretch = 0; stretch < stretches.length; stretch++) {
    const { piece, curve: path } = stretches[stretch];
    const curve = track.curveOf(piece);
    const against = guard.gouged(path, curve);
    if (against !== undefined) return { stretch, curve, against };
    const before = stretches[stretch - 1];
    if (before && distance(before.curve.end, path.start) > 2 * fit) {
      return { stretch, curve: track.curveOf(before.piece), against: curve };
    }
  }
  return undefined;
}
