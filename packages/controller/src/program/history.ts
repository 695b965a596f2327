import type { WorkState } from '@burin/interpreter';
import type { RunRecord } from '../job/record.js';

/** What is known of the last run of a program. */
export interface History {
  /** Tells the program's text from any other. */
  readonly fingerprint: string;
  readonly file: string;
  /** Missing once the coordinates that it is in have lost their meaning. */
  readonly record: RunRecord | undefined;
  /** As the run left it, before anything that the operator has changed since. */
  readonly work: WorkState;
  /** Missing if the run reached its end. `line` is of the main program, and `block` may lie in a subroutine. */
  readonly brokenAt: { readonly line: number; readonly block: number } | undefined;
}
