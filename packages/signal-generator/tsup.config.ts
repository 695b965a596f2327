import { library } from '../../tsup.library.js';

// `openBoard` finds its default worker beside itself by `import.meta.url`, which the shims give to CommonJS too.
export default library(
  {
    index: 'src/index.ts',
    virtual: 'src/virtual/index.ts',
    node: 'src/node/index.ts',
    'point-worker': 'src/node/point-worker.ts',
  },
  { shims: true },
);
