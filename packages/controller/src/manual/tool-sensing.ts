import { evaluate, type Point } from '@burin/interpreter';
import { runCode } from '../machine/codes.js';
import { requireKnownTool, requireMachineZero } from '../machine/guards.js';
import { guardLegs, type Leg, moveAlong, moveWatching } from '../machine/moves.js';
import { Fault, type Procedure, Refusal } from '../machine/procedure.js';
import type { Rig } from '../machine/rig.js';
import type { Tables } from './tables.js';

/** Touches a tool on the length sensor, and enters what the setup's formula makes of that as its Z offset. */
export function* measureTool(rig: Rig, tables: Tables, tool: number): Procedure {
  yield* rig.link.settle();
  const { profile, link } = rig;
  const sensing = profile.setup.tool_length_sensing;
  const { input } = sensing;
  if (!sensing.enabled || input === undefined || profile.machine.type === 'lathe') {
    throw new Refusal(
      'no-length-sensor',
      'This machine has no tool length sensor. Set one up in [tool_length_sensing].',
    );
  }
  if (rig.kind === 'offline') throw new Refusal('offline', 'A tool cannot be measured offline. Go online first.');
  requireKnownTool(rig);
  if (tool === 0) throw new Refusal('no-tool', 'There is no current tool to measure. Select one first.');
  requireMachineZero(rig, 'Tool length sensing');

  const above = { ...rig.position, x: sensing.x * profile.scale, y: sensing.y * profile.scale };
  const at = (z: number): Point => ({ ...above, z: z * profile.scale });
  const lift = { ...rig.position, z: Math.max(rig.position.z, at(sensing.z_raised).z) };
  const approach: Leg[] = [{ to: lift }, { to: { ...above, z: lift.z } }, { to: at(sensing.z_start) }];
  const search = { to: at(sensing.z_limit), feed: sensing.feedrate * profile.scale };
  guardLegs(rig, [...approach, search, { to: at(sensing.z_raised) }]);
  lengthAt(rig, tool, search.to);

  yield* runCode(rig, sensing.initial_m_code);
  if (rig.switchboard.spindle.direction !== 'off') {
    throw new Refusal('spindle-on', 'The spindle is turning, and would cut the sensor. Stop it first.');
  }
  const name = `The length sensor, ${profile.inputName(input)},`;
  const watch = { stopOn: { input, state: 'tripped' } } as const;
  if (link.isTripped(input)) {
    throw new Refusal('sensor-tripped', `${name} is tripped already. Clear it, or check its wiring.`);
  }
  yield* moveAlong(rig, approach.slice(0, -1));
  // A tool that is longer than expected meets the sensor during the rapid, so the sensor guards that too.
  if (yield* moveWatching(rig, { to: at(sensing.z_start) }, watch)) {
    rig.doubtPosition('may-have-slipped');
    throw new Fault('sensor-hit', `${name} tripped during the rapid. Raise z_start in the setup, and home again.`);
  }
  const contact = yield* moveWatching(rig, search, watch);
  if (contact) {
    const length = lengthAt(rig, tool, contact);
    tables.setToolOffset(tool, { z: length });
    rig.notices.add('info', `The Z offset of ${profile.toolName(tool)} is now ${profile.length('z', length)}.`);
  }
  yield* moveAlong(rig, [{ to: at(sensing.z_raised) }]);
  if (!contact) {
    throw new Fault('sensor-missed', `${name} did not trip. The tool may be broken; its offset is unchanged.`);
  }
}

function lengthAt({ profile, coordinates }: Rig, tool: number, position: Point): number {
  const { formula } = profile.setup.tool_length_sensing;
  const result = evaluate(formula, { machine: profile.machine, work: { ...coordinates.work, tool }, position });
  if (typeof result.value === 'number') return result.value * profile.scale;
  const reason = result.diagnostic?.message ?? 'It does not give a number.';
  throw new Refusal('bad-formula', `The tool length formula cannot be used. ${reason} Correct it in the setup.`);
}
