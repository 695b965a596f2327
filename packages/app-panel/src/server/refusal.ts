import type { Answer } from '../protocol/messages.js';

/** A request that the panel will not carry out, with the reason and the way out. */
export class Refusal extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

const FILE_FAULTS: Readonly<Record<string, readonly [code: string, error: string]>> = {
  ENOENT: ['not-found', 'There is no such file or folder.'],
  ENOTDIR: ['not-found', 'There is no such file or folder.'],
  ENAMETOOLONG: ['bad-path', 'That name is too long.'],
  ELOOP: ['bad-path', 'That link leads round in a circle.'],
  EACCES: ['file-access', 'The panel has no permission for that file. Choose another, or change its permissions.'],
  EPERM: ['file-access', 'The panel has no permission for that file. Choose another, or change its permissions.'],
  EROFS: ['file-access', 'That folder is read-only. Save somewhere else.'],
  ENOSPC: ['file-access', 'The disk is full, and the file was left as it was. Make room and save again.'],
};

/** No fault in one request may end the process, which feeds the machine. */
export function answerOf(error: unknown): Answer {
  if (error instanceof Refusal) return { ok: false, code: error.code, error: error.message };
  const known = FILE_FAULTS[(error as NodeJS.ErrnoException | undefined)?.code ?? ''];
  if (known) return { ok: false, code: known[0], error: known[1] };
  return { ok: false, code: 'failed', error: error instanceof Error ? error.message : String(error) };
}
