/** Why a procedure gives way: it waits for the machine, or it has more to compute and the machine's time need not pass. */
export type Wait = 'machine' | 'computing';

/**
 * Something that takes time, written as straight code. The controller steps it once an update, and may drop it at any
 * `yield`, so whatever it has changed must be consistent there.
 */
export type Procedure<Result = void> = Generator<Wait, Result, void>;

/** Something cannot be done. The message names the way out. */
export class Refusal extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** A refusal that raises an alarm, because the machine is not as the program expects it. */
export class Fault extends Refusal {}

/** Runs a procedure until it ends or is no longer wanted. Gives nothing in the second case. */
export function* unless<Result>(cancelled: () => boolean, procedure: Procedure<Result>): Procedure<Result | undefined> {
  try {
    while (!cancelled()) {
      const step = procedure.next();
      if (step.done) return step.value;
      yield step.value;
    }
    return undefined;
  } finally {
    procedure.return(undefined as Result);
  }
}
