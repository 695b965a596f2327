import { setTimeout as sleep } from 'node:timers/promises';
import { checkWiring } from '../check-wiring.js';
import type { BoardInfo } from '../driver/board-info.js';
import { Handshake } from '../driver/handshake.js';
import { resolveWiring } from '../pins.js';
import type { Wiring } from '../wiring.js';
import { DescriptorTransport, TICK_MILLISECONDS } from './descriptor-transport.js';
import { openPort } from './port.js';

/** Which board to ask, and what to hold against it. */
export interface IdentifyOptions {
  readonly port: string;
  /** It also gives the baud rate. */
  readonly wiring?: Wiring | undefined;
}

/** What a board is, and whether a wiring fits it. */
export interface BoardIdentity extends BoardInfo {
  /** Why the wiring does not fit, each with the way out. Empty if it does, or if none was given. */
  readonly problems: readonly string[];
}

/**
 * Asks a board what it is. It configures nothing and switches nothing, though opening the port restarts an Arduino.
 * @throws Error that says what to do, if the port cannot be opened or no board answers.
 */
export async function identifyBoard({ port: path, wiring }: IdentifyOptions): Promise<BoardIdentity> {
  const port = await openPort(path, resolveWiring({ axes: {}, baudRate: wiring?.baudRate }).baudRate);
  try {
    const transport = new DescriptorTransport(port.descriptor);
    const handshake = new Handshake(transport);
    for (const task = handshake.identify(); ; await sleep(TICK_MILLISECONDS)) {
      transport.read((bytes) => handshake.channel.receive(bytes));
      const { done, value: board } = task.next();
      if (done) return { ...board, problems: wiring ? checkWiring(wiring, board) : [] };
      handshake.channel.link.flush();
    }
  } catch (cause) {
    throw new Error(`${path}: ${(cause as Error).message}`, { cause });
  } finally {
    await port.close();
  }
}
