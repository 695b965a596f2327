import { type Command, type Diagnostic, Interpreter } from '@burin/interpreter';
import type { ToolpathItem } from '@burin/planner';
import { endCodes, isSwitch, switchAll, torchLines } from '../setup/output-rules.js';
import { refusalFor, typedSource } from './place.js';
import { type Procedure, Refusal } from './procedure.js';
import type { Rig } from './rig.js';

/**
 * Runs an M-code that the setup calls for by itself, such as on a hold. Moves may be waiting in the board's queue, so
 * its macro may only switch and dwell.
 */
export function* runCode(rig: Rig, code: string | undefined): Procedure {
  if (code === undefined) return;
  const { switchboard, link } = rig;
  for (const command of commandsOf(rig, code)) {
    const item = command as ToolpathItem;
    if (item.kind === 'dwell') yield* link.wait(item.seconds);
    if (!isSwitch(item)) continue;
    yield* switchboard.apply(switchboard.switchingFor(item));
    yield* rig.outputsReady();
  }
}

/** Switches off spindle, torch and coolant, as the end of a program does. */
export function* endOutputs(rig: Rig): Procedure {
  const { setup } = rig.profile;
  for (const code of endCodes(setup)) yield* runCode(rig, code);
  yield* rig.switchboard.apply({ changes: switchAll(torchLines(setup), false) });
}

export function* runErrorCode(rig: Rig): Procedure {
  const { mode, on_error, other_times } = rig.profile.setup.automatic_m_codes;
  if (mode !== 'off') yield* runCode(rig, mode === 'full' ? other_times : on_error);
}

function commandsOf({ profile, coordinates, position, switchboard }: Rig, code: string): Command[] {
  const commands: Command[] = [];
  const errors: Diagnostic[] = [];
  new Interpreter(typedSource(code), {
    machine: profile.machine,
    work: coordinates.work,
    position,
    spindle: switchboard.spindle,
    typed: true,
    onCommand: (command) => commands.push(command),
    onDiagnostic: (diagnostic) => diagnostic.severity === 'error' && errors.push(diagnostic),
  }).run();
  if (errors[0]) throw refusalFor(errors[0]);
  const isAllowed = (command: Command): boolean =>
    command.kind === 'state' || command.kind === 'dwell' || isSwitch(command as ToolpathItem);
  if (commands.every(isAllowed)) return commands;
  throw new Refusal(
    'automatic-code-moves',
    `${code} runs by itself, so its macro may only switch and dwell. Edit the setup.`,
  );
}
