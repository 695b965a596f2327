import { defineConfig } from 'tsup';

// An install from a git URL cannot find workspace siblings, so the root's command carries them inside.
export default defineConfig({
  entry: {
    'point-worker': 'packages/signal-generator/src/node/point-worker.ts',
    'planner-worker': 'packages/controller/src/node/planner-worker.ts',
    burin: 'packages/app-cli/src/main.ts',
  },
  format: 'esm',
  target: 'node20',
  // Node loads zod's hundred modules one by one, which takes longer than checking a small program.
  noExternal: [/^@burin\//, /^zod/],
  skipNodeModulesBundle: true,
  banner: { js: '#!/usr/bin/env node' },
  clean: true,
});
