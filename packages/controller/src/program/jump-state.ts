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
 * touched off again, and all of that must count. `broken` is the run, if it was broken off.
 */
export function workForJump({ coordinates, profile }: Rig, at: StateAtLine, broken: History | undefined): WorkState {
  const present = coordinates.work;
  const work = { ...followTables(at.work, at.tables, profile.machine), operatorZero: present.operatorZero };
  const { tool, toolOffsetMode, toolOffsetTool, toolOffset } = at.setsTool ? work : present;
  const { zeroSource, programZero } = at.work;
  const isByHand = zeroSource === 'operator' || (zeroSource === 'G54' && !profile.machine.fixtureOffsets.G54);
  const wasReplacedByHand =
    present.zeroSource === 'operator' &&
    [broken?.work, ...(broken?.record?.amendments ?? []).map(({ from }) => from)].some(
      (left) => left?.zeroSource === zeroSource && coincide(left.programZero, programZero),
    );
  const byHand = (isByHand || wasReplacedByHand) && {
    programZero: present.operatorZero,
    zeroSource: isByHand ? zeroSource : 'operator',
  };
  return { ...work, tool, toolOffsetMode, toolOffsetTool, toolOffset, ...byHand };
}
