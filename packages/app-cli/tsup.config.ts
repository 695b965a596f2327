import { defineConfig } from 'tsup';

export default defineConfig({ entry: { burin: 'src/main.ts' }, format: 'esm', target: 'node20', clean: true });
