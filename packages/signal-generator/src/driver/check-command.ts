import type { BoardCommand, OutputChanges } from '../board.js';
import { AXES } from '../motion/points.js';
import type { ResolvedWiring } from '../pins.js';

/** Why a command can never be carried out with this wiring, if it cannot. */
export function checkCommand(command: BoardCommand<unknown>, wiring: ResolvedWiring): string | undefined {
  switch (command.kind) {
    case 'queue':
      return command.entries.flatMap(
        (entry) => (entry.kind === 'outputs' && checkOutputs(entry.changes, wiring)) || [],
      )[0];
    case 'outputs':
      return checkOutputs(command.changes, wiring);
    case 'set-position':
      return checkNumbers('A position', ...AXES.map((axis) => Math.abs(command.position[axis])));
    case 'override':
      return checkNumbers('An override', command.factor);
    case 'expire':
      return checkNumbers('An expiry time', command.seconds);
    case 'spindle-speed':
      return checkNumbers('A spindle speed', command.speed ?? 0);
    default:
      return undefined;
  }
}

function checkOutputs(changes: OutputChanges, { outputs }: ResolvedWiring): string | undefined {
  const unwired = Object.entries(changes).find(([key, on]) => on && !outputs.some(({ line }) => line === Number(key)));
  return unwired && `Output ${unwired[0]} cannot be switched on, since it is not wired. Add it to the outputs.`;
}

function checkNumbers(what: string, ...values: readonly number[]): string | undefined {
  const bad = values.find((value) => !(value >= 0 && value < Infinity));
  return bad === undefined ? undefined : `${what} cannot be ${bad}.`;
}
