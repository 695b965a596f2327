import { Converter } from 'typedoc';
import { ENTRIES, PACKAGES } from './.ci/entries.mjs';

/** Names each module as it is imported, rather than by its file. */
function importNames(app) {
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const module of project.children) {
      const { fileName } = project.getSymbolIdFromReflection(module);
      module.name = ENTRIES.find(({ source }) => source.replaceAll('\\', '/') === fileName).name;
    }
  });
}

/** typedoc looks for unexported and undocumented types only in the project's own package, and the root has none. */
function validateEachPackage(app) {
  app.converter.on(Converter.EVENT_END, ({ project }) => {
    const { packageName } = project;
    for (const { manifest } of PACKAGES) {
      project.packageName = manifest.name;
      app.validate(project);
    }
    project.packageName = packageName;
  });
}

export default {
  name: 'Burin',
  entryPoints: ENTRIES.map(({ source }) => source.replaceAll('\\', '/')),
  plugin: [importNames, validateEachPackage],
  out: 'api-reference',
  readme: 'none',
  disableSources: true,
  // `npm run typecheck` does that.
  skipErrorChecking: true,
  validation: { notDocumented: true },
  requiredToBeDocumented: ['Class', 'Interface', 'TypeAlias', 'Function', 'Variable'],
  treatWarningsAsErrors: true,
};
