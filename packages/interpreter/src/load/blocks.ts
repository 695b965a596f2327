import { type Finding, tooDeep } from '../fault.js';
import type { Branch, Place } from './instruction.js';

interface OpenBlock {
  readonly start: Place;
  /** Its lines so far, the opening one first. */
  readonly branches: Branch[];
}

/** Matches the lines of IF and WHILE blocks as they pass, and tells each where it leads. */
export class Blocks {
  private readonly open: OpenBlock[] = [];

  constructor(
    private readonly limit: number,
    private readonly report: (finding: Finding, place: Place) => void,
  ) {}

  get depth(): number {
    return this.open.length;
  }

  /** Takes the line from `start` to `next`, and gives whether it belongs to a block. */
  add(branch: Branch, start: Place, next: Place): boolean {
    const { kind } = branch;
    if (kind === 'if' || kind === 'while') {
      if (this.depth >= this.limit) {
        this.report(tooDeep('Blocks', this.limit, 'Move the inner ones to a subroutine.'), start);
      }
      this.open.push({ start, branches: [branch] });
      return true;
    }
    const opener = kind === 'endwhile' ? 'while' : 'if';
    const index = this.open.findLastIndex(({ branches }) => branches[0].kind === opener);
    if (index < 0) return this.stray(`${kind.toUpperCase()} has no ${opener.toUpperCase()} before it.`, start);
    this.closeAbove(index + 1, start);
    const block = this.open[index];
    const last = block.branches[block.branches.length - 1];
    if (last.kind === 'else' && kind !== 'endif') return this.stray(`${kind.toUpperCase()} cannot follow ELSE.`, start);
    last.otherwise = kind === 'endwhile' ? next : start;
    block.branches.push(branch);
    if (kind === 'endwhile') branch.otherwise = block.start;
    if (kind === 'endwhile' || kind === 'endif') {
      for (const each of block.branches) each.exit = next;
      this.open.pop();
    }
    return true;
  }

  /** Reports each block that is still open above a depth, and lets it end here. */
  closeAbove(depth: number, end: Place): void {
    for (const { start, branches } of this.open.splice(depth)) {
      const name = branches[0].kind.toUpperCase();
      const remedy = `Close it with END${name}, within the same block and subroutine.`;
      this.report({ code: 'unclosed-block', message: `This ${name} has no END${name}.`, remedy }, start);
      for (const branch of branches) branch.exit = end;
      branches[branches.length - 1].otherwise = end;
    }
  }

  private stray(message: string, place: Place): false {
    this.report({ code: 'unmatched-keyword', message, remedy: 'Remove it, or open its block above.' }, place);
    return false;
  }
}
