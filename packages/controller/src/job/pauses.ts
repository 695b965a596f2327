import type { ToolpathItem } from '@burin/planner';
import type { Rig } from '../machine/rig.js';
import type { PauseStatus } from '../status.js';

/** What the operator is asked at this item, if anything. */
export function pauseAt(rig: Rig, item: ToolpathItem): PauseStatus | undefined {
  if (item.kind === 'tool-change' && !item.automatic) return toolChangePause(rig, item.tool);
  if (item.kind !== 'pause' || (item.optional && !rig.switches.optionalStops)) return undefined;
  return { reason: item.optional ? 'optional' : 'program', message: item.message };
}

export function toolChangePause({ profile }: Rig, tool: number): PauseStatus {
  const message = tool === 0 ? 'Take the tool out.' : `Put in ${profile.toolName(tool)}.`;
  return { reason: 'tool-change', message, tool };
}
