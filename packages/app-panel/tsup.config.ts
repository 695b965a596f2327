import { library } from '../../tsup.library.js';

// Vite builds the page into `dist/public`, which must outlast the cleaning.
export default library({ index: 'src/index.ts' }, { clean: ['!public/**'] });
