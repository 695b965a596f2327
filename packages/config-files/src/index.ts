export type { FileDiagnostic, KeyPath, Parsed } from './diagnostic.js';
export type * from './setup/types.js';
export type * from './tooling/types.js';
export type * from './user/types.js';
