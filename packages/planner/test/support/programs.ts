import { type ToolData, ZERO } from '@burin/interpreter';
import { isMove, moveLength, type ProgramOptions, planProgram, type ToolpathItem } from '../../src/index.js';

export const tool = (diameter: number, description = 'End mill'): ToolData => ({ description, diameter, offset: ZERO });

const short = (value: number): number => Number(value.toFixed(4)) + 0;

function describe(item: ToolpathItem): string {
  if (isMove(item)) return `${item.kind} ${short(item.to.x)} ${short(item.to.y)} ${short(item.to.z)}`;
  if (item.kind === 'dwell') return `dwell ${item.seconds}`;
  return item.kind === 'spindle' ? `spindle ${item.direction}` : item.kind;
}

/** Plans a program whose line 1 is a preamble: millimetres, F300 and the spindle on. Tool 1 is 6 mm across. */
export function run(text: string, options: ProgramOptions = {}) {
  const machine = { tools: { 1: tool(6), 2: tool(0), 3: tool(2) }, ...options.machine };
  const result = planProgram(`G21 F300 M3 S300\n${text}`, { ...options, machine });
  const items = result.toolpath.filter(({ kind, origin }) => origin.line > 1 && kind !== 'state' && kind !== 'end');
  const moves = items.filter(isMove);
  return {
    ...result,
    items,
    path: moves,
    steps: items.map(describe),
    found: result.diagnostics.map(({ severity, code, line }) => `${severity} ${code} ${line}`),
    cutLength: moves.reduce((sum, move) => sum + (move.kind === 'rapid' ? 0 : moveLength(move)), 0),
  };
}
