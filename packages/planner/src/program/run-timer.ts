import { defaultLimits, Estimator } from '../timing/index.js';
import type { Stage, ToolpathItem } from '../toolpath.js';
import { MotionFeed } from './motion-feed.js';
import type { ProgramOptions } from './options.js';

/** The part of a run that is spent with one tool; tool 0 is none. */
export interface ToolTime {
  readonly tool: number;
  readonly seconds: number;
}

/** Times a toolpath with the planner that would run it. The time that an operator takes over a pause counts as 0. */
export class RunTimer implements Stage<ToolpathItem> {
  private readonly estimator: Estimator;
  private readonly feed: MotionFeed;
  private readonly secondsByTool = new Map<number, number>();
  private tool = 0;
  private toolSince = 0;
  /** It lags `tool` while a changer's macro runs. */
  private toolOfState = 0;

  constructor(options: Pick<ProgramOptions, 'motionLimits' | 'switchSeconds' | 'automaticTorch' | 'position'> = {}) {
    this.estimator = new Estimator(options.motionLimits ?? defaultLimits, { start: options.position });
    this.feed = new MotionFeed(this.estimator, options);
  }

  /** Exact after `end`. Until then it leaves out the motion that is still being looked ahead at. */
  get seconds(): number {
    return this.estimator.seconds;
  }

  /** In order of first use; complete after `end`. */
  get byTool(): ToolTime[] {
    return Array.from(this.secondsByTool, ([tool, seconds]) => ({ tool, seconds }));
  }

  /** @throws RangeError for a move that does not start where the last one ended, as may follow an error. */
  push(item: ToolpathItem): void {
    if (item.kind === 'tool-change') {
      this.estimator.rest();
      this.chargeTo(item.tool);
    } else if (item.kind === 'state' && item.work.tool !== this.toolOfState) {
      this.toolOfState = item.work.tool;
      this.chargeTo(item.work.tool);
    }
    this.feed.push(item);
  }

  end(): void {
    this.estimator.rest();
    this.chargeTo(this.tool);
  }

  private chargeTo(nextTool: number): void {
    const spent = this.seconds - this.toolSince;
    if (spent > 0) this.secondsByTool.set(this.tool, (this.secondsByTool.get(this.tool) ?? 0) + spent);
    this.toolSince = this.seconds;
    this.tool = nextTool;
  }
}
