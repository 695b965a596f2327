/**
 * Turns a setup and its tooling into the options of the other libraries, without loading the rest of the controller.
 * @module
 */
export * from './setup/index.js';
