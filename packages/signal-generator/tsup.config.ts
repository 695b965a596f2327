import { library } from '../../tsup.library.js';

export default library({
  index: 'src/index.ts',
  virtual: 'src/virtual/index.ts',
  node: 'src/node/index.ts',
  'point-worker': 'src/node/point-worker.ts',
});
