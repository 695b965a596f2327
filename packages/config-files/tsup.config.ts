import { library } from '../../tsup.library.js';

export default library({ index: 'src/index.ts', csv: 'src/csv/index.ts', node: 'src/node/index.ts' });
