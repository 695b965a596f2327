import type { Options } from 'tsup';

/** How every library is built: ESM, CJS and declarations, with entries that share their classes. */
export function library(entry: Record<string, string>, options: Options = {}): Options {
  return { entry, format: ['esm', 'cjs'], target: 'es2022', dts: true, splitting: true, clean: true, ...options };
}
