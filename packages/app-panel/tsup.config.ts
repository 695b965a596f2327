import { library } from '../../tsup.library.js';

// The shims give the CommonJS build the `import.meta.url` by which the server finds its page.
export default library({ index: 'src/index.ts' }, { shims: true, splitting: false });
