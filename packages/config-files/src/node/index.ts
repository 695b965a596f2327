/**
 * The parts that need Node: reading and saving files, the place of the user file, and password hashes.
 * @module
 */

export { describeFileError } from './file-error.js';
export { hashPassword, verifyPassword } from './password.js';
export { type ParsedFile, readSetupFile, readToolingFile, readUserFile } from './read-file.js';
export { isReadOnly, type SavedContent, SaveError, saveFile, saveFileSync } from './save-file.js';
export { defaultUserFilePath } from './user-folder.js';
