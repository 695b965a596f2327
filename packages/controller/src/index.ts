/**
 * One CNC machine, operated through a typed API of commands and status.
 * @module
 */
export type * from './commands.js';
export { Controller, type ControllerOptions, type Workload } from './controller.js';
export type { DocumentKind, EditListener } from './manual/tables.js';
export { parseOperatorCommand } from './parse-command.js';
export type { LoadableProgram } from './program/loaded-program.js';
export { describeModes } from './program/mode-codes.js';
export type { RunOptions } from './program/runs.js';
export * from './setup/index.js';
export { type SimulateOptions, simulate, virtualMachineOf } from './simulated-board.js';
export type * from './status.js';
