import type { Motion } from '@burin/planner';
import type { Board, Simulation, VirtualMachineOptions } from '@burin/signal-generator';
import { type MachineFiles, motionLimits, wiringOf } from '../setup/index.js';
import { simulate, virtualMachineOf } from '../simulated-board.js';

/**
 * How a simulated machine's time passes: as the clock does, as fast as possible while something runs, or only while
 * `perform` or `wait` is waiting.
 */
export type Pace = 'real' | 'fastest' | 'on-demand';

/** What a session drives. */
export type Connection =
  { readonly kind: 'offline' | 'virtual'; readonly pace?: Pace } | { readonly kind: 'port'; readonly path: string };

export interface OpenedBoard {
  readonly board: Board<Motion>;
  readonly simulation?: Simulation<Motion>;
}

/** @throws Error that says what to do. */
export async function openConnection(
  connection: Connection,
  files: MachineFiles,
  machine: VirtualMachineOptions | undefined,
): Promise<OpenedBoard> {
  if (connection.kind === 'port') {
    const { openBoard } = await import('@burin/signal-generator/node');
    const board = await openBoard<Motion>({
      port: connection.path,
      wiring: wiringOf(files.setup, 'port'),
      worker: new URL('./planner-worker.js', import.meta.url),
      sourceOptions: motionLimits(files.setup),
    });
    return { board };
  }
  const simulation = simulate(files, { kind: connection.kind, machine });
  const { failure } = simulation.board.poll();
  if (failure !== undefined) throw new Error(failure);
  return { board: simulation.board, simulation };
}

/** Whether a board that was opened for one set of files can go on serving the other. */
export function fitsSameBoard({ kind }: Connection, first: MachineFiles, second: MachineFiles): boolean {
  const hardware = (files: MachineFiles): string =>
    JSON.stringify([
      wiringOf(files.setup, 'port'),
      motionLimits(files.setup),
      kind === 'virtual' && virtualMachineOf(files),
    ]);
  return hardware(first) === hardware(second);
}
