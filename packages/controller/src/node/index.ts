/**
 * The controller on Node: a session with a board, a clock, files and a memory.
 * @module
 */
export type { Connection, Pace } from './connection.js';
export { DocumentError, type DocumentSource, type DocumentState } from './document.js';
export type { ProgramInput } from './fixed-program.js';
export { type DocumentReply, Session, type SessionOptions } from './session.js';
