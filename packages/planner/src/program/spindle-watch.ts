import type { Action } from '@burin/interpreter';
import { errorAt, warningAt } from '../diagnostics.js';
import { isCalledFrom } from '../origins.js';
import type { Sink, ThreadMove, ToolpathMove } from '../toolpath.js';
import type { ProgramOptions } from './options.js';

/** Finds cuts with the spindle off, and threads that the axes cannot follow. */
export class SpindleWatch {
  private turning = false;
  private torchLit = false;
  /** One warning covers every cut until the spindle next starts. */
  private warned = false;
  private changerBlock = -1;
  private threadBlock = -1;

  constructor(
    private readonly options: Pick<ProgramOptions, 'torchCodes' | 'motionLimits'>,
    private readonly report: Sink['onDiagnostic'],
  ) {}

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
    if (move.kind === 'thread') this.checkThread(move);
    if (this.turning || this.warned || this.torchLit || move.kind === 'rapid') return;
    if (isLift(move) || isCalledFrom(move.origin, this.changerBlock)) return;
    this.warned = true;
    this.report(
      warningAt(move.origin, {
        code: 'cut-with-spindle-off',
        message: 'This move cuts while the spindle is off.',
        remedy: 'Start the spindle with M03 first, unless you switch it by hand.',
      }),
    );
  }

  private checkThread({ origin, from, to, lead, spindleSpeed }: ThreadMove): void {
    const limits = this.options.motionLimits;
    if (!limits || origin.block === this.threadBlock) return;
    this.threadBlock = origin.block;
    const taperSpeed = limits.x.maxSpeed * Math.abs((to.z - from.z) / (to.x - from.x));
    const fastest = (Math.min(limits.z.maxSpeed, taperSpeed) / lead) * 60;
    if (spindleSpeed <= fastest) return;
    const axis = taperSpeed < limits.z.maxSpeed ? 'X' : 'Z';
    this.report(
      errorAt(origin, {
        code: 'spindle-too-fast',
        message: `At S${spindleSpeed} the ${axis} axis cannot keep up with this thread's lead.`,
        remedy: `Slow the spindle to S${Math.floor(fastest)} or less.`,
      }),
    );
  }
}

function isLift({ kind, from, to }: ToolpathMove): boolean {
  return kind === 'feed' && to.z > from.z && to.x === from.x && to.y === from.y && to.a === from.a;
}
