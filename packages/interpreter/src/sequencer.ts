import { CallStack } from './call-stack.js';
import { setCompensation } from './codes/compensation.js';
import { executeWords, type LineRest } from './codes/execute.js';
import { plainMove } from './codes/plain-move.js';
import { holdsNothing } from './codes/words.js';
import type { Control, Transfer } from './control.js';
import { ZERO } from './defaults.js';
import { type Finding, fail, findingOf } from './fault.js';
import type { Action, Branch } from './load/instruction.js';
import { missingReturn, type Program, unknownSubroutine } from './load/program.js';
import { RepeatBudget } from './repeat-budget.js';
import type { State } from './state.js';

/** Whether lines can run, and if not, why. */
export type Phase = 'running' | 'probe' | 'home' | 'done';

/** Chooses each next line, runs it as one transaction, and follows its branches, calls and returns. */
export class Sequencer {
  phase: Phase = 'running';
  block = 0;
  readonly stack: CallStack;
  readonly budget: RepeatBudget;

  constructor(
    private readonly program: Program,
    private readonly control: Control,
  ) {
    this.stack = new CallStack(program, control);
    this.budget = new RepeatBudget(control.limits.repeatedLines, control.options.whileRunning ?? false);
    if (program.reporter.halted) this.phase = 'done';
  }

  /** Runs the next line that holds a command, or ends the program. */
  step(): void {
    try {
      while (!this.advance());
    } catch (thrown) {
      this.report('error', findingOf(thrown));
    }
    if (this.program.reporter.halted) this.phase = 'done';
  }

  halt(finding: Finding): void {
    this.report('error', { ...finding, fatal: true });
    this.phase = 'done';
  }

  /** A fault within a macro is shown at the line that called it, since that is the one in the user's file. */
  private report(severity: 'error' | 'warning', finding: Finding): void {
    const { frame, visibleLine } = this.stack;
    const { section, place } = visibleLine;
    const within = frame.macro && {
      at: frame.macro,
      message: `In line ${frame.lastLine} of the ${frame.macro} macro: ${finding.message}`,
    };
    const isNew = this.program.reporter.report(severity, { ...finding, ...within }, section.file, place);
    if (!isNew && severity === 'error') this.budget.noteRepeatedError();
  }

  /** Gives false where it has only passed over something that does nothing. */
  private advance(): boolean {
    const { control } = this;
    const { frame, section } = this.stack;
    if (frame.rest) return this.resume(frame.rest);
    if (frame.offset >= section.end) return this.runOffEnd();
    const { file } = section;
    const { reader } = file;
    reader.seek(frame.offset, frame.line);
    if (reader.scan(control.words)) {
      const { offset, line } = reader;
      if (holdsNothing(control.words) || (control.words.optional && !control.machine.runOptionalLines)) {
        return this.passTo(offset, line);
      }
      this.begin(offset, line);
      control.message = '';
      control.subroutine = undefined;
      this.runWords();
      return true;
    }
    const { action, next } = this.program.instruction(file, frame.offset < frame.reached);
    if (action.kind === 'nothing') return this.passTo(next.offset, next.line);
    this.begin(next.offset, next.line);
    this.perform(action);
    return true;
  }

  private passTo(offset: number, line: number): false {
    const { frame } = this.stack;
    if (frame.offset < frame.reached) this.budget.chargeLine(offset - frame.offset);
    frame.offset = offset;
    frame.line = line;
    return false;
  }

  /** Nothing changes until `onLine` has returned, so that a checkpoint taken there stands before the line. */
  private begin(nextOffset: number, nextLine: number): void {
    const { frame, section } = this.stack;
    const origin = { file: section.file.name, line: frame.line, block: this.block + 1, caller: frame.caller };
    this.control.options.onLine?.(origin);
    this.block++;
    this.control.origin = origin;
    frame.lastOffset = frame.offset;
    frame.lastLine = frame.line;
    this.passTo(nextOffset, nextLine);
  }

  private perform(action: Action): void {
    if (action.kind === 'words') {
      action.run(this.control);
      this.runWords();
    } else if (action.kind === 'assignment') action.run(this.control);
    else if (action.kind === 'statement') this.transact(action.run);
    else if ('exit' in action) this.branch(action);
    else this.budget.noteRepeatedError();
  }

  private runWords(): void {
    const move = plainMove(this.control);
    if (move) {
      this.budget.note(move);
      this.control.options.onCommand?.(move);
    } else if (this.stack.section.file.faultyLines.has(this.stack.frame.lastLine)) this.budget.noteRepeatedError();
    else this.transact(this.executeWords);
  }

  private readonly executeWords = (control: Control, rest?: LineRest): void => {
    const { frame } = this.stack;
    const left = executeWords(control, this.program.decoder, rest);
    if (control.warnings.length > 0) for (const warning of control.warnings.splice(0)) this.report('warning', warning);
    if (control.transfer) this.follow(control.transfer);
    frame.rest = left;
  };

  /** The rest of a line counts as a block of its own, so that blocks never run backward. */
  private resume(rest: LineRest): true {
    const { frame, section } = this.stack;
    frame.rest = undefined;
    this.control.origin = { file: section.file.name, line: frame.lastLine, block: ++this.block, caller: frame.caller };
    this.transact((control) => this.executeWords(control, rest));
    return true;
  }

  /** Either all that `work` does takes effect and its commands go out, or none of it does. */
  private transact(work: (control: Control) => void): void {
    const { control } = this;
    const { frame } = this.stack;
    const before = { ...control.state };
    control.commands = [];
    control.transfer = control.intendedEnd = undefined;
    try {
      work(control);
    } catch (thrown) {
      this.rollBack(before);
      throw thrown;
    }
    control.announce();
    if (this.phase === 'done') this.end();
    const { commands } = control;
    this.budget.chargeCommands(commands, frame.lastOffset < frame.reached, control.state.compensationRadius !== 0);
    for (const command of commands) control.options.onCommand?.(command);
  }

  /** Checking goes on from where a refused move would have ended, or each arc after it would be wrong too. */
  private rollBack(before: State): void {
    const { state, intendedEnd: position, options } = this.control;
    const { motion, feed, feedWord } = state;
    Object.assign(state, before, position && !options.typed && { position, motion, feed, feedWord });
    this.control.warnings = [];
  }

  private follow(transfer: Transfer): void {
    const { stack, control } = this;
    const { origin } = control;
    if (transfer.kind === 'call') {
      const key = this.program.keyOf(transfer.name, stack.section.file) ?? fail(unknownSubroutine(transfer.name));
      if (transfer.repeats > 0) stack.call(key, origin, transfer.repeats);
    } else if (transfer.kind === 'macro') stack.call(`${transfer.code}:`, origin, 1);
    else if (transfer.kind === 'return') {
      if (stack.depth === 1) fail(STRAY_RETURN);
      stack.leave(this.budget.mayRepeat);
    } else this.phase = transfer.kind === 'end' ? 'done' : transfer.kind;
  }

  private branch({ kind, condition, otherwise, exit }: Branch): void {
    const { stack } = this;
    const { frame } = stack;
    const isTried = frame.isSeekingBranch || kind === 'if' || kind === 'while';
    frame.isSeekingBranch = false;
    if (kind === 'endwhile' && this.budget.mayRepeat) stack.jump(otherwise);
    if (kind === 'endwhile' || kind === 'endif' || (kind === 'else' && isTried)) return;
    // A condition that fails leaves the whole block out.
    const { offset, line } = frame;
    stack.jump(exit);
    if (!isTried || !condition) return;
    const holds = condition(this.control);
    frame.offset = holds ? offset : otherwise.offset;
    frame.line = holds ? line : otherwise.line;
    frame.isSeekingBranch = !holds && kind !== 'while';
  }

  private runOffEnd(): boolean {
    const { stack } = this;
    if (stack.depth === 1) {
      this.transact(() => this.follow({ kind: 'end', restart: false }));
      return true;
    }
    const { label, returns, ends } = stack.section;
    if (label && (returns || ends)) this.report('error', missingReturn(label.name));
    stack.leave(false);
    return false;
  }

  private end(): void {
    const { control } = this;
    if (control.options.typed) return;
    setCompensation(control, 'off', 0);
    control.setModes({ localOffset: ZERO });
    control.state.spindle = { direction: 'off', speed: control.state.spindle.speed };
    const restart = control.transfer?.kind === 'end' && control.transfer.restart;
    control.emit({ kind: 'end', origin: control.origin, restart });
  }
}

const STRAY_RETURN: Finding = {
  code: 'return-outside-subroutine',
  message: 'M99 stands in the main program, so there is nothing to return to.',
  remedy: 'End the program with M30, or with M30.1 to run it again.',
  at: 'M99',
};
