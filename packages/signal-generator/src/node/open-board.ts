import { setTimeout as sleep } from 'node:timers/promises';
import type { Board } from '../board.js';
import { resolveWiring } from '../pins.js';
import type { PointMove } from '../point-to-point.js';
import { type RampedWiring, SignalGenerator } from '../signal-generator.js';
import type { Wiring } from '../wiring.js';
import { type OpenPort, openPort } from './port.js';
import { ThreadedBoard } from './threaded-board.js';

const POLL_MILLISECONDS = 10;

/** Which board to open, and what turns its moves into motion. */
export interface OpenBoardOptions {
  /** Such as `/dev/ttyACM0`. */
  readonly port: string;
  readonly wiring: Wiring;
  /** A script that calls `serveSender`, as a file URL or an absolute path. The default serves `PointToPoint`. */
  readonly worker?: URL | string | undefined;
  /** Plain data for the worker's source. The default worker takes `PointLimits`. */
  readonly sourceOptions?: unknown;
}

/**
 * Connects to a board, with the sender in a thread of its own, and keeps other processes off its port until `close`.
 * Poll the board a few times a second while anything moves or is on, or its lease ends.
 * @throws Error that says what to do, if the port cannot be opened or the board does not fit the wiring.
 */
export async function openBoard<Move = PointMove>(options: OpenBoardOptions): Promise<Board<Move>> {
  const { wiring, sourceOptions, worker = new URL('./point-worker.js', import.meta.url) } = options;
  const { baudRate } = resolveWiring(wiring);
  const reopen = (): Promise<OpenPort> => openPort(options.port, baudRate);
  const script = typeof worker === 'string' && worker.startsWith('file:') ? new URL(worker) : worker;
  const port = await reopen();
  let board: Board<Move>;
  try {
    board = new ThreadedBoard({ script, wiring, sourceOptions, port, reopen });
  } catch (error) {
    await port.close();
    throw error;
  }
  while (board.poll().connection === 'connecting') await sleep(POLL_MILLISECONDS);
  const { failure } = board.poll();
  if (failure === undefined) return board;
  await board.close();
  throw new Error(`${options.port}: ${failure}`);
}

/**
 * A `SignalGenerator` on the board at that port.
 * @throws Error as `openBoard` does.
 */
export async function openSignalGenerator(port: string, wiring: RampedWiring): Promise<SignalGenerator> {
  return new SignalGenerator(await openBoard({ port, wiring, sourceOptions: wiring.axes }), wiring);
}
