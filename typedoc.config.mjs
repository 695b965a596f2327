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

export default {
  name: 'Burin',
  entryPoints: ENTRIES.map(({ source }) => source.replaceAll('\\', '/')),
  plugin: [importNames],
  out: 'api-reference',
  readme: 'none',
  disableSources: true,
  // `npm run typecheck` does that.
  skipErrorChecking: true,
  validation: { notDocumented: true },
  requiredToBeDocumented: ['Class', 'Interface', 'TypeAlias', 'Function', 'Variable'],
  packagesRequiringDocumentation: PACKAGES.map(({ manifest }) => manifest.name),
  treatWarningsAsErrors: true,
};
