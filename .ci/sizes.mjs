// What each portable entry weighs in a browser: all its exports and their dependencies, bundled and minified.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { ENTRIES, ROOT } from './entries.mjs';

const kilobytes = ({ length }) => `${Math.round(length / 1000)} kB`;

console.log('| Entry | Minified | Gzipped |\n|---|---:|---:|');
for (const { name } of ENTRIES.filter(({ isPortable }) => isPortable)) {
  const { outputFiles } = await build({
    stdin: { contents: `export * from '${name}';`, resolveDir: ROOT },
    bundle: true,
    minify: true,
    format: 'esm',
    tsconfigRaw: {}, // The root's tsconfig would lead to the source rather than the build.
    write: false,
  });
  const [{ contents }] = outputFiles;
  console.log(`| \`${name}\` | ${kilobytes(contents)} | ${kilobytes(gzipSync(contents))} |`);
}
