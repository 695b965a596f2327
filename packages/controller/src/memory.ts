import type { InterruptedRun, MachineMemory, SavedWork } from '@burin/config-files';
import { toolOffsetFor, type WorkState } from '@burin/interpreter';
import { type RunRecord, sameWork } from './job/record.js';
import type { Rig } from './machine/rig.js';
import type { History } from './program/history.js';

/** What `InterruptedRun.replay` holds. A later form gets a higher version, and an unknown one is passed over. */
interface SavedReplay {
  readonly version: 1;
  readonly work: WorkState;
  readonly record?: RunRecord | undefined;
}

export function chuckState({ profile, switchboard }: Rig): 'open' | 'closed' | undefined {
  const { chuck_output, chuck_open } = profile.setup.tool_changer;
  if (chuck_output === undefined) return undefined;
  return switchboard.linesOn.includes(chuck_output) === (chuck_open === 'on') ? 'open' : 'closed';
}

export function remember(rig: Rig, history: History | undefined): MachineMemory {
  const { coordinates, toolChange } = rig;
  return {
    work: savedWork(coordinates.work),
    machine_zero_known: coordinates.countsFromMachineZero,
    zero_set_by_hand: coordinates.isProgramZeroSet,
    chuck: chuckState(rig) ?? 'unknown',
    tool_change: toolChange,
    run: history && savedRun(history),
  };
}

/** Puts back what an earlier start left, and gives the run that it broke off, if any. */
export function recall(rig: Rig, memory: MachineMemory): History | undefined {
  const work = withPresentTables(rig, workOf(memory.work));
  rig.coordinates.restore(work, memory.machine_zero_known, memory.zero_set_by_hand);
  rig.toolChange = memory.tool_change;
  if (!memory.run) return undefined;
  const { file, sha256, line, block, replay } = memory.run;
  const saved = readReplay(replay);
  const record = saved?.record?.start.homed && memory.machine_zero_known ? saved.record : undefined;
  return { file, fingerprint: sha256, record, work: saved?.work ?? work, brokenAt: { line, block } };
}

/** The setup or the tooling may have been edited since, or a measured length never saved. */
function withPresentTables({ profile, notices }: Rig, saved: WorkState): WorkState {
  const { machine } = profile;
  const work = {
    ...saved,
    programZero: machine.fixtureOffsets[saved.zeroSource]?.offset ?? saved.programZero,
    toolOffset: toolOffsetFor(machine, saved.toolOffsetTool, saved.toolOffsetMode),
  };
  if (!sameWork(saved, work)) {
    const finding =
      'The fixture or tool offset that was last in force differs from the one in its file, which now counts.';
    notices.add('warning', `${finding} Check it before you cut.`);
  }
  return work;
}

function savedRun({ file, fingerprint, record, work, brokenAt }: History): InterruptedRun | undefined {
  const replay: SavedReplay = { version: 1, work, record };
  return brokenAt && { file, sha256: fingerprint, ...brokenAt, replay: JSON.stringify(replay) };
}

function readReplay(text: string): SavedReplay | undefined {
  try {
    const saved = JSON.parse(text) as SavedReplay;
    const isWhole = !saved.record || (saved.record.start.tables && saved.record.answers && saved.record.amendments);
    return saved.version === 1 && saved.work && isWhole ? saved : undefined;
  } catch {
    return undefined;
  }
}

function savedWork(work: WorkState): SavedWork {
  return {
    program_zero: work.programZero,
    zero_source: work.zeroSource,
    operator_zero: work.operatorZero,
    last_fixture: work.lastFixture,
    tool: work.tool,
    tool_offset_mode: work.toolOffsetMode,
    tool_offset_tool: work.toolOffsetTool,
    tool_offset: work.toolOffset,
  };
}

function workOf(saved: SavedWork): WorkState {
  return {
    programZero: saved.program_zero,
    zeroSource: saved.zero_source,
    operatorZero: saved.operator_zero,
    lastFixture: saved.last_fixture,
    tool: saved.tool,
    toolOffsetMode: saved.tool_offset_mode,
    toolOffsetTool: saved.tool_offset_tool,
    toolOffset: saved.tool_offset,
  };
}
