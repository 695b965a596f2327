import type { Action } from '@burin/interpreter';
import { warningAt } from '../diagnostics.js';
import { isCalledFrom } from '../origins.js';
import type { Sink, ToolpathMove } from '../toolpath.js';
import type { ProgramOptions } from './options.js';

/** Finds cuts with the spindle off. */
export class SpindleWatch {
  private turning: boolean;
  private torchLit: boolean;
  /** One warning covers every cut until the spindle next starts. */
  private warned = false;
  private changerBlock = -1;

  constructor(
    private readonly options: Pick<ProgramOptions, 'torchCodes' | 'automaticTorch' | 'spindle'>,
    private readonly report: Sink['onDiagnostic'],
  ) {
    this.turning = (options.spindle?.direction ?? 'off') !== 'off';
    this.torchLit = options.automaticTorch !== undefined;
  }

  addAction(action: Action): void {
    if (action.kind === 'spindle') {
      this.turning = action.direction !== 'off';
      if (this.turning) this.warned = false;
    } else if (action.kind === 'output') {
      this.torchLit ||= this.options.torchCodes?.includes(action.code) ?? false;
    } else if (action.kind === 'tool-change' && action.automatic) {
      this.changerBlock = action.origin.block;
    }
  }

  addMove(move: ToolpathMove): void {
    if (this.turning || this.warned || this.torchLit || move.kind === 'rapid') return;
    if (isLift(move) || (move.kind === 'feed' && move.probing) || isCalledFrom(move.origin, this.changerBlock)) return;
    this.warned = true;
    this.report(
      warningAt(move.origin, {
        code: 'cut-with-spindle-off',
        message: 'This move cuts while the spindle is off.',
        remedy: 'Start the spindle with M03 first, unless you switch it by hand.',
      }),
    );
  }
}

function isLift({ kind, from, to }: ToolpathMove): boolean {
  return kind === 'feed' && to.z > from.z && to.x === from.x && to.y === from.y && to.a === from.a;
}
