import type { Problem } from '../../diagnostic.js';
import type { RawTable } from '../../toml/values.js';
import type { Setup } from '../types.js';
import { checkAxes } from './axes.js';
import { checkFeatures } from './features.js';
import { checkLines } from './lines.js';
import { checkMCodes } from './m-codes.js';

/** The faults that no single key shows. `raw` tells a key that was written from a default. */
export function* checkSetup(setup: Setup, raw: RawTable): Generator<Problem> {
  yield* checkAxes(setup, raw);
  yield* checkLines(setup);
  yield* checkMCodes(setup);
  yield* checkFeatures(setup, raw);
}
