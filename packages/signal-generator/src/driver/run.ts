import type { BoardAlarm, Watch } from '../board.js';
import type { Odometer } from '../motion/odometer.js';
import { AXES, type Pose } from '../motion/points.js';
import { Track } from '../motion/track.js';
import type { Point } from '../motion-source.js';
import type { Connection } from './connection.js';
import { Guard, REPORT_SECONDS } from './guard.js';
import type { MoveQueue } from './move-queue.js';
import type { Session } from './session.js';
import { StepStream } from './step-stream.js';
import { SAMPLE_SECONDS, SILENCE_SECONDS, SLICE_SAMPLES } from './timing.js';

/** The inputs are polled for this long before the first step, and after the last. */
const MARGIN_SECONDS = 0.002;
/** After the last slice the host releases the latch itself. This only has to outlast the board's watchdog. */
const LAST_DEADLINE_SECONDS = 2;

/** Long enough to look back over the lead, and over the silence that it takes to notice a lost link. */
export function createTrack(leadSeconds: number): Track {
  return new Track(Math.ceil((leadSeconds + 2 * SILENCE_SECONDS) / SAMPLE_SECONDS));
}

/** One motion from rest to rest, sampled a lead ahead of the board. */
export class Run {
  readonly guard: Guard;
  /** Set when the source broke off in motion, so that the steps end with no ramp. */
  endsAbruptly = false;
  /** When the last step is surely over. `Infinity` until the source has come to rest and all is sent. */
  endTick = Infinity;
  private readonly session: Session;
  private readonly steps: StepStream;
  private readonly ticksPerSample: number;
  private startTick = 0;
  private followed = 0;
  private isSampled = false;
  private stoppedTick = Infinity;

  constructor(
    private readonly connection: Connection,
    private readonly queue: MoveQueue<unknown>,
    private readonly odometer: Odometer,
    private readonly track: Track,
    watch: Watch,
  ) {
    this.session = connection.session;
    this.ticksPerSample = this.session.clock.frequency * SAMPLE_SECONDS;
    this.guard = new Guard(this.session, watch);
    track.restart(odometer.pose);
    this.steps = new StepStream(this.session, odometer, track);
  }

  /** Where the board has got to. With no word from it, this stops soon after its last report. */
  get pose(): Pose {
    const { clock } = this.session;
    const trusted = this.guard.confirmedTick + clock.ticks(2 * REPORT_SECONDS);
    return this.poseAt(Math.min(clock.now, trusted, this.stopTick));
  }

  /** The last place that the board itself has said it reached. */
  get confirmedPose(): Pose {
    return this.poseAt(this.guard.confirmedTick);
  }

  /** Arms the board. False, with nothing sent, if the source turns out to stay where it is. */
  start(): boolean {
    const { clock } = this.session;
    const margin = clock.ticks(MARGIN_SECONDS);
    const soonest = (): number => clock.after(this.session.noticeSeconds) + margin;
    this.startTick = soonest();
    this.queue.setClock(this.startTick / clock.frequency);
    this.takeSample();
    if (this.isSampled && this.track.isStill(this.track.last)) {
      if (this.queue.sample.state === 'done') {
        this.odometer.arrive(this.track.pose(this.track.last), this.odometer.counts);
      }
      return false;
    }
    // The first sample may have taken a long time to plan. A thread must then wait for the same angle of the spindle.
    const turnsPerSecond = this.connection.spindle?.turnsPerSecond;
    const period = turnsPerSecond ? clock.frequency / turnsPerSecond : 1;
    const late = soonest() - this.startTick;
    if (late > margin) this.startTick += Math.round(Math.ceil(late / period) * period);
    this.guard.confirmedTick = this.startTick - margin;
    this.guard.arm(this.startTick - margin, this.startTick);
    this.steps.start(this.startTick - margin);
    this.makeSlice();
    return true;
  }

  /** Sends steps up to one lead ahead. */
  fill(): void {
    const { clock, wiring, channel } = this.session;
    const { track } = this;
    while (this.endTick === Infinity && this.steps.send()) {
      if (this.isSampled) {
        this.endTick = Math.max(this.tickOf(track.last), this.steps.lastStepTick) + clock.ticks(MARGIN_SECONDS);
        return;
      }
      const horizon = Math.max(clock.after(wiring.leadSeconds), this.tickOf(2 * SLICE_SAMPLES));
      if (this.tickOf(track.last) >= horizon) return;
      // A board that confirms nothing has stopped or is lost, and the place where that happened must stay on the track.
      if (track.first > 0 && this.tickOf(track.first + SLICE_SAMPLES) > this.guard.confirmedTick) return;
      channel.link.flush();
      this.makeSlice();
    }
  }

  /** The board was shut down at this tick, or before it. */
  markStopped(tick: number): void {
    this.stoppedTick = Math.min(this.stoppedTick, tick);
  }

  /** False, with nothing recorded, if the board's counts are not those of the plan. */
  arrive(counts: readonly number[]): boolean {
    if (this.steps.counts.some((count, motor) => count !== counts[motor])) return false;
    this.odometer.arrive(this.track.pose(this.track.last), counts);
    return true;
  }

  /** Records a dead stop on these counts, and says whether the motors were turning at the time. */
  stopShort(counts: readonly number[]): BoardAlarm['position'] {
    const { track, odometer } = this;
    const steps = odometer.byAxis(counts);
    const sample = this.nearestSample(steps);
    const pose = track.pose(sample);
    const wasStill = [0, 1].every((next) => track.isStill(track.clamp(Math.floor(sample) + next)));
    const hadNotBegun = this.stopTick <= this.startTick;
    if ((wasStill || hadNotBegun) && distance(odometer.stepsAt(pose), steps) === 0) {
      odometer.arrive(pose, counts);
      return 'exact';
    }
    odometer.stopShort(pose, counts);
    return 'may-have-slipped';
  }

  /** The tool's place at that tick, to the step. Ask before the stop is recorded. */
  positionAt(tick: number): Point {
    const pose = this.poseAt(tick);
    return this.odometer.positionOn(this.odometer.stepsAt(pose), pose);
  }

  private get stopTick(): number {
    return Math.min(this.stoppedTick, this.guard.fired?.tick ?? Infinity);
  }

  private makeSlice(): void {
    const { track } = this;
    for (const end = this.followed + SLICE_SAMPLES; this.followed < end; this.followed++) {
      if (this.followed === track.last && !this.isSampled) this.takeSample();
      if (this.followed === track.last) break;
      this.steps.follow(this.tickOf(this.followed), this.tickOf(this.followed + 1));
    }
    const end = this.tickOf(track.last);
    this.steps.endSlice(end, this.isSampled ? end + this.session.clock.ticks(LAST_DEADLINE_SECONDS) : end);
  }

  private takeSample(): void {
    const { queue, track } = this;
    const advanced = queue.advance(SAMPLE_SECONDS, this.connection.spindle?.phaseAt(this.tickOf(track.last)));
    track.add(queue.sample);
    this.isSampled = !advanced || queue.sample.state !== 'moving';
    this.endsAbruptly = !advanced && queue.sample.speed > 0;
    if (this.steps.canFollow()) return;
    track.dropLast();
    queue.abandon("The motion jumps, or is far faster than an axis's top speed in the wiring.");
    this.isSampled = true;
    this.endsAbruptly = !track.isStill(track.last);
  }

  /** The report of a stop may be late, so the counts decide where on the track it was. */
  private nearestSample(steps: Point): number {
    const { track, odometer } = this;
    const latest = this.sampleAt(this.stopTick);
    const earliest = Math.floor(this.sampleAt(this.guard.confirmedTick));
    const missBy = (sample: number): number => distance(odometer.stepsAt(track.pose(sample)), steps);
    let best = latest;
    for (let sample = Math.floor(latest); sample >= earliest; sample--) {
      if (missBy(sample) < missBy(best)) best = sample;
    }
    return best;
  }

  private tickOf(sample: number): number {
    return this.startTick + Math.round(sample * this.ticksPerSample);
  }

  private sampleAt(tick: number): number {
    return this.track.clamp((tick - this.startTick) / this.ticksPerSample);
  }

  private poseAt(tick: number): Pose {
    return this.track.pose(this.sampleAt(tick));
  }
}

function distance(from: Point, to: Point): number {
  return Math.hypot(...AXES.map((axis) => to[axis] - from[axis]));
}
