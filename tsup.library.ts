import type { Options } from 'tsup';

/** How every library is built: ESM and CJS, with entries that share their classes. `--dts-only` adds declarations. */
export function library(entry: Record<string, string>, options: Options = {}): Options {
  return {
    entry,
    format: ['esm', 'cjs'],
    target: 'es2022',
    splitting: true,
    // This has Rollup write the CommonJS chunks. Otherwise Sucrase does, and turns each `?.` into a slow helper call.
    treeshake: { moduleSideEffects: false },
    removeNodeProtocol: false,
    clean: true,
    ...options,
  };
}
