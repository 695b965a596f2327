import type { MessagePort } from 'node:worker_threads';
import type { BoardCommand, BoardStatus } from '../board.js';
import type { Wiring } from '../wiring.js';

export interface SenderThreadData {
  readonly wiring: Wiring;
  readonly sourceOptions: unknown;
  readonly descriptor: number;
  readonly channel: MessagePort;
  /** Shared memory with a count of the polls, which renew the lease without a message each. */
  readonly polls: Int32Array;
}

export type ToSender<Move> =
  | { readonly kind: 'command'; readonly command: BoardCommand<Move> }
  | { readonly kind: 'port-back'; readonly descriptor: number }
  | { readonly kind: 'close' };

export type FromSender = { readonly kind: 'status'; readonly status: BoardStatus } | { readonly kind: 'port-gone' };
