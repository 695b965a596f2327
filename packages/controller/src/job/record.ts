import type { MachineDescription, Point, Spindle, WorkState } from '@burin/interpreter';
import type { Rig } from '../machine/rig.js';
import { coincide, minus, plus } from '../machine/vectors.js';

/** The part of a machine's description that an operator changes between and during runs. */
export type OffsetTables = Pick<MachineDescription, 'tools' | 'fixtureOffsets' | 'referencePoints' | 'rack'>;

export interface RunStart {
  readonly work: WorkState;
  readonly position: Point;
  readonly spindle: Spindle;
  readonly tables: OffsetTables;
  readonly homed: boolean;
  readonly optionalLines: boolean;
}

/** What the machine told a G38.2 or a G27. */
export interface Answer {
  readonly block: number;
  readonly contact: Point;
  /** Where the tool came to rest. */
  readonly position: Point;
  /** Set by a G27 that moved machine zero, after which all earlier coordinates are void. */
  readonly work?: WorkState | undefined;
}

/** A change that the operator made to offsets or the tool, taken up before `block` runs. */
export interface Amendment {
  readonly block: number;
  readonly from: WorkState;
  readonly to: WorkState;
  readonly tables: OffsetTables;
  /** Below this the tool that is now in must not go back; see `toolFloor`. */
  readonly floor?: Partial<Point> | undefined;
}

/** All that a run took from outside its text. With it the run can be replayed to any line, as plain data. */
export interface RunRecord {
  readonly start: RunStart;
  readonly answers: readonly Answer[];
  /** In order of their blocks. */
  readonly amendments: readonly Amendment[];
}

export function tablesOf({ tools, fixtureOffsets, referencePoints, rack }: OffsetTables): OffsetTables {
  return { tools, fixtureOffsets, referencePoints, rack };
}

/** The record of a run that begins now. */
export function freshRecord({ coordinates, position, switchboard, profile, switches }: Rig): RunRecord {
  const { work, homed } = coordinates;
  const tables = tablesOf(profile.machine);
  const start = { work, position, spindle: switchboard.spindle, tables, homed, optionalLines: switches.optionalLines };
  return { start, answers: [], amendments: [] };
}

export function sameTables(first: OffsetTables, second: OffsetTables): boolean {
  return JSON.stringify(tablesOf(first)) === JSON.stringify(tablesOf(second));
}

/** Whether two work states would cut in the same place with the same tool. */
export function sameWork(first: WorkState, second: WorkState): boolean {
  return (
    first.tool === second.tool &&
    coincide(first.programZero, second.programZero) &&
    coincide(first.operatorZero, second.operatorZero) &&
    coincide(first.toolOffset, second.toolOffset)
  );
}

/**
 * Offsets move by as much as the operator moved them. An amendment is taken up at the start of a line or of a contour,
 * where other offsets may be in force than where the operator made it.
 */
export function amended(work: WorkState, { from, to }: Amendment): WorkState {
  const moved = (key: 'programZero' | 'operatorZero' | 'toolOffset'): Point =>
    plus(work[key], minus(to[key], from[key]));
  const chosen = <Key extends keyof WorkState>(key: Key): WorkState[Key] =>
    to[key] === from[key] ? work[key] : to[key];
  return {
    programZero: moved('programZero'),
    operatorZero: moved('operatorZero'),
    toolOffset: moved('toolOffset'),
    zeroSource: chosen('zeroSource'),
    lastFixture: chosen('lastFixture'),
    tool: chosen('tool'),
    toolOffsetMode: chosen('toolOffsetMode'),
    toolOffsetTool: chosen('toolOffsetTool'),
  };
}
