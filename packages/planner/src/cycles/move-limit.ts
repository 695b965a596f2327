import type { Finding } from '../diagnostics.js';

/** The limit that cycles share with the interpreter's repeats and turns. */
export interface CycleLimits {
  /** How many moves one line may make. Default 100,000. */
  readonly movesPerLine?: number | undefined;
}

export const DEFAULT_MOVES_PER_LINE = 100_000;

export function tooManyMoves(limit: number, remedy: string): Finding {
  return { code: 'too-many-moves', message: `This line would make more than ${limit} moves.`, remedy };
}
