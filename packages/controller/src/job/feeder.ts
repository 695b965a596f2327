import type { Dwell } from '@burin/interpreter';
import { isMove, type Motion, moveFrom, type ToolpathItem } from '@burin/planner';
import type { QueueEntry } from '@burin/signal-generator';
import type { Procedure } from '../machine/procedure.js';
import type { Rig } from '../machine/rig.js';
import { Queue } from './queue.js';
import type { Step } from './stream.js';

/** A step is over when the move with its tag is. One that moves nothing has the tag of the move before it. */
interface Sent {
  readonly step: Step;
  readonly tag: number;
}

export function takesTime(item: ToolpathItem): item is Extract<ToolpathItem, Motion> {
  return isMove(item) || item.kind === 'dwell';
}

/** Keeps the steps that the board has been sent, until its status shows them done. */
export class Feeder {
  private readonly sent = new Queue<Sent>();
  private batch: QueueEntry<Motion>[] = [];
  private lastTag = 0;
  private endsAtRest = true;

  constructor(
    private readonly rig: Rig,
    private readonly onDone: (step: Step) => void,
  ) {}

  get isEmpty(): boolean {
    return this.sent.length === 0;
  }

  /** The step that the machine is on. */
  get current(): Step | undefined {
    return this.sent.at(0)?.step;
  }

  /** How much of that step is done, from 0 to 1. */
  get fraction(): number {
    const first = this.sent.at(0);
    if (!first) return 0;
    const { tag, fraction } = this.rig.link.status;
    return first.step.done + (1 - first.step.done) * (tag === first.tag ? fraction : 0);
  }

  /** Adds a step, with whatever the board must do for it. Nothing goes out before `flush`. */
  add(step: Step, entry?: QueueEntry<Motion>): void {
    const { item, done } = step;
    if (takesTime(item)) {
      this.lastTag = this.rig.link.nextTag();
      this.batch.push({
        kind: 'move',
        move: isMove(item) ? moveFrom(item, done) : restOf(item, done),
        tag: this.lastTag,
      });
      this.endsAtRest = false;
    } else if (this.isEmpty && !entry) {
      this.onDone(step);
      return;
    }
    if (entry) this.batch.push(entry);
    this.sent.push({ step, tag: this.lastTag });
  }

  /** The path comes to rest after the last step added. */
  rest(): void {
    if (!this.endsAtRest) this.batch.push({ kind: 'rest' });
    this.endsAtRest = true;
  }

  flush(): void {
    if (this.batch.length > 0) this.rig.link.send({ kind: 'queue', entries: this.batch });
    this.batch = [];
  }

  /** Lets go of the steps that the board has executed. */
  follow(): void {
    const { link } = this.rig;
    const { tag, fraction, motion, alarm } = link.status;
    const ranOut = link.isCurrent && motion === 'idle' && !alarm && this.endsAtRest;
    for (let first = this.sent.at(0); first; first = this.sent.at(0)) {
      if (!ranOut && (tag < first.tag || (tag === first.tag && fraction < 1))) return;
      this.sent.shift();
      this.onDone(first.step);
    }
  }

  /** Takes back what the board has not done. It must be at rest, and discarding its queue is left to the caller. */
  recall(): Step[] {
    const { current, fraction } = this;
    if (current) current.done = fraction;
    this.endsAtRest = true;
    return this.sent.takeAll().map(({ step }) => step);
  }

  /** Brakes on the path, and follows the board until it stands. */
  *brake(): Procedure {
    const { link } = this.rig;
    link.send({ kind: 'hold' });
    while (!link.isAtRest) {
      yield 'machine';
      this.follow();
    }
  }
}

function restOf(dwell: Dwell, done: number): Dwell {
  return { ...dwell, seconds: dwell.seconds * (1 - done) };
}
