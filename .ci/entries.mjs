// The packages and their public entries, as their manifests give them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** A package may import only those that stand before it. */
export const LAYERS = [
  'gcode-parser',
  'interpreter',
  'planner',
  'signal-generator',
  'config-files',
  'dxf-import',
  'controller',
  'app-panel',
  'app-cli',
];

const readJson = (...path) => JSON.parse(readFileSync(join(ROOT, ...path), 'utf8'));
const sources = readJson('tsconfig.json').compilerOptions.paths;

export const PACKAGES = LAYERS.map((name) => ({
  folder: join(ROOT, 'packages', name),
  manifest: readJson('packages', name, 'package.json'),
}));

/** An entry is portable, and so runs in a browser, unless it belongs to an app or its source is in a `node` folder. */
export const ENTRIES = PACKAGES.flatMap(({ folder, manifest }) =>
  Object.entries(manifest.exports ?? {})
    .filter(([subpath]) => subpath !== './package.json')
    .map(([subpath, targets]) => {
      const name = manifest.name + subpath.slice(1);
      const [source] = sources[name];
      const isPortable = !/\/app-|\/node\//.test(source);
      return { name, folder, source: join(ROOT, source), types: join(folder, targets.import.types), isPortable };
    }),
);
