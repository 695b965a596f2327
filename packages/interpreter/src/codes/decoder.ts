import type { PlainWords } from '@burin/gcode-parser';
import type { Control } from '../control.js';
import { fail, shown } from '../fault.js';
import { extensionStep } from './extension.js';
import { setFeed } from './feed.js';
import { FOREIGN_LETTERS, unknownCode, unusedWord } from './foreign.js';
import { modalMove } from './motion.js';
import { refuseUndefined, skipUndefined, switchOutput, takeSpeed } from './switches.js';
import { CODES, ORDER, type Stage, type Step } from './table.js';
import { hasAxisWords } from './target.js';
import { selectTool } from './tools.js';
import { firstOf, maskOf } from './words.js';

/** One thing that a line does. */
export interface Operation {
  readonly name: string;
  readonly order: number;
  readonly run: Step;
}

interface Code {
  readonly name: string;
  readonly group: string | undefined;
  readonly operations: readonly Operation[];
}

function operation(name: string, stage: Stage, run: Step): Operation {
  return { name, order: ORDER.indexOf(stage), run };
}

function code(name: string, group: string | undefined, stage: Stage, ...steps: Step[]): Code {
  return { name, group, operations: steps.map((step) => operation(name, stage, step)) };
}

/** F is the lead where the line cuts a thread, and G76 takes it then. */
function takeFeed(control: Control): void {
  const { words, state, claims } = control;
  let threads = state.cycle?.kind === 'threading' && hasAxisWords(control);
  for (let at = 0; at < words.gCount; at++) {
    if (words.gCodes[at] === 76) return;
    threads &&= !REPLACE_THREADING.includes(words.gCodes[at]);
  }
  if (!threads) setFeed(control, claims.takeUnsigned('F', 'a feedrate') ?? 0);
}

const REPLACE_THREADING = [0, 1, 2, 3, 38.2, 53, 53.1, 73, 81, 82, 83, 84, 85, 86, 89];
const WORD_OPERATIONS = [
  operation('F', 'F', takeFeed),
  operation('S', 'S', takeSpeed),
  operation('T', 'T', selectTool),
].map((word) => ({ mask: maskOf(word.name), word }));
const MOVE = operation('', 'move', modalMove);
const NEVER_TAKEN = maskOf(Object.keys(FOREIGN_LETTERS).join(''));

/** Finds what the codes of a line mean, and in what order they run. It needs no state, so it can check any line. */
export class Decoder {
  private readonly gCodes = new Map<number, Code>();
  private readonly mCodes = new Map<number, Code>();

  constructor(private readonly control: Control) {
    for (const [names, group, stage, ...steps] of CODES) {
      for (const name of names.split(' ')) this.define(code(name, group, stage, ...steps));
    }
    for (const [name, run] of Object.entries(control.options.extensions?.codes ?? {})) {
      if (!/^[GM]\d+(\.\d+)?$/i.test(name)) throw new RangeError(`${name} is no G-code or M-code.`);
      const plain = name[0].toUpperCase() + Number(name.slice(1));
      this.define(code(plain, undefined, 'extension', extensionStep(run)));
    }
  }

  decode(words: PlainWords): Operation[] {
    const codes: Code[] = [];
    for (let at = 0; at < words.gCount; at++) addCode(codes, this.gCode(words.gCodes[at]));
    for (let at = 0; at < words.mCount; at++) addCode(codes, this.mCode(words.mCodes[at]));
    if (words.letters & NEVER_TAKEN && !codes.some(takesAnyWord)) {
      fail(unusedWord(this.control.claims.written(firstOf(words.letters & NEVER_TAKEN))));
    }
    const operations = codes.some(makesItsOwnMove) ? [] : [MOVE];
    for (const { mask, word } of WORD_OPERATIONS) if (words.letters & mask) insert(operations, word);
    for (const { operations: own } of codes) for (const each of own) insert(operations, each);
    return operations;
  }

  private define(entry: Code): void {
    const table = entry.name.startsWith('G') ? this.gCodes : this.mCodes;
    const number = Number(entry.name.slice(1));
    if (table.has(number)) throw new RangeError(`${entry.name} is already a code of the language.`);
    table.set(number, entry);
  }

  private gCode(number: number): Code {
    return this.gCodes.get(number) ?? fail(unknownCode(`G${shown(number)}`));
  }

  private mCode(number: number): Code {
    const builtIn = this.mCodes.get(number);
    if (builtIn) return builtIn;
    const name = `M${shown(number)}`;
    const { mCodes, undefinedMCodes } = this.control.machine;
    if (mCodes[name]) return code(name, undefined, 'machine code', switchOutput);
    return undefinedMCodes === 'warn' ? code(name, undefined, 'undefined code', skipUndefined) : refuseUndefined(name);
  }
}

function makesItsOwnMove({ operations: [{ order }] }: Code): boolean {
  return ORDER[order] === 'cycle';
}

function takesAnyWord({ operations: [{ order }] }: Code): boolean {
  return ORDER[order] === 'extension' || ORDER[order] === 'undefined code';
}

function addCode(codes: Code[], next: Code): void {
  for (const { name, group } of codes) {
    if (name === next.name) {
      fail({ code: 'repeated-word', message: `${name} stands twice on this line.`, remedy: 'Remove one.', at: name });
    }
    if (group !== undefined && group === next.group) {
      const message = `${name} and ${next.name} cannot share a line: each is in the group "${group}".`;
      fail({ code: 'conflicting-codes', message, remedy: 'Remove one, or give each a line.', at: next.name });
    }
  }
  codes.push(next);
}

/** Keeps the list in order, and those of one stage as they were written. */
function insert(operations: Operation[], next: Operation): void {
  let at = operations.length;
  for (; at > 0 && operations[at - 1].order > next.order; at--) operations[at] = operations[at - 1];
  operations[at] = next;
}
