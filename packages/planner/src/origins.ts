import type { Origin } from '@burin/interpreter';

/** Whether a line runs within the macro or subroutine that a block called. */
export function isCalledFrom({ caller }: Origin, block: number): boolean {
  return caller !== undefined && (caller.block === block || isCalledFrom(caller, block));
}
