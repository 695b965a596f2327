import type { Modes, WorkState } from '@burin/interpreter';
import { describeApproach, guardApproach, planApproach } from '../job/approach.js';
import type { Rig } from '../machine/rig.js';
import type { ApproachStep, JumpPlan } from '../status.js';
import type { Landing } from './jump-scan.js';
import { describeModes } from './mode-codes.js';

export function hasChanger({ profile }: Rig): boolean {
  return profile.machine.mCodes.M6?.macro !== undefined;
}

/** What `start` will do, in the operator's words. It refuses a way that is barred. */
export function planJump(rig: Rig, { origin, turn, step, work, outputs, progress, wayIn }: Landing): JumpPlan {
  const strides = planApproach(rig, { to: step.from, outputs, progress, step, wayIn });
  guardApproach(rig, strides);
  const verb = hasChanger(rig) ? 'Change to' : 'Stop the spindle and ask for';
  const toolStep: ApproachStep = { kind: 'tool', description: `${verb} ${rig.profile.toolName(work.tool)}` };
  return {
    file: origin.file,
    line: origin.line,
    turn,
    restores: describeState(rig, work, progress.modes ?? rig.coordinates.modes),
    approach: [...(work.tool === rig.coordinates.work.tool ? [] : [toolStep]), ...describeApproach(strides)],
  };
}

function describeState({ profile }: Rig, work: WorkState, modes: Modes): string {
  const source = work.zeroSource === 'operator' ? 'the zero set by hand' : work.zeroSource.replace(/^P/, 'G54.1 P');
  const hasOffset = work.toolOffsetMode !== 'G49' && work.toolOffsetTool !== 0;
  const offset = hasOffset ? ` with ${work.toolOffsetMode} H${work.toolOffsetTool}` : '';
  return `${describeModes(modes)}; ${source} at machine ${profile.words(work.programZero)}; ${profile.toolName(work.tool)}${offset}`;
}
