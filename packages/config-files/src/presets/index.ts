import { LATHE } from './lathe.js';
import { MILL } from './mill.js';
import { PLASMA } from './plasma.js';
import type { Preset } from './preset.js';
import { ROUTER } from './router.js';

export type { Preset };

/** Commented files to start from. Each runs on the virtual board as it is. */
export const PRESETS: readonly Preset[] = [MILL, ROUTER, PLASMA, LATHE];
