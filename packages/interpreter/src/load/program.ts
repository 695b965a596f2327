import { type Source, toSource, type WordsStatement } from '@burin/gcode-parser';
import { Decoder } from '../codes/decoder.js';
import { indexOf, maskOf } from '../codes/words.js';
import type { Control } from '../control.js';
import { type Finding, fail, findingOf, tooDeep } from '../fault.js';
import { Compiler } from '../macros/compiler.js';
import { type Callable, functionTable } from '../macros/functions.js';
import { Variables } from '../macros/variables.js';
import type { Reporter } from '../reporter.js';
import { FileLoader, isNumber, type Section } from './file-loader.js';
import { Includes } from './includes.js';
import { compileLine, FAULTY, type Instruction, literalCodes, NOTHING, type Place } from './instruction.js';
import { ProgramFile } from './program-file.js';

/** The key of the main program among the routines. A macro's is its code and a colon. */
export const MAIN = '';

/** Calls of one name that are kept, to be reported if nothing has that name. */
const CALLS_KEPT = 1000;

/** Names match in any case, and numbers whatever their leading zeros. */
function plainName(name: string): string {
  return /^\d+\.?$/.test(name) ? name.replace(/^0+(?=\d)|\.$/g, '') : name.toUpperCase();
}

export function unknownSubroutine(name: string): Finding {
  const remedy = `Add O${name} and its M99 after the end of the program, or include the file that has it.`;
  return { code: 'unknown-subroutine', message: `There is no subroutine ${name}.`, remedy, at: 'P' };
}

/** The files of a run and the routines in them: the main program, its subroutines, and the macros that it uses. */
export class Program {
  readonly decoder: Decoder;
  readonly variables: Variables;
  readonly mainFile: ProgramFile;
  private readonly functions: ReadonlyMap<string, Callable>;
  private readonly includes: Includes;
  private readonly routines = new Map<string, Section>();
  /** By path, whether the file is still being read. */
  private readonly beingRead = new Map<string, boolean>();
  private includeDepth = 0;
  private readonly calls = new Map<string, { name: string; file: ProgramFile; places: Place[] }>();
  private readonly calledNames = new Set<string>();
  private readonly pending: (() => void)[] = [];

  constructor(
    source: Source,
    readonly control: Control,
    readonly reporter: Reporter,
  ) {
    this.decoder = new Decoder(control);
    this.variables = new Variables(control.limits);
    this.functions = functionTable(control.options.extensions);
    this.includes = new Includes(control.options.includes, source.name);
    this.mainFile = this.openFile(source);
  }

  load(): void {
    this.beingRead.set(Includes.identity(this.mainFile.name), true);
    this.loadFile(this.mainFile, MAIN);
    this.finishLoading();
  }

  /** A macro is loaded with the program if that names its code, and otherwise here. */
  routine(key: string): Section | undefined {
    if (!this.routines.has(key) && key.includes(':')) {
      this.loadMacro(key.slice(0, key.indexOf(':')));
      this.finishLoading();
    }
    return this.routines.get(key);
  }

  /** The key of the subroutine that a file means by a name. A macro's own come before the program's. */
  keyOf(name: string, { macro }: ProgramFile): string | undefined {
    const keys = macro ? [`${macro}:O${plainName(name)}`, `O${plainName(name)}`] : [`O${plainName(name)}`];
    return keys.find((key) => this.routines.has(key));
  }

  /** The line at the reader, which the scanner has refused. */
  instruction(file: ProgramFile, hasRunBefore: boolean): Instruction {
    const { place } = file;
    const kept = file.instructionAt(place.offset);
    if (kept) return kept;
    const line = file.reader.parse();
    let action = file.faultyLines.has(place.line) ? FAULTY : NOTHING;
    if (action === NOTHING && (!line.optional || this.control.machine.runOptionalLines)) {
      try {
        action = compileLine(line, file.compiler);
      } catch (thrown) {
        this.error(findingOf(thrown), file, place);
      }
      if (line.statement.kind === 'invalid') this.reporter.pass(line.statement.diagnostic);
      if (line.statement.kind === 'invalid' || file.faultyLines.has(place.line)) action = FAULTY;
    }
    const instruction = { action, next: file.place };
    file.keep(place.offset, instruction, hasRunBefore);
    return instruction;
  }

  /** Reports an error of loading, unless the line already has one. */
  error(finding: Finding, file: ProgramFile, place: Place): void {
    if (!file.faultyLines.has(place.line) || finding.fatal) this.reporter.report('error', finding, file, place);
    file.faultyLines.add(place.line);
  }

  /** Checks the codes of a line whose values cannot be worked out yet. */
  checkCodes(statement: WordsStatement): void {
    const { words } = this.control;
    const [gCodes, mCodes] = [literalCodes(statement, 'G'), literalCodes(statement, 'M')];
    words.letters = maskOf(statement.words.map(({ letter }) => letter).join('')) & ~maskOf('GM');
    for (const { letter, value } of statement.words) {
      words.values[indexOf(letter)] = value.kind === 'number' ? Number(value.text) : Number.NaN;
    }
    words.gCodes.set(gCodes);
    words.mCodes.set(mCodes);
    [words.gCount, words.mCount] = [gCodes.length, mCodes.length];
    this.decoder.decode(words);
  }

  noteCall(name: string, file: ProgramFile, place: Place): void {
    const key = `${plainName(name)} ${file.name}`;
    const call = this.calls.get(key) ?? { name, file, places: [] };
    this.calls.set(key, call);
    this.calledNames.add(plainName(name));
    if (call.places.length < CALLS_KEPT) call.places.push(place);
  }

  noteMCode(number: number): void {
    const code = `M${number}`;
    if (this.control.machine.mCodes[code]?.macro === undefined || this.beingRead.has(`${code}:`)) return;
    this.beingRead.set(`${code}:`, false);
    this.later(() => this.loadMacro(code));
  }

  /** Puts work off until the whole of the main file has been read. */
  later(work: () => void): void {
    this.pending.push(work);
  }

  include(path: string, includer: ProgramFile): void {
    const source = this.includes.open(path, includer.macro ? this.mainFile.name : includer.name);
    const identity = Includes.identity(source.name);
    if (this.beingRead.get(identity)) {
      const message = `${path} is already being read, so the includes go round in a circle.`;
      fail({ code: 'include-cycle', message, remedy: 'Remove this line. All included files see each other.' });
    }
    if (this.beingRead.has(identity)) return;
    const { nesting } = this.control.limits;
    if (this.includeDepth >= nesting) fail(tooDeep('Includes', nesting, 'Include them all from the program.'));
    this.beingRead.set(identity, true);
    this.includeDepth++;
    this.loadFile(this.openFile(source), undefined);
    this.includeDepth--;
    this.beingRead.set(identity, false);
  }

  private openFile(source: Source, macro?: string): ProgramFile {
    const compiler = new Compiler(this.variables, this.functions, macro ? `${macro}:` : '');
    return new ProgramFile(source, this.control.limits, compiler, macro);
  }

  private loadMacro(code: string): void {
    const text = this.control.machine.mCodes[code]?.macro;
    if (text === undefined || this.routines.has(`${code}:`)) return;
    this.loadFile(this.openFile(toSource(text, `${code} macro`), code), `${code}:`);
  }

  /** `key` is that of the file's own commands; an included file has none. */
  private loadFile(file: ProgramFile, key: string | undefined): void {
    const { place: start } = file;
    if (file.reader.isBinary) {
      const remedy = 'Open the G-code that the CAM system wrote. UTF-16 needs a byte order mark.';
      this.error({ code: 'not-text', message: 'This is not a text file.', remedy, fatal: true }, file, start);
    }
    const sections = new FileLoader(this, file, key === undefined).load();
    const main = key === undefined ? undefined : sections.find((section) => this.mayBeMain(section));
    if (key !== undefined) this.routines.set(key, main ?? { ...sections[0], start, end: 0, label: undefined });
    for (const section of sections) if (section !== main) this.addSection(section);
    if (key !== MAIN || main?.firstCommand || this.control.options.typed) return;
    const remedy = 'The main program stands before the first subroutine.';
    this.reporter.report(
      'warning',
      { code: 'empty-program', message: 'There is nothing to run.', remedy },
      file,
      start,
    );
  }

  /** A number that nothing calls is the name of the program. */
  private mayBeMain({ label, firstCommand, isSkipped }: Section): boolean {
    if (!label) return firstCommand !== undefined && !isSkipped;
    return isNumber(label.name) && !this.isCalled(label.name);
  }

  private isCalled(name: string): boolean {
    return this.calledNames.has(plainName(name));
  }

  private addSection(section: Section): void {
    const { file, label, firstCommand } = section;
    if (!label) {
      const message = 'Nothing can reach this line, so it is skipped, with all up to the next subroutine.';
      const remedy = 'It stands after the end of the program or outside any subroutine. Move it, or remove it.';
      if (firstCommand) this.reporter.report('warning', { code: 'skipped-text', message, remedy }, file, firstCommand);
      return;
    }
    const key = `${file.macro ? `${file.macro}:` : ''}O${plainName(label.name)}`;
    const other = this.routines.get(key);
    if (other) {
      const message = `There is already a subroutine ${label.name}, at line ${other.label?.place.line} of ${other.file.name}.`;
      this.error(
        { code: 'duplicate-subroutine', message, remedy: 'Rename one. Case does not matter.' },
        file,
        label.place,
      );
    } else this.routines.set(key, section);
    if (section.returns) return;
    if (!section.ends) this.error(missingReturn(label.name), file, label.place);
    else if (!this.isCalled(label.name)) {
      const message = `O${label.name} is a subroutine that nothing calls, so it is skipped.`;
      const remedy = 'The name of the program stands before its first command, and a file holds one program.';
      this.reporter.report('warning', { code: 'skipped-text', message, remedy }, file, label.place);
    }
  }

  private finishLoading(): void {
    for (let work = this.pending.shift(); work; work = this.pending.shift()) work();
    for (const { name, file, places } of this.calls.values()) {
      if (this.keyOf(name, file) === undefined) {
        for (const place of places) this.error(unknownSubroutine(name), file, place);
      }
    }
  }
}

export function missingReturn(name: string): Finding {
  const remedy = 'End it with M99. Only a number, such as O1234, can name the main program.';
  return { code: 'missing-return', message: `Subroutine ${name} ends without M99.`, remedy };
}
