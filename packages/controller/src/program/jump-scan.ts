import { AXES, type Axis, type Origin, totalOffset, type WorkState } from '@burin/interpreter';
import { isMove } from '@burin/planner';
import type { OutputChanges } from '@burin/signal-generator';
import { withAmendment } from '../job/amend.js';
import type { Restoration } from '../job/approach.js';
import type { Entrance } from '../job/job.js';
import { shiftWayIn } from '../job/lathe-approach.js';
import { outermost, type Progress } from '../job/progress.js';
import { freshRecord, type RunRecord, sameTables, sameWork, tablesOf } from '../job/record.js';
import { type Replay, replay } from '../job/replay.js';
import type { Script, Step } from '../job/stream.js';
import { toolFloor } from '../job/tool-floor.js';
import { requireMachineZero } from '../machine/guards.js';
import { type Procedure, Refusal } from '../machine/procedure.js';
import type { Rig } from '../machine/rig.js';
import { byAxis, differingAxes, minus, plus } from '../machine/vectors.js';
import { changesOf, codeOf, isSwitch, SPINDLE_CODES, switchAll, torchLines } from '../setup/output-rules.js';
import type { History } from './history.js';
import { recordToReplay, sameToolChoice, workForJump } from './jump-state.js';
import { LatheEntry } from './lathe-entry.js';

/** Enough to show, and too little to turn a program that is right from one start wrong from the other. */
const NUDGE = 0.001;
/** In millimetres or degrees: about a step. */
const AT_ZERO = 0.01;

/** The nth time that a line runs, or else the line that is so many into the run, within that line of the main program. */
export type JumpTarget =
  | { readonly file: string; readonly line: number; readonly turn: number }
  | { readonly block: number; readonly within?: number };

/** A run that stands before the line of a jump, with nothing moved or switched. */
export interface Landing extends Replay, Entrance {
  readonly record: RunRecord;
  readonly origin: Origin;
  readonly turn: number;
  readonly step: Step;
  readonly work: WorkState;
}

interface Sighting extends Replay {
  readonly origin: Origin;
  readonly step: Step;
  readonly changes: OutputChanges;
  readonly movedAxes: ReadonlySet<Axis>;
  /** The program has chosen the tool or its offset by then. */
  readonly setsTool: boolean;
  readonly entry: LatheEntry | undefined;
}

/** Replays a program up to a line, and brings what it finds there up to date with the machine. */
export function* scanTo(
  rig: Rig,
  script: Script,
  target: JumpTarget,
  history: History | undefined,
): Procedure<Landing> {
  const recorded = recordToReplay(rig, history);
  const base = recorded ?? freshRecord(rig);
  if (base.start.homed) requireMachineZero(rig, 'A jump into the last run');
  const first = yield* find(rig, script, base, target);
  const { block } = first.origin;
  if (!recorded) yield* requireNoDependenceOnStart(rig, script, base, first);
  if (base.answers.some((answer) => answer.block >= block && answer.work)) {
    throw new Refusal('zero-moved', 'A G27 later in the run set machine zero. Jump to a line after it, or start anew.');
  }

  const past = { ...base, answers: base.answers.filter((answer) => answer.block < block) };
  const earlier = { ...past, amendments: base.amendments.filter((amendment) => amendment.block <= block) };
  const from = first.progress.work;
  const tables = earlier.amendments.at(-1)?.tables ?? base.start.tables;
  const at = { work: from, tables, setsTool: first.setsTool, changesTool: beginsWithToolChange(first) };
  const work = workForJump(rig, at, history);
  const { modes } = rig.coordinates;
  const shift = minus(totalOffset(work, modes), totalOffset(from, modes));
  const { x, z } = first.progress.placed;
  const placed = at.changesTool ? { x: { ...x, isBeforeChange: true }, z: { ...z, isBeforeChange: true } } : { x, z };
  const floor = toolFloor(rig, placed, work, plus(first.step.from, shift));
  const isAmended = floor !== undefined || !sameWork(from, work) || !sameTables(tables, rig.profile.machine);
  const change = { from, to: work, tables: tablesOf(rig.profile.machine), floor };
  const record = isAmended
    ? withAmendment({ script, record: earlier, progress: first.progress }, block, change)
    : earlier;
  // The first reading has looked ahead with the later amendments of the old run, which no longer hold.
  const isReusable = !isAmended && earlier.amendments.length === base.amendments.length;
  const found = isReusable ? first : yield* find(rig, script, record, { block });
  found.progress.shiftClearance(first.progress, shift);
  const wayIn = first.entry?.wayTo(first.step.from, first.step.item.kind !== 'rapid');
  const turn = 'turn' in target ? target.turn : 1;
  return { ...found, record, turn, work, outputs: outputsOf(rig, found), wayIn: wayIn && shiftWayIn(wayIn, shift) };
}

function beginsWithToolChange({ stream, step: first }: Sighting): boolean {
  for (let index = 0; ; index += 1) {
    const item = stream.steps.at(index)?.item;
    if (item?.origin.block !== first.item.origin.block || isMove(item)) return false;
    if (item.kind === 'tool-change') return true;
  }
}

function outputsOf(
  { profile: { setup }, switchboard }: Rig,
  { changes, progress: { spindle } }: Sighting,
): Restoration {
  const spindleChanges = changesOf(setup, SPINDLE_CODES[spindle.direction]);
  // In the full mode the moves themselves light the torch, even if the program also does it by M03.
  const automatic = setup.automatic_m_codes.mode === 'full' ? torchLines(setup) : [];
  const isTorch = automatic.some((line) => spindleChanges[line]);
  return {
    changes: { ...spindleChanges, ...changes, ...switchAll(automatic, false) },
    spindle: isTorch ? { ...switchboard.spindle, direction: 'off' } : spindle,
  };
}

function* find(rig: Rig, script: Script, record: RunRecord, target: JumpTarget): Procedure<Sighting> {
  const movedAxes = new Set<Axis>();
  const changes: Record<number, boolean> = {};
  let origin: Origin | undefined;
  const entry = rig.profile.machine.type === 'lathe' ? new LatheEntry() : undefined;
  let turns = 0;
  let setsTool = false;
  const onLine = (line: Origin): void => {
    if (origin) return;
    if ('block' in target ? line.block >= target.block : isLine(line, target) && ++turns === target.turn) origin = line;
  };
  const onPass = ({ item }: Step, { toolChange, work }: Progress): void => {
    if (item.kind === 'home') requireHomed(rig, item.origin);
    if (isMove(item)) entry?.pass(item, work.programZero.z + work.toolOffset.z);
    if (isMove(item)) for (const axis of AXES) if (item.to[axis] !== item.from[axis]) movedAxes.add(axis);
    if (item.kind === 'tool-change' || (item.kind === 'state' && !sameToolChoice(item.work, record.start.work))) {
      setsTool = true;
    }
    // The chuck is the changer's to work, and no jump leaves it open.
    if (isSwitch(item) && !(toolChange && item.kind === 'output')) {
      Object.assign(changes, changesOf(rig.profile.setup, codeOf(item)));
    }
  };
  const stopsAt = ({ item }: Step): boolean => origin !== undefined && item.origin.block >= origin.block;
  const found = yield* replay(rig, { script, record, stopsAt, onLine, onPass });
  const step = found.stream.steps.at(0);
  if (!origin || !step) throw neverRuns(target, turns);
  // An edited include or macro changes the count of lines, and the program's fingerprint does not show it.
  if ('within' in target && outermost(origin).line !== target.within) throw neverRuns(target, turns);
  found.progress.reach(step.item);
  if (found.progress.toolChange) {
    throw new Refusal('line-not-run', 'That line is part of a tool change. Jump to its M06.');
  }
  return { ...found, origin, step, changes, movedAxes, setsTool, entry };
}

/** All that follows a G27 counts on its having run. */
function requireHomed({ coordinates }: Rig, { line }: Origin): void {
  if (coordinates.machineZero === 'by-switches') return;
  throw new Refusal('no-machine-zero', `The jump would pass the G27 at line ${line}. Home the machine first.`);
}

/** An included file may be named by the end of its path. */
function isLine({ file, line }: Origin, target: { file: string; line: number }): boolean {
  if (line !== target.line) return false;
  return file === target.file || file.toLowerCase().replaceAll('\\', '/').endsWith(`/${target.file.toLowerCase()}`);
}

function neverRuns(target: JumpTarget, turns: number): Refusal {
  if ('block' in target) {
    return new Refusal('line-not-run', 'The program no longer reaches that place. Jump to a line.');
  }
  const finding = turns > 0 ? `runs only ${turns === 1 ? 'once' : `${turns} times`}` : 'holds no command that runs';
  return new Refusal('line-not-run', `Line ${target.line} ${finding}. Choose another.`);
}

/**
 * With no record of where the run began, the machine's present place stands in for it. That is sound where a nudged start
 * leads to the same point, and where the tool stands at program zero, which is where such programs are begun.
 */
function* requireNoDependenceOnStart(rig: Rig, script: Script, record: RunRecord, sighting: Sighting): Procedure {
  const { start } = record;
  const nudged = {
    ...record,
    start: {
      ...start,
      position: plus(
        start.position,
        byAxis(() => NUDGE),
      ),
    },
  };
  const other = yield* find(rig, script, nudged, { block: sighting.origin.block });
  const dependent = new Set([
    ...differingAxes(sighting.step.from, other.step.from).filter((axis) => sighting.movedAxes.has(axis)),
    ...differingAxes(sighting.progress.work.programZero, other.progress.work.programZero),
  ]);
  const awayFromZero = differingAxes(start.position, rig.coordinates.zeroOf('program'), AT_ZERO);
  const letters = awayFromZero.filter((axis) => dependent.has(axis)).map((axis) => rig.profile.letter(axis));
  if (letters.length === 0) return;
  throw new Refusal(
    'start-not-recorded',
    `Where line ${sighting.origin.line} lies in ${letters.join(', ')} depends on where the program began, and no run of ` +
      'it is recorded. Move to where it begins, zero there, and jump again.',
  );
}
