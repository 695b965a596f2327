import type { Control } from '../control.js';
import { type Finding, fail } from '../fault.js';
import { toolOffsetFor } from '../offsets.js';
import type { WorkState } from '../work-state.js';

/** From here on, a lathe's T is a station and an offset run together. */
const FIRST_PAIRED_NUMBER = 100;
export const TOOL_NUMBERS = [0, 99_999_999] as const;

export function takeToolNumber({ claims }: Control, letter: string): number | undefined {
  return claims.takeWhole(letter, TOOL_NUMBERS, 'a whole tool number');
}

/** T. */
export function selectTool(control: Control): void {
  const { machine, state } = control;
  const tool = takeToolNumber(control, 'T') ?? state.nextTool;
  if (machine.type === 'lathe' && tool >= FIRST_PAIRED_NUMBER && !machine.tools[tool]) {
    const [station, offset] = [Math.floor(tool / 100), tool % 100];
    const lines = `M06 T${station}, and then ${offset === 0 ? 'G49' : `G43 H${offset}`}`;
    fail({
      code: 'lathe-tool-word',
      message: `T${String(tool).padStart(4, '0')} is a tool and an offset in one word, which is written here as ${lines}.`,
      remedy: 'Change the line, or the post-processor.',
      at: 'T',
    });
  }
  state.nextTool = tool;
}

/** G43, G44 or G49. Many posts write G49 with `H0`. */
export function applyToolOffset(control: Control, mode: WorkState['toolOffsetMode']): void {
  const { machine, state } = control;
  const named = takeToolNumber(control, 'H');
  const tool = mode === 'G49' ? 0 : (named ?? state.work.tool);
  if (tool !== 0 && !machine.tools[tool]) {
    const finding = unknownTool(tool, named === undefined ? mode : 'H');
    control.refuseOnRealBoard(finding);
  }
  control.setWork({ toolOffsetMode: mode, toolOffsetTool: tool, toolOffset: toolOffsetFor(machine, tool, mode) });
}

export function unknownTool(tool: number, at: string): Finding {
  const message = `Tool ${tool} has no entry, so its offsets count as zero.`;
  return { code: 'unknown-tool', message, remedy: 'Enter it in the tooling file.', at, once: `tool ${tool}` };
}
