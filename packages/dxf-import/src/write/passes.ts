import { Refusal } from '../diagnostic.js';
import { RESOLUTION } from '../geometry/point.js';
import type { Settings } from '../settings.js';
import { counted, formatCount } from '../text.js';

/** Passes count down from Z0, and the last takes what is left. */
export function passCount({ depth, stepDown, plasma }: Settings): number {
  return plasma ? 1 : Math.max(1, Math.ceil((-depth - RESOLUTION / 2) / stepDown));
}

/** The Z of a pass, counted from 1. */
export function passDepth(pass: number, settings: Settings): number {
  return pass === passCount(settings) ? settings.depth : -pass * settings.stepDown;
}

export function checkMoves(segments: number, settings: Settings): void {
  const passes = passCount(settings);
  if (segments * passes <= settings.limits.moves) return;
  throw new Refusal({
    code: 'dxf-too-large',
    message: `${counted(passes, 'pass', 'passes')} of ${counted(segments, 'move')} would pass the limit of ${formatCount(settings.limits.moves)} moves.`,
    remedy: 'Take deeper passes, cut fewer layers, or raise the limit.',
  });
}
