import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import type { TestProject } from 'vitest/node';

declare module 'vitest' {
  interface ProvidedContext {
    pageFolder: string;
  }
}

/** Builds the page afresh, so that the tests never see an old one. */
export default async function buildPage(project: TestProject) {
  const outDir = mkdtempSync(join(tmpdir(), 'burin-page-'));
  const configFile = fileURLToPath(new URL('../vite.config.ts', import.meta.url));
  await build({ configFile, logLevel: 'warn', build: { outDir } });
  project.provide('pageFolder', outDir);
  return () => rmSync(outDir, { recursive: true });
}
