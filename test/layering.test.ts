import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { ENTRIES, LAYERS, PACKAGES, ROOT } from '../.ci/entries.mjs';

/** Every import in a package's source, those of types and the dynamic ones included. */
function importsOf(folder) {
  return readdirSync(join(folder, 'src'), { recursive: true })
    .filter((name) => /\.tsx?$/.test(name))
    .flatMap((name) => {
      const file = join(folder, 'src', name);
      const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
      return importedFiles.map(({ fileName: specifier }) => ({
        file: relative(ROOT, file).replaceAll(sep, '/'),
        specifier,
        target: specifier.startsWith('.') ? resolve(dirname(file), specifier) : undefined,
      }));
    });
}

const packageOf = (specifier) => specifier.match(/^(@[^/]+\/)?[^/]+/)[0];
const layerOf = (specifier) => LAYERS.indexOf(packageOf(specifier).replace('@burin/', ''));
const entryOf = (specifier) => ENTRIES.find(({ name }) => name === specifier);
const isPage = (file) => file.startsWith('packages/app-panel/src/page/');

test('every package has its place in the layers', () => {
  expect(readdirSync(join(ROOT, 'packages')).sort()).toEqual(LAYERS.toSorted());
});

test('the signal generator knows no G-code', () => {
  const imports = importsOf(join(ROOT, 'packages/signal-generator'));
  expect(imports.filter(({ specifier }) => specifier.startsWith('@burin/'))).toEqual([]);
});

describe.each(PACKAGES)('$manifest.name', ({ folder, manifest }) => {
  const imports = importsOf(folder);
  const siblings = imports.filter(({ specifier }) => specifier.startsWith('@burin/'));

  test('imports only the layers before it', () => {
    expect(siblings.filter(({ specifier }) => layerOf(specifier) >= layerOf(manifest.name))).toEqual([]);
  });

  test('imports other packages only through their public entries', () => {
    expect(siblings.filter(({ specifier }) => !entryOf(specifier))).toEqual([]);
    expect(imports.filter(({ target }) => target && !target.startsWith(folder + sep))).toEqual([]);
  });

  test('declares all that it imports', () => {
    const undeclared = imports.filter(({ file, specifier, target }) => {
      // The page is published as a bundle, so its libraries are needed only to build it.
      const declared = { ...manifest.dependencies, ...(isPage(file) && manifest.devDependencies) };
      return !target && !isBuiltin(specifier) && !declared[packageOf(specifier)];
    });
    expect(undeclared).toEqual([]);
  });

  test('pins its dependencies exactly', () => {
    const ranges = Object.entries({ ...manifest.dependencies, ...manifest.devDependencies });
    expect(ranges.filter(([, range]) => !/^\d+\.\d+\.\d+(-[\w.]+)?$/.test(range))).toEqual([]);
  });
});

// Node's globals, such as `process`, are the linter's part.
test('a library uses Node only in its node folder', () => {
  const portable = PACKAGES.flatMap(({ folder }) => importsOf(folder)).filter(
    ({ file }) => !/^packages\/(app-|[^/]+\/src\/node\/)/.test(file),
  );
  const needsNode = ({ specifier }) =>
    isBuiltin(specifier) || specifier.includes('/node/') || entryOf(specifier)?.isPortable === false;
  expect(portable.length).toBeGreaterThan(0);
  expect(portable.filter(needsNode)).toEqual([]);
});

test('an install from git brings the one dependency that the bundled command leaves out', () => {
  const { dependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const { serialport } = PACKAGES[LAYERS.indexOf('signal-generator')].manifest.dependencies;
  expect(dependencies).toEqual({ serialport });
});
