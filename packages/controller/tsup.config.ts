import { library } from '../../tsup.library.js';

export default library({
  index: 'src/index.ts',
  offline: 'src/offline.ts',
  node: 'src/node/index.ts',
  'program-files': 'src/node/program-files.ts',
  'planner-worker': 'src/node/planner-worker.ts',
});
