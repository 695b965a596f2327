import type { LineRest } from './codes/execute.js';
import type { Origin } from './commands.js';
import type { Control } from './control.js';
import { fail, tooDeep } from './fault.js';
import type { Section } from './load/file-loader.js';
import type { Place } from './load/instruction.js';
import { MAIN, type Program } from './load/program.js';

/** One routine that is running, as plain data. */
export interface Frame {
  readonly routine: string;
  readonly caller: Origin | undefined;
  /** The M-code whose macro this is, or was called by. */
  readonly macro: string | undefined;
  /** Where the next line starts. */
  offset: number;
  line: number;
  /** Where the line in hand, or the last one, starts. */
  lastOffset: number;
  lastLine: number;
  /** Lines before this offset have run before. */
  reached: number;
  /** Runs that are still to come after this one. */
  repeats: number;
  /** A false condition led here, so an ELSEIF or ELSE is to be tried and not passed over. */
  isSeekingBranch: boolean;
  rest: LineRest | undefined;
}

/** Where each running routine stands. It is explicit, and not the host's own stack, so that it can be saved. */
export class CallStack {
  /** The innermost frame, and the section that it runs. */
  frame: Frame;
  section: Section;
  private frames: Frame[] = [];
  private readonly calledBefore = new Set<string>();

  constructor(
    private readonly program: Program,
    private readonly control: Control,
  ) {
    this.section = this.sectionOf(MAIN);
    this.frame = this.push(MAIN, undefined, 1);
  }

  get depth(): number {
    return this.frames.length;
  }

  /** How far the main program has come, from 0 to 1. */
  get progress(): number {
    const { start, end } = this.sectionOf(MAIN);
    return end > start.offset ? Math.min(1, (this.frames[0].offset - start.offset) / (end - start.offset)) : 0;
  }

  /** The innermost line that is not part of a macro, and so is one that the user can see. */
  get visibleLine(): { section: Section; place: Place } {
    const { routine, lastOffset, lastLine } = this.frames.findLast(({ macro }) => macro === undefined) ?? this.frame;
    return { section: this.sectionOf(routine), place: { offset: lastOffset, line: lastLine } };
  }

  call(routine: string, caller: Origin, runs: number): void {
    const { nesting } = this.control.limits;
    if (this.depth > nesting) {
      fail(tooDeep('Calls', nesting, 'Give the subroutine or macro that calls itself a way to stop.'));
    }
    this.push(routine, caller, runs);
  }

  /** Starts the routine again if it has repeats left, and otherwise goes back to its caller. */
  leave(mayRepeat: boolean): void {
    if (mayRepeat && this.frame.repeats > 0) {
      this.frame.repeats--;
      this.jump(this.section.start);
    } else {
      this.frames.pop();
      this.settle();
    }
  }

  jump({ offset, line }: Place): void {
    const { frame } = this;
    if (offset < frame.offset) frame.reached = Math.max(frame.reached, frame.offset);
    frame.offset = offset;
    frame.line = line;
  }

  share(): readonly Frame[] {
    return this.frames.map((frame) => ({ ...frame }));
  }

  restore(frames: readonly Frame[]): void {
    this.frames = frames.map((frame) => ({ ...frame }));
    this.calledBefore.clear();
    this.settle();
  }

  private push(routine: string, caller: Origin | undefined, runs: number): Frame {
    const { start, end, file } = this.sectionOf(routine);
    const { offset, line } = start;
    this.frames.push({
      routine,
      caller,
      macro: file.macro ?? this.frames.at(-1)?.macro,
      offset,
      line,
      lastOffset: offset,
      lastLine: line,
      reached: this.calledBefore.has(routine) ? end : 0,
      repeats: runs - 1,
      isSeekingBranch: false,
      rest: undefined,
    });
    this.calledBefore.add(routine);
    this.settle();
    return this.frame;
  }

  private settle(): void {
    this.frame = this.frames[this.frames.length - 1];
    this.section = this.sectionOf(this.frame.routine);
    this.control.macro = this.frame.macro;
  }

  private sectionOf(routine: string): Section {
    const section = this.program.routine(routine);
    if (!section) throw new RangeError('The checkpoint is of another program.');
    return section;
  }
}
