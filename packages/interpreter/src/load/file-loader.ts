import type { DeclarationStatement, InvalidStatement, Line, VariableType, WordsStatement } from '@burin/gcode-parser';
import { holdsNothing } from '../codes/words.js';
import { CANCELLED, type Finding, fail, findingOf } from '../fault.js';
import { Blocks } from './blocks.js';
import {
  type Branch,
  compileLine,
  FAULTY,
  literalCodes,
  literalName,
  type Place,
  subroutineWord,
} from './instruction.js';
import type { Program } from './program.js';
import type { ProgramFile } from './program-file.js';

/** A stretch of a file that starts at its top, at a label, or after a line that nothing can run past. */
export interface Section {
  readonly file: ProgramFile;
  readonly label: { readonly name: string; readonly place: Place } | undefined;
  readonly start: Place;
  /** The offset after it. */
  end: number;
  /** Its first line that holds a command. */
  firstCommand: Place | undefined;
  /** Somewhere it has M99. */
  returns: boolean;
  /** Somewhere it has M02 or M30. */
  ends: boolean;
  /** It follows M02 or M30, so it need not even be G-code. */
  readonly isSkipped: boolean;
}

const END_CODES = [2, 30, 30.1];
const MAY_BE_LABEL = /^[\s\dN]*[O:(]/i;
const HOLDS_NOTHING = /^\s*(?:%|$)/;

/**
 * Reads a file once before it runs, for its sections, blocks and declarations, and checks each line that might never
 * run. The plain moves of the main program are sure to run, so it passes over them unread.
 */
export class FileLoader {
  private readonly sections: Section[] = [];
  private readonly blocks: Blocks;
  private section: Section;
  private hasMotionLine = false;

  constructor(
    private readonly program: Program,
    private readonly file: ProgramFile,
    private readonly isIncluded: boolean,
  ) {
    this.blocks = new Blocks(program.control.limits.nesting, (finding, place) => program.error(finding, file, place));
    this.section = this.openSection(undefined, false);
  }

  load(): Section[] {
    const { reader } = this.file;
    const { control, reporter } = this.program;
    while (!reader.done && !reporter.halted) {
      if (control.options.signal?.aborted) this.program.error(CANCELLED, this.file, this.file.place);
      if (this.section.firstCommand && (this.section.isSkipped || (this.isSureToRun && this.hasMotionLine))) {
        reader.skipMoves();
        if (reader.done) break;
      }
      const { place } = this.file;
      if (reader.scan(control.words)) this.takePlain(place);
      else if (this.section.isSkipped) this.takeSkipped(place);
      else this.take(reader.parse(), place);
    }
    if (reader.done) this.closeSection(this.file.place);
    return this.sections;
  }

  private get isSureToRun(): boolean {
    const { label, ends } = this.section;
    const isMain = this.sections.length === 1 && !this.isIncluded && !this.file.macro;
    return isMain && this.blocks.depth === 0 && !ends && (!label || isNumber(label.name));
  }

  private takePlain(place: Place): void {
    const { words, machine } = this.program.control;
    if (holdsNothing(words) || (words.optional && !machine.runOptionalLines)) return;
    this.section.firstCommand ??= place;
    if (this.section.isSkipped) return;
    this.hasMotionLine = true;
    const mCodes = words.mCount === 0 ? undefined : Array.from(words.mCodes.subarray(0, words.mCount));
    if (!this.isSureToRun) this.checked(place, () => this.program.decoder.decode(words));
    if (mCodes) this.takeMCodes(mCodes, words.optional);
  }

  private takeSkipped(place: Place): void {
    const { reader } = this.file;
    const text = reader.text();
    if (HOLDS_NOTHING.test(text)) return;
    if (!this.section.firstCommand || MAY_BE_LABEL.test(text)) {
      const after = this.file.place;
      reader.seek(place.offset, place.line);
      const line = reader.parse();
      if (line.statement.kind === 'label') return void this.take(line, place);
      reader.seek(after.offset, after.line);
      if (line.statement.kind === 'empty') return;
    }
    this.section.firstCommand ??= place;
  }

  private take(line: Line, place: Place): void {
    const { statement } = line;
    if (statement.kind === 'empty' || (line.optional && !this.program.control.machine.runOptionalLines)) return;
    if (statement.kind === 'label') this.takeLabel(statement.name, place);
    else if (statement.kind === 'include') this.checked(place, () => this.include(statement.path));
    else if (statement.kind === 'declaration') this.declare(statement, place);
    else if (statement.kind === 'invalid') this.takeInvalid(statement, line, place);
    else {
      this.section.firstCommand ??= place;
      if (isBranch(statement.kind)) this.takeBranch(statement.kind, line, place);
      else this.takeCommand(line, place);
    }
  }

  private takeCommand(line: Line, place: Place): void {
    const { statement } = line;
    const next = this.file.place;
    const compile = (): void => {
      this.file.keep(place.offset, { action: compileLine(line, this.file.compiler), next });
      if (statement.kind === 'words') this.program.checkCodes(statement);
    };
    this.compiled(place, compile);
    if (this.file.faultyLines.has(place.line)) this.file.keep(place.offset, { action: FAULTY, next });
    if (statement.kind === 'words') this.takeWords(statement, line.optional, place);
  }

  private takeWords(statement: WordsStatement, optional: boolean, place: Place): void {
    this.hasMotionLine = true;
    const called = subroutineWord(statement);
    const name = called && literalName(called);
    if (name !== undefined) this.program.noteCall(name, this.file, place);
    this.takeMCodes(literalCodes(statement, 'M'), optional);
  }

  private takeMCodes(codes: readonly number[], optional: boolean): void {
    for (const code of codes) this.program.noteMCode(code);
    const ends = codes.some((code) => END_CODES.includes(code));
    const returns = codes.includes(99);
    this.section.ends ||= ends;
    this.section.returns ||= returns;
    if (!(ends || returns) || optional || this.blocks.depth > 0) return;
    this.closeSection(this.file.place);
    this.section = this.openSection(undefined, ends);
  }

  private takeBranch(kind: Branch['kind'], { statement }: Line, place: Place): void {
    const next = this.file.place;
    const branch: Branch = { kind, condition: undefined, otherwise: next, exit: next };
    if ('condition' in statement) {
      this.compiled(place, () => {
        branch.condition = this.file.compiler.condition(statement.condition);
      });
    }
    this.file.keep(place.offset, { action: this.blocks.add(branch, place, next) ? branch : FAULTY, next });
  }

  /** It still counts as what it was meant to be, so that one slip draws one error. */
  private takeInvalid({ diagnostic, intended }: InvalidStatement, line: Line, place: Place): void {
    this.program.reporter.pass(diagnostic);
    this.file.faultyLines.add(place.line);
    if (intended === 'declaration') {
      const type = (/INTEGER|REAL|BOOLEAN|STRING/i.exec(line.text)?.[0].toUpperCase() ?? 'REAL') as VariableType;
      const variables = Array.from(line.text.matchAll(/#(\w+)(?:\s*\{\s*(\d+))?/g), ([, name, size = 1]) => ({
        ...line.statement,
        name,
        size: Number(size),
      }));
      this.declare({ ...line.statement, kind: 'declaration', global: false, type, variables }, place);
      return;
    }
    this.section.firstCommand ??= place;
    if (intended) this.takeBranch(intended, line, place);
    else this.file.keep(place.offset, { action: FAULTY, next: this.file.place });
  }

  private takeLabel(name: string, place: Place): void {
    this.closeSection(place);
    if (!this.section.label && !this.section.firstCommand) this.sections.pop();
    this.section = this.openSection({ name, place }, false);
  }

  private declare({ variables, type, global }: DeclarationStatement, place: Place): void {
    for (const variable of variables) {
      this.checked(place, () =>
        this.program.variables.declare(variable, type, this.file.macro ? `${this.file.macro}:` : ''),
      );
    }
    if (!global || !this.hasMotionLine) return;
    const message = 'A GLOBAL declaration must come before any line of G-code.';
    this.program.error(
      { code: 'late-declaration', message, remedy: 'Move it to the top of the file.' },
      this.file,
      place,
    );
  }

  private include(path: string): void {
    if (this.sections.length > 1 || this.section.firstCommand) {
      const message = `#${path} is read as an include, and those must come before any command.`;
      fail({ code: 'late-include', message, remedy: 'Move it to the top of the file. An assignment needs an = sign.' });
    }
    this.program.include(path, this.file);
  }

  /** An included file may use the variables that the program declares further down, so it gets a second try. */
  private compiled(place: Place, compile: () => void): void {
    const finding = attempt(compile);
    if (finding?.code === 'undeclared-variable' && this.isIncluded) {
      this.program.later(() => this.checked(place, compile));
    } else if (finding) {
      this.program.error(finding, this.file, place);
    }
  }

  private checked(place: Place, check: () => unknown): void {
    const finding = attempt(check);
    if (finding) this.program.error(finding, this.file, place);
  }

  private openSection(label: Section['label'], isSkipped: boolean): Section {
    const { file } = this;
    const start = file.place;
    const section = {
      file,
      label,
      start,
      end: start.offset,
      firstCommand: undefined,
      returns: false,
      ends: false,
      isSkipped,
    };
    this.sections.push(section);
    return section;
  }

  private closeSection(end: Place): void {
    this.blocks.closeAbove(0, end);
    this.section.end = Math.min(end.offset, this.file.reader.length);
  }
}

export function isNumber(name: string): boolean {
  return /^\d+$/.test(name);
}

function isBranch(kind: string): kind is Branch['kind'] {
  return ['if', 'elseif', 'else', 'endif', 'while', 'endwhile'].includes(kind);
}

function attempt(check: () => unknown): Finding | undefined {
  try {
    check();
    return undefined;
  } catch (thrown) {
    return findingOf(thrown);
  }
}
