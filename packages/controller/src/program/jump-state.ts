import { totalOffset, type WorkState } from '@burin/interpreter';
import { type OffsetTables, type RunRecord, sameWork } from '../job/record.js';
import { followTables } from '../machine/coordinates.js';
import type { Rig } from '../machine/rig.js';
import { coincide, minus, plus } from '../machine/vectors.js';
import type { History } from './history.js';

/** The state that a replay finds at a line. */
interface StateAtLine {
  readonly work: WorkState;
  readonly tables: OffsetTables;
  readonly setsTool: boolean;
  /** The line is an M06, which takes whatever tool is in. */
  readonly changesTool: boolean;
}

export function sameToolChoice(first: WorkState, second: WorkState): boolean {
  return (['tool', 'toolOffsetMode', 'toolOffsetTool'] as const).every((key) => first[key] === second[key]);
}

/** The record that a jump replays. New offsets after a finished run are for a new part, which the probe has not seen. */
export function recordToReplay({ coordinates }: Rig, history: History | undefined): RunRecord | undefined {
  if (!history?.record) return undefined;
  const { record } = history;
  const { work, modes } = coordinates;
  if (history.brokenAt || sameWork(history.work, work)) return record;
  const position = plus(record.start.position, minus(totalOffset(work, modes), totalOffset(history.work, modes)));
  const answers = coincide(history.work.programZero, work.programZero) ? record.answers : [];
  return { start: { ...record.start, work, position }, answers, amendments: [] };
}

/**
 * The offsets to go on with. Since the run, the operator may have measured a new tool, edited a fixture offset or
 * touched off again, and all of that must count.
 */
export function workForJump({ coordinates, profile }: Rig, at: StateAtLine, history: History | undefined): WorkState {
  const present = coordinates.work;
  const work = { ...followTables(at.work, at.tables, profile.machine), operatorZero: present.operatorZero };
  // If the program has named no tool so far, keep the loaded one, unless the run changed tools after this line.
  const wasChangedLater = history?.record !== undefined && at.work.tool !== 0 && !sameToolChoice(at.work, history.work);
  const { tool, toolOffsetMode, toolOffsetTool, toolOffset } = at.setsTool || wasChangedLater ? work : present;
  const tools = { tool: at.changesTool ? present.tool : tool, toolOffsetMode, toolOffsetTool, toolOffset };
  const { zeroSource, programZero } = at.work;
  const isThisZero = (other: WorkState): boolean =>
    other.zeroSource === zeroSource && coincide(other.programZero, programZero);
  const broken = history?.brokenAt && history;
  const wasReplacedInAHold = broken?.record?.amendments.some(({ from }) => isThisZero(from));
  // Selecting another fixture is no touch-off, and leaves the program's own choice standing.
  const wasTouchedOff =
    present.zeroSource === 'operator'
      ? broken && (isThisZero(broken.work) || wasReplacedInAHold)
      : present.zeroSource === 'G92' && broken && isThisZero(broken.work);
  if (wasTouchedOff) return { ...present, ...tools };
  const isByHand = zeroSource === 'operator' || (zeroSource === 'G54' && !profile.machine.fixtureOffsets.G54);
  return { ...work, ...tools, ...(isByHand && { programZero: present.operatorZero }) };
}
