import type { Message } from '../wire/index.js';
import type { InputObject } from './layout.js';
import type { Session } from './session.js';
import { type Task, TaskSlot } from './task.js';
import { reportPollSeconds } from './timing.js';

const REPEAT_SECONDS = 0.02;
const MAX_REPEAT_POLLS = 127;
/** The board holds this many unacknowledged changes for a group, and forgets any more. */
const REPORT_CAPACITY = 8;

/** The debounced state of the input lines. */
export class Inputs {
  /** In the order of their lines. */
  tripped: readonly InputObject[] = [];
  /** How many changes of each group have been handled, by its object number. */
  private readonly handled = new Map<number, number>();
  private readonly rereading = new TaskSlot();
  private readonly pollSeconds: number;

  constructor(
    private readonly session: Session,
    private readonly onTrip: (input: InputObject) => void,
  ) {
    this.pollSeconds = reportPollSeconds(session.wiring.debounceSeconds);
  }

  /** A change is reported within this time. */
  get settleSeconds(): number {
    return 3 * this.pollSeconds;
  }

  /** Reads every line and starts the polling, as is needed after configuration and after each shutdown. */
  *start(): Task {
    const { channel, clock, layout } = this.session;
    const tripped = yield* this.readPins(layout.inputs);
    this.tripped = tripped;
    const repeatPolls = Math.min(MAX_REPEAT_POLLS, Math.ceil(REPEAT_SECONDS / this.pollSeconds));
    const from = clock.after(this.session.noticeSeconds);
    for (const { oid, inputs } of layout.buttonGroups) {
      const isHigh = (input: InputObject): boolean => tripped.includes(input) === (input.trippedLevel === 1);
      const levels = inputs.reduce((byte, input, bit) => byte | (Number(isHigh(input)) << bit), 0);
      channel.send(['buttons_query', oid, from, clock.ticks(this.pollSeconds), repeatPolls, levels]);
      this.handled.set(oid, 0);
    }
    if (layout.inputs.length > 0) yield* this.session.reach(from);
  }

  /** Ignores reports until the next `start`. */
  stop(): void {
    this.handled.clear();
    this.rereading.cancel();
  }

  update(): void {
    this.rereading.run();
  }

  /** Those of `inputs` that are tripped this instant, with no debouncing. */
  *readPins(inputs: readonly InputObject[]): Task<InputObject[]> {
    const replies = yield* this.session.channel.askAll(inputs.map(({ oid }) => ['endstop_query_state', oid]));
    return inputs.filter(({ trippedLevel }, index) => replies[index].fields.pin_value === trippedLevel);
  }

  onReport({ fields, data = new Uint8Array() }: Message): void {
    const group = this.session.layout.buttonGroups.find(({ oid }) => oid === fields.oid);
    const handled = this.handled.get(fields.oid);
    if (!group || handled === undefined) return;
    const changes = data.subarray((handled - fields.ack_count) & 0xff);
    if (changes.length === 0) return;
    this.handled.set(group.oid, handled + changes.length);
    this.session.channel.send(['buttons_ack', group.oid, changes.length]);
    // A full report may lack the final state.
    if (data.length === REPORT_CAPACITY) this.rereading.start(this.settle());
    for (const levels of changes) {
      for (const [bit, input] of group.inputs.entries()) this.set(input, ((levels >> bit) & 1) === input.trippedLevel);
    }
  }

  /** Waits for switches to stop bouncing, and brings every line up to date without relying on a report. */
  *settle(): Task {
    const { inputs } = this.session.layout;
    yield* this.session.sleep(this.settleSeconds);
    const first = yield* this.readPins(inputs);
    yield* this.session.sleep(this.pollSeconds);
    const second = yield* this.readPins(inputs);
    for (const input of inputs) {
      if (first.includes(input) === second.includes(input)) this.set(input, first.includes(input));
    }
  }

  private set(input: InputObject, tripped: boolean): void {
    if (tripped === this.tripped.includes(input)) return;
    this.tripped = this.session.layout.inputs.filter((other) =>
      other === input ? tripped : this.tripped.includes(other),
    );
    if (tripped) this.onTrip(input);
  }
}
