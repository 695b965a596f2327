import type { FeedMove, RapidMove } from '../commands.js';
import type { Control } from '../control.js';
import { feedOf, LEAST_RATE } from './feed.js';
import { distance, type Writable } from './straight.js';
import { isInRange, namedAxesOf, target } from './target.js';
import { indexOf, LARGEST_WORD, maskOf } from './words.js';

const F = /* @__PURE__ */ indexOf('F');
const BESIDE_AXES = /* @__PURE__ */ maskOf('FN');

/**
 * The short way for the line that most programs are made of: a G00 or G01 with nothing to warn of. It
 * commits the line and gives its command. For any other line it changes nothing, and the tables take over.
 */
export function plainMove(control: Control): RapidMove | FeedMove | undefined {
  const { words, state, origin } = control;
  const named = words.letters & ~BESIDE_AXES;
  if (named === 0 || (named & ~control.axisLetters) !== 0 || words.mCount > 0 || words.gCount > 1) {
    return undefined;
  }
  const { modes } = state;
  const isSettled = state.unitsSettled && modes === state.announcedModes && state.work === state.announcedWork;
  if (!isSettled || state.isBesidePath || state.cycle !== undefined || modes.feedMode !== 'per-minute') {
    return undefined;
  }

  const code = words.gCount === 1 ? words.gCodes[0] : state.motion === 'G1' ? 1 : state.motion === 'G0' ? 0 : -1;
  const hasFeed = (words.letters & (1 << F)) !== 0;
  const feed = hasFeed ? words.values[F] * control.scale : state.feed;
  const isRight = code === 1 ? feed >= LEAST_RATE : code === 0 && feed >= 0;
  const from = state.position;
  const to = target(control, named);
  const turns = to.a !== from.a;
  if (turns && control.machine.splitFourAxisMoves) return undefined;
  if (!isRight || feed > LARGEST_WORD || !isInRange(to, control)) return undefined;

  if (hasFeed) {
    state.feed = feed;
    state.feedWord = words.values[F];
  }
  if (words.gCount === 1) state.motion = code === 1 ? 'G1' : 'G0';
  const rate = turns && code === 1 ? feedOf(control, to, distance(from, to)) : feed;
  state.position = to;
  const { tolerance } = control;
  const move: Writable<RapidMove | FeedMove> =
    code === 0
      ? { kind: 'rapid', origin, from, to, tolerance }
      : { kind: 'feed', origin, from, to, tolerance, feed: rate, overridable: modes.overridable };
  if (control.options.markAxes) move.namedAxes = namedAxesOf(control, named);
  return move;
}
