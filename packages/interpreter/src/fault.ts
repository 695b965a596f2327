import type { Span } from '@burin/gcode-parser';

/** What a diagnostic says, and where in its line it points. */
export interface Finding {
  readonly code: string;
  readonly message: string;
  readonly remedy: string;
  /** A stretch of the line, a letter such as `X`, or a code such as `G87`. */
  readonly at?: Span | string | undefined;
  /** Findings with the same key are told once, whatever their lines. */
  readonly once?: string;
  /** Nothing more can be run. */
  readonly fatal?: boolean;
}

/** Refuses the line in hand. It is not an `Error`, since a stack trace would cost more than the line. */
export class Fault {
  constructor(readonly finding: Finding) {}
}

export function fail(finding: Finding): never {
  throw new Fault(finding);
}

/** The finding of a caught `Fault`. Anything else is a defect or the host's own exception, and is thrown on. */
export function findingOf(thrown: unknown): Finding {
  if (thrown instanceof Fault) return thrown.finding;
  throw thrown;
}

export const CANCELLED: Finding = {
  code: 'cancelled',
  message: 'The run was cancelled here.',
  remedy: 'Start it again.',
  fatal: true,
};

export function tooDeep(what: string, limit: number, remedy: string): Finding {
  return { code: 'nesting-limit', message: `${what} nest more than ${limit} deep.`, remedy, fatal: true };
}

/** Runs an embedder's code, so that what it throws becomes an error on the line. */
export function guarded<T>(name: string, at: Span | string, call: () => T): T {
  try {
    return call();
  } catch (thrown) {
    if (thrown instanceof Fault) throw thrown;
    const message = `${name} failed: ${thrown instanceof Error ? thrown.message : String(thrown)}`;
    return fail({ code: 'extension-failed', message, remedy: `Check what the line gives to ${name}.`, at });
  }
}

/** A number for a message: short, and without the noise of binary fractions. */
export function shown(value: number): string {
  return String(Number(value.toPrecision(10)));
}
