import type { Origin } from '@burin/interpreter';
import type { ToolpathItem } from '@burin/planner';
import { at } from '../machine/place.js';
import { Refusal } from '../machine/procedure.js';
import type { Rig } from '../machine/rig.js';
import type { PauseStatus } from '../status.js';

/** What the operator is asked at this item, if anything. */
export function pauseAt(rig: Rig, item: ToolpathItem): PauseStatus | undefined {
  if (item.kind === 'tool-change' && !item.automatic) return toolChangePause(rig, item.tool);
  if (item.kind !== 'pause' || (item.optional && !rig.switches.optionalStops)) return undefined;
  return { reason: item.optional ? 'optional' : 'program', message: item.message };
}

export function needsOperator(origin: Origin | undefined): Refusal {
  const message = 'A tool must be changed by hand, so the run needs an operator to answer it.';
  return new Refusal('needs-operator', origin ? at(origin, message) : message);
}

export function toolChangePause({ profile }: Rig, tool: number): PauseStatus {
  const message = tool === 0 ? 'Take the tool out.' : `Put in ${profile.toolName(tool)}.`;
  return { reason: 'tool-change', message, tool };
}
