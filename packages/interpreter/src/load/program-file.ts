import { LineReader, locate, type Source, type Span, type Statement } from '@burin/gcode-parser';
import type { Finding } from '../fault.js';
import type { Compiler } from '../macros/compiler.js';
import type { InterpreterLimits } from '../options.js';
import type { Instruction, Place } from './instruction.js';

/** Compiled lines that are kept. A longer loop still runs, but parses its lines on each turn. */
const KEPT_FOR_LOOPS = 10_000;
/** Of lines that may run only once, enough that a short program is parsed only once. */
const KEPT_FROM_LOAD = 500;

/** The program, an included file, or the macro of an M-code. */
export class ProgramFile {
  readonly name: string;
  readonly reader: LineReader;
  /** The lines in which the loader has found an error. They are neither run nor reported again. */
  readonly faultyLines = new Set<number>();
  /** What cannot be found again from its line alone: where branches lead, and which lines are faulty. */
  private readonly lasting = new Map<number, Instruction>();
  private readonly recent = new Map<number, Instruction>();

  constructor(
    source: Source,
    limits: InterpreterLimits,
    readonly compiler: Compiler,
    /** The M-code whose macro this is. */
    readonly macro?: string,
  ) {
    this.name = source.name;
    this.reader = new LineReader(source, limits);
  }

  /** Where the reader stands. */
  get place(): Place {
    return { offset: this.reader.offset, line: this.reader.line };
  }

  instructionAt(offset: number): Instruction | undefined {
    return this.recent.get(offset) ?? this.lasting.get(offset);
  }

  keep(offset: number, instruction: Instruction, hasRunBefore = false): void {
    const { action } = instruction;
    if (hasRunBefore && this.recent.size >= KEPT_FOR_LOOPS) this.recent.clear();
    if ('exit' in action || action.kind === 'faulty') {
      this.recent.delete(offset);
      this.lasting.set(offset, instruction);
    } else if (hasRunBefore || this.recent.size < KEPT_FROM_LOAD) this.recent.set(offset, instruction);
  }

  /** Finds what a finding points at by reading its line again, since a line that is right keeps no columns. */
  locate(place: Place, at: Finding['at']): { line: number; column: number; length?: number } {
    const { reader } = this;
    if (place.offset >= reader.length) return { line: place.line, column: 1 };
    const before = this.place;
    reader.seek(place.offset, place.line);
    const line = reader.parse();
    reader.seek(before.offset, before.line);
    const { start, end } = typeof at === 'object' ? at : (findWord(line.statement, at) ?? line.statement);
    return { ...locate(line, start), length: Math.max(1, end - start) };
  }
}

function findWord(statement: Statement, name: string | undefined): Span | undefined {
  if (statement.kind !== 'words' || name === undefined) return undefined;
  return statement.words.find(
    ({ letter, value }) => letter === name || (value.kind === 'number' && letter + Number(value.text) === name),
  );
}
