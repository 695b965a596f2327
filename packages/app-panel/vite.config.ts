import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const { paths } = JSON.parse(readFileSync(here('../../tsconfig.json'), 'utf8')).compilerOptions;

/** The page takes its sibling packages as source. */
export const alias = Object.entries<[string]>(paths).map(([name, [path]]) => ({
  find: new RegExp(`^${name}$`),
  replacement: here(`../../${path}`),
}));

export default defineConfig({
  root: here('src/page'),
  resolve: { alias },
  worker: { format: 'es' },
  build: {
    outDir: here('dist/public'),
    emptyOutDir: true,
    assetsInlineLimit: 0,
    // It comes over loopback or a shop's network, and in one piece so that no part can fail to arrive in mid-job.
    chunkSizeWarningLimit: 1500,
    license: { fileName: 'licenses.txt' },
  },
});
