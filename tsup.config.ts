import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig } from 'tsup';
import { notices } from './tsup.notices.js';

const here = (path: string): string => join(__dirname, path).replaceAll('\\', '/');

// The `burin` command, which is the bin of both @burin/app-cli and the repository. It is one bundle because Node takes
// longer to load some 200 modules than to check a small program, and because an install from a git URL cannot find
// workspace siblings. They remain app-cli's dependencies, so that a release of any of them releases the command too.
export default defineConfig(({ outDir = 'dist' }) => ({
  entry: {
    burin: here('packages/app-cli/src/main.ts'),
    'planner-worker': here('packages/controller/src/node/planner-worker.ts'),
    'point-worker': here('packages/signal-generator/src/node/point-worker.ts'),
  },
  tsconfig: here('tsconfig.json'),
  format: 'esm',
  target: 'node20',
  // Only serialport stays outside, for its native addon.
  noExternal: [/^(?!serialport$)/],
  external: ['serialport'],
  removeNodeProtocol: false,
  // The CommonJS packages in the bundle require Node's own modules.
  banner: {
    js: "import { createRequire as requireAt } from 'node:module';\nconst require = requireAt(import.meta.url);",
  },
  esbuildPlugins: [notices],
  clean: true,
  async onSuccess() {
    cpSync(here('packages/app-panel/dist/public'), join(outDir, 'public'), { recursive: true });
  },
}));
