import type { Source } from '@burin/interpreter';
import {
  defaultLimits,
  Estimator,
  type Motion,
  MotionFeed,
  type ProgramOptions,
  ProgramWalk,
  type ToolpathItem,
} from '@burin/planner';
import type { Procedure } from '../machine/procedure.js';

const MAX_MARKS = 65_536;
const LINES_PER_SLICE = 500;

/** When each move of a program ends, by the planner that will run it. A long program keeps every nth move. */
export class Timeline {
  totalSeconds = 0;

  private marks = [0];
  private stride = 1;

  static *of(source: Source, options: ProgramOptions, override: number): Procedure<Timeline> {
    const timeline = new Timeline();
    const onTimed = (motion: number, seconds: number): void => timeline.mark(motion, seconds);
    const estimator = new Estimator(options.motionLimits ?? defaultLimits, {
      start: options.position,
      override,
      onTimed,
    });
    let motions = 0;
    // The delays of M-codes come as dwells of no line, and are not among the program's own.
    const push = (motion: Motion): void => estimator.push(motion, 'origin' in motion ? ++motions : undefined);
    const feed = new MotionFeed({ push, rest: () => estimator.rest() }, options);
    const onItem = (item: ToolpathItem): void => feed.push(item);
    const walk = new ProgramWalk(source, { ...options, onItem });
    while (!walk.advance(LINES_PER_SLICE)) yield 'computing';
    estimator.rest();
    timeline.totalSeconds = estimator.seconds;
    return timeline;
  }

  /** The time at which so many moves and dwells are done, parts of one included. */
  secondsAt(motions: number): number {
    const place = motions / this.stride;
    const before = this.marks[Math.floor(place)] ?? this.totalSeconds;
    const after = this.marks[Math.floor(place) + 1] ?? this.totalSeconds;
    return before + (after - before) * (place % 1);
  }

  private mark(motion: number, seconds: number): void {
    if (motion !== this.marks.length * this.stride) return;
    this.marks.push(seconds);
    if (this.marks.length <= MAX_MARKS) return;
    this.marks = this.marks.filter((_, index) => index % 2 === 0);
    this.stride *= 2;
  }
}
