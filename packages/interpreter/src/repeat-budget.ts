import type { Command } from './commands.js';
import { fail } from './fault.js';
import { samePoint } from './offsets.js';

/** A long line counts as several, so that the limit bounds time and not only lines. */
const CHARACTERS_PER_LINE = 60;
/** Offsetting a move takes as long as running several plain lines. */
const LINES_PER_OFFSET_MOVE = 8;
const MOVES_PER_PECK = 3;
/** A loop that keeps failing may never meet its condition, and has nothing new to report. */
const MOST_REPEATED_ERRORS = 1000;

/** Counts the lines that loops and calls run again, so that a program that never ends is refused. */
export class RepeatBudget {
  spent = 0;
  private repeatedErrors = 0;

  constructor(
    private readonly limit: number,
    private readonly whileRunning: boolean,
  ) {}

  /** False once loops are better left, so that the rest of the program is still checked. */
  get mayRepeat(): boolean {
    return this.repeatedErrors < MOST_REPEATED_ERRORS;
  }

  noteRepeatedError(): void {
    this.repeatedErrors++;
  }

  restore(spent: number): void {
    this.spent = spent;
    this.repeatedErrors = 0;
  }

  chargeLine(characters: number): void {
    this.spent += Math.max(1, Math.floor(characters / CHARACTERS_PER_LINE));
    if (this.spent <= this.limit) return;
    fail({
      code: 'endless-loop',
      message: `Loops and calls have run more than ${this.limit} lines again${this.whileRunning ? ' with no move or wait' : ''}.`,
      remedy: 'Check that the condition of each WHILE comes to be FALSE.',
      fatal: true,
    });
  }

  /** Takes the commands of a line. If it is run again, each move beyond its first counts as a line. */
  chargeCommands(commands: readonly Command[], isRepeat: boolean, isCompensated: boolean): void {
    if (this.whileRunning) for (const command of commands) this.note(command);
    else if (isRepeat) {
      const moves = commands.reduce((count, command) => count + movesIn(command), 0);
      this.spent += Math.max(0, moves * (isCompensated ? LINES_PER_OFFSET_MOVE : 1) - 1);
    }
  }

  note(command: Command): void {
    if (this.whileRunning && takesTime(command)) this.spent = 0;
  }
}

function movesIn(command: Command): number {
  if (command.kind === 'thread-cycle') return Math.min(Math.ceil(command.height / command.firstDepth), 100);
  if (command.kind !== 'drill-cycle') return 'to' in command || command.kind === 'compensation' ? 1 : 0;
  return command.peck > 0
    ? Math.min(MOVES_PER_PECK * Math.ceil((command.top - command.bottom) / command.peck), 100_000)
    : 1;
}

function takesTime(command: Command): boolean {
  if (command.kind === 'rapid' || command.kind === 'feed') return !samePoint(command.from, command.to);
  if (command.kind === 'dwell') return command.seconds > 0;
  return 'to' in command || ['pause', 'input-wait', 'tool-change', 'home'].includes(command.kind);
}
