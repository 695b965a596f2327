// Holds the built declarations against the reports in api/. With --update it rewrites the reports.
import { join } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { ENTRIES, ROOT } from './entries.mjs';

const update = process.argv.includes('--update');

function configOf({ name, folder, types }) {
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: types,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { extends: join(ROOT, 'tsconfig.base.json'), files: [types] } },
      apiReport: {
        enabled: true,
        reportFileName: name.replace('@burin/', '').replace('/', '.'),
        reportFolder: join(ROOT, 'api'),
        reportTempFolder: join(ROOT, 'node_modules/.cache/api'),
      },
      // typedoc checks the doc comments, and that every type is exported from some entry.
      messages: {
        extractorMessageReporting: { default: { logLevel: 'none' } },
        tsdocMessageReporting: { default: { logLevel: 'none' } },
      },
    },
  });
}

const configs = ENTRIES.map(configOf);
const compilerState = CompilerState.create(configs[0], { additionalEntryPoints: ENTRIES.map(({ types }) => types) });

for (const [index, config] of configs.entries()) {
  const { succeeded, apiReportChanged } = Extractor.invoke(config, {
    compilerState,
    localBuild: update,
    printApiReportDiff: !update,
    messageCallback(message) {
      message.handled = message.messageId === 'console-preamble';
    },
  });
  if (succeeded) continue;
  process.exitCode = 1;
  if (apiReportChanged) console.error(`The API of ${ENTRIES[index].name} changed. If you mean it: npm run api:update`);
}
