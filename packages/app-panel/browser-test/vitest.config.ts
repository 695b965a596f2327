import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { alias } from '../vite.config.js';

export default defineConfig(({ mode }) => ({
  root: fileURLToPath(new URL('.', import.meta.url)),
  resolve: { alias },
  cacheDir: '../node_modules/.vite',
  test: {
    include: [mode === 'measure' ? '*.measure.ts' : '*.browser.ts'],
    globalSetup: 'build-page.ts',
    fileParallelism: false,
    testTimeout: 240_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 40_000, interval: 100 } },
  },
}));
