import type { Point } from './motion-source.js';

/** New states for some output lines, by line number. */
export type OutputChanges = Readonly<Record<number, boolean>>;

/** An entry in a board's queue. Entries run in order. */
export type QueueEntry<Move> =
  | { readonly kind: 'move'; readonly move: Move; readonly tag: number }
  /** Comes to rest. Without it the board takes the last move for one that has more to follow. */
  | { readonly kind: 'rest' }
  /**
   * Comes to rest, and switches once the board has confirmed arrival with no trip. A hold keeps it waiting, unless it is
   * `committed` and the move before it has run.
   */
  | { readonly kind: 'outputs'; readonly changes: OutputChanges; readonly committed?: boolean };

/** How the inputs guard the motion that follows. */
export interface Watch {
  /** Reaching this state stops the motors, empties the queue and reports a contact in place of an alarm. */
  readonly stopOn?: { readonly input: number; readonly state: 'tripped' | 'normal' };
  /** Limit inputs that stop nothing for now, so that an axis can leave them. A safety input cannot be ignored. */
  readonly ignore?: readonly number[];
}

/** Plain data, so that it can cross to another thread. While there is an alarm, nothing moves and nothing goes on. */
export type BoardCommand<Move> =
  | { readonly kind: 'queue'; readonly entries: readonly QueueEntry<Move>[] }
  /** Brakes on the path and keeps the queue. It lasts until `resume` or `discard`, also when there is nothing to brake. */
  | { readonly kind: 'hold' }
  /** Ignored while a feed hold input is tripped. */
  | { readonly kind: 'resume' }
  /** Brakes, then empties the queue and ends the hold. Entries queued after it wait for that. */
  | { readonly kind: 'discard' }
  /** Discards by itself after that long, unless this is sent again first. It lapses when the queue has run out. */
  | { readonly kind: 'expire'; readonly seconds: number }
  | { readonly kind: 'override'; readonly factor: number }
  /** Sent at rest. It lasts until the next one, and clears `contact`. */
  | { readonly kind: 'watch'; readonly watch: Watch }
  /** Switches now, also in motion. Lines go off before others go on. */
  | { readonly kind: 'outputs'; readonly changes: OutputChanges }
  /** Sets the analog line for that many turns a minute; `null` is 0 V. */
  | { readonly kind: 'spindle-speed'; readonly speed: number | null }
  /** At rest with an empty queue: calls the present position this. Nothing moves. */
  | { readonly kind: 'set-position'; readonly position: Point }
  /** Stops the pulses at once, with no ramp, and raises the alarm `halted`. */
  | { readonly kind: 'halt' }
  /** Does nothing while a safety input is tripped or the link is lost. A limit that is still tripped does not keep it. */
  | { readonly kind: 'clear-alarm' };

/** An alarm empties the queue and switches every output off. */
export interface BoardAlarm {
  readonly code:
    | 'limit'
    | 'safety'
    | 'halted'
    | 'lease-ended'
    | 'sender-stalled'
    | 'move-refused'
    | 'board-shutdown'
    | 'board-reset'
    | 'link-lost';
  /** What happened and what to do. */
  readonly message: string;
  readonly input?: number;
  /** `exact` after a ramp or at rest; `may-have-slipped` after a dead stop whose pulses were counted; else `lost`. */
  readonly position: 'exact' | 'may-have-slipped' | 'lost';
}

/** How far the board has got. Steps that are queued but not yet pulsed do not show. */
export interface BoardStatus {
  readonly connection: 'connecting' | 'ready' | 'failed' | 'closed';
  /** Why the connection failed and what to do. */
  readonly failure?: string | undefined;
  /** How many commands this status takes account of. It speaks for the present only when that is all that were sent. */
  readonly commandsTaken: number;
  /** The machine's clock. */
  readonly seconds: number;
  /**
   * `busy` from taking an entry, a switch or a `discard` until it is carried out and confirmed; braking is `busy` too.
   * `held` is at rest under a hold. `idle` is at rest with an empty queue.
   */
  readonly motion: 'idle' | 'busy' | 'held';
  /** Set from the moment a hold is asked for. A feed hold input asks for one only while there is motion queued. */
  readonly hold?: 'command' | 'input' | undefined;
  readonly wantsMore: boolean;
  /** Of the tool, without backlash. At rest after a ramp it is the planned position, not rounded to steps. */
  readonly position: Point;
  /** Pulses since connecting, positive along the axis, backlash included. At rest they are read from the board. */
  readonly steps: Point;
  readonly tag: number;
  readonly fraction: number;
  /** Along the path, in units a second. */
  readonly speed: number;
  /** The input lines that are tripped. */
  readonly inputs: readonly number[];
  /** The output lines that are on. */
  readonly outputs: readonly number[];
  /** Measured turns a minute, where there is an index input. */
  readonly spindleSpeed?: number | undefined;
  /** Where the tool was when the watched input changed. `position` is where it then stopped. */
  readonly contact?: Point | undefined;
  readonly alarm?: BoardAlarm | undefined;
}

/** Anything that can move motors. A controller needs no more of its hardware than this. */
export interface Board<Move> {
  /** It does not wait. `commandsTaken` tells when the status takes account of it. */
  send(command: BoardCommand<Move>): void;
  /** The latest status. It also renews the lease: a board that is not polled for a while brakes and switches off. */
  poll(): BoardStatus;
  /** Brakes, switches every output off and lets go of the hardware. */
  close(): Promise<void>;
}
