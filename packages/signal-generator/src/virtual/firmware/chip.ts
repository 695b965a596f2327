import type { Dictionary, FieldValue, ResponseName } from '../../wire/index.js';
import type { Pin } from './pin.js';
import type { Processor } from './processor.js';
import type { Scheduler } from './scheduler.js';
import { Shutdown } from './shutdown.js';

/** The slots that queued steps and queued output changes share. There are none until the configuration is final. */
export class MovePool {
  size = 0;
  used = 0;

  take(): void {
    if (this.used >= this.size) throw new Shutdown('Move queue overflow');
    this.used++;
  }

  giveBack(count = 1): void {
    this.used -= count;
  }
}

/** What the firmware's objects have to work with. */
export interface Chip {
  readonly dictionary: Dictionary;
  /** The 8-bit chips, which are slow enough for it to show and have no pull-down resistors. */
  readonly isAvr: boolean;
  readonly scheduler: Scheduler;
  readonly processor: Processor;
  readonly pool: MovePool;
  send(name: ResponseName, ...values: readonly FieldValue[]): void;
}

/** Something that has an oid. */
export interface BoardObject {
  /** Its timers are already cancelled. */
  shutDown(): void;
}

/** A pin and its `pull_up` parameter. */
export interface InputSetup {
  readonly pin: Pin;
  readonly pull: number;
}
