import type { Watch } from '../board.js';
import { Odometer } from '../motion/odometer.js';
import type { Pose } from '../motion/points.js';
import type { Track } from '../motion/track.js';
import type { Point } from '../motion-source.js';
import type { ResolvedWiring } from '../pins.js';
import type { Message } from '../wire/index.js';
import { CAUSES, type Cause, refused, type Trust, tripped } from './alarms.js';
import type { Connection } from './connection.js';
import { REASONS, raisesAlarm } from './guard.js';
import type { MoveQueue } from './move-queue.js';
import { createTrack, Run } from './run.js';
import type { Task } from './task.js';

export type Outcome =
  | { readonly kind: 'rest'; readonly trust: Trust }
  | { readonly kind: 'contact'; readonly at: Point }
  /** The stop is not recorded yet: shut the board down, then call `recordStop`. */
  | { readonly kind: 'fault'; readonly cause: Cause };

/** Drives the motors, one run at a time, and knows where they are. */
export class Axes {
  readonly odometer: Odometer;
  private readonly track: Track;
  private run: Run | undefined;

  constructor(
    wiring: ResolvedWiring,
    private readonly queue: MoveQueue<unknown>,
  ) {
    this.odometer = new Odometer(wiring.axes);
    this.track = createTrack(wiring.leadSeconds);
  }

  get isMoving(): boolean {
    return this.run !== undefined;
  }

  /** Whether it only has to keep the steps coming. */
  get isStreaming(): boolean {
    return this.run?.endTick === Infinity && !this.run.guard.fired;
  }

  get place(): { readonly pose: Pose; readonly steps: Point } {
    const { run, odometer } = this;
    if (!run) return odometer;
    const { pose } = run;
    return { pose, steps: odometer.stepsAt(pose) };
  }

  /** Runs the queue's moves until they come to rest or something stops them. */
  *drive(connection: Connection, watch: Watch): Task<Outcome> {
    const obstacle = yield* this.checkInputs(connection, watch);
    if (obstacle) return obstacle;
    const run = new Run(connection, this.queue, this.odometer, this.track, watch);
    if (!this.queue.mayMove || !run.start()) return { kind: 'rest', trust: 'exact' };
    this.run = run;
    connection.setMoving(true);
    const { guard } = run;
    const { session } = connection;
    while (!guard.fired && session.clock.now < run.endTick) {
      run.fill();
      yield;
    }
    if (!guard.fired) yield* session.reach(run.endTick);
    const isFault = guard.fired !== undefined && guard.fired.reason !== REASONS.contact;
    const reason = guard.fired && isFault ? guard.fired.reason : yield* guard.release();
    if (reason === REASONS.contact) return yield* this.recordContact(connection, run);
    if (reason === REASONS.arrived) return yield* this.recordArrival(connection, run);
    const input = session.layout.inputs.find(({ line }) => line === reason);
    return { kind: 'fault', cause: input ? tripped(input) : CAUSES.stalled };
  }

  onLatchReport(report: Message): void {
    this.run?.guard.onReport(report);
  }

  /** The motors go no further than this tick. */
  markStopped(tick: number): void {
    this.run?.markStopped(tick);
  }

  /** Takes the firmware's counts after a shutdown. */
  recordStop(boardCounts: readonly number[]): Trust {
    const { run, odometer } = this;
    const counts = odometer.fromBoard(boardCounts);
    this.run = undefined;
    if (run) return run.stopShort(counts);
    if (counts.every((count, motor) => count === odometer.counts[motor])) return 'exact';
    odometer.stopShort(odometer.pose, counts);
    return 'may-have-slipped';
  }

  /** With the board gone, falls back to the last place that it confirmed. */
  recordLoss(): Trust {
    if (!this.run) return 'exact';
    this.odometer.guess(this.run.confirmedPose);
    this.run = undefined;
    return 'lost';
  }

  /** The board would stop for these too, but only after a step or two. */
  private *checkInputs({ inputs, session }: Connection, watch: Watch): Task<Outcome | undefined> {
    const blocking = inputs.tripped.find((input) => raisesAlarm(input, watch));
    if (blocking) return { kind: 'fault', cause: tripped(blocking) };
    if (!watch.stopOn) return undefined;
    const { input, state } = watch.stopOn;
    const watched = session.layout.inputs.filter(({ line }) => line === input);
    if (watched.length === 0) {
      return {
        kind: 'fault',
        cause: refused(`Input ${input} cannot be watched, since it is not wired. Add it to the inputs.`),
      };
    }
    const found = yield* inputs.readPins(watched);
    if (found.length > 0 !== (state === 'tripped')) return undefined;
    yield* inputs.settle();
    return { kind: 'contact', at: this.odometer.pose.position };
  }

  private *recordArrival(connection: Connection, run: Run): Task<Outcome> {
    const counts = this.odometer.fromBoard(yield* connection.session.readCounts());
    if (!run.arrive(counts)) return { kind: 'fault', cause: CAUSES.miscounted };
    this.run = undefined;
    connection.setMoving(false);
    return { kind: 'rest', trust: run.endsAbruptly ? 'may-have-slipped' : 'exact' };
  }

  private *recordContact(connection: Connection, run: Run): Task<Outcome> {
    const at = run.positionAt(yield* run.guard.readContactTick());
    this.recordStop(yield* connection.session.readCounts());
    connection.setMoving(false);
    // A home switch that is also a limit must be known to be tripped before the watch ends, or it would be news then.
    yield* connection.inputs.settle();
    return { kind: 'contact', at };
  }
}
