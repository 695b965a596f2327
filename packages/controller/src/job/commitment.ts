import { isMove, type ToolpathItem } from '@burin/planner';
import { envelopeBreach, requireNoLimit } from '../machine/guards.js';
import { checkInterlocks } from '../machine/interlocks.js';
import { at } from '../machine/place.js';
import { Refusal } from '../machine/procedure.js';
import type { Rig } from '../machine/rig.js';
import { isSwitch, linesAfter } from '../setup/output-rules.js';
import type { Stream } from './stream.js';

export function commitmentOf(item: ToolpathItem | undefined): string | undefined {
  return item && 'commitment' in item ? item.commitment : undefined;
}

/** The next item, and all that it commits the machine to. */
export function nextCommitment({ steps }: Stream): ToolpathItem[] {
  const items: ToolpathItem[] = [];
  for (let step = steps.at(0); step; step = steps.at(items.length)) {
    if (items.length > 0 && commitmentOf(step.item) !== 'continues') break;
    items.push(step.item);
  }
  return items;
}

/** Refuses to begin what could not be finished. */
export function guardCommitment(rig: Rig, items: readonly ToolpathItem[]): void {
  let on = rig.switchboard.linesOn;
  requireNoLimit(rig);
  for (const item of items) {
    const breach = isMove(item) && envelopeBreach(rig, item);
    if (breach) throw new Refusal(breach.code, at(item.origin, breach.message));
    if (!isSwitch(item)) continue;
    const { changes } = rig.switchboard.switchingFor(item);
    checkInterlocks(rig.profile, changes, on);
    on = linesAfter(changes, on);
  }
}
