/** Bytes that can be read from any offset, so that a program of any length runs in bounded memory. */
export interface Source {
  /** What diagnostics call it. Includes are looked for beside it, so for a file it is the path. */
  readonly name: string;
  /** In bytes. */
  readonly size: number;
  /** Gives `length` bytes, or fewer at the end. The result need stay valid only until the next call. */
  read(offset: number, length: number): Uint8Array;
}

/** Wraps text or bytes that are already in memory. */
export function toSource(input: string | Uint8Array, name = 'program'): Source {
  const bytes = typeof input === 'string' ? new TextEncoder().encode(input) : input;
  return { name, size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
}
