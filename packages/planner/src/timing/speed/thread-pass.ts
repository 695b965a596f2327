import type { ThreadCell } from './cell.js';

/** The spindle at an instant. */
export interface Rotation {
  readonly turnsPerSecond: number;
  /** Whole at the index. */
  readonly turns: number;
}

/** How often the tool's speed is set again while it follows the spindle, in seconds. */
const STEP = 0.001;
/** The time in which a small error of the groove falls to a third. */
const SETTLING_SECONDS = 0.02;
/** A start that was missed by less than this part of a turn was not missed. */
const SAME_PHASE = 1e-6;

/** Throws unless the axes can hold the lead at this speed of the spindle. */
export function checkThread(cell: ThreadCell, turnsPerSecond: number): void {
  const rpm = (rate: number): string => `${Math.floor(rate * 60 + 1e-6)} rpm`;
  if (!(turnsPerSecond > 0)) throw new Error('The spindle is not turning, so no thread can be cut. Start it first.');
  const fastest = cell.maxSpeed / cell.pitch;
  const roomy = Math.sqrt(cell.acceleration * cell.span.length) / cell.pitch;
  if (turnsPerSecond <= Math.min(fastest, roomy) * (1 + 1e-9)) return;
  const reason = fastest <= roomy ? 'Z cannot keep up with it' : 'the pass ends before Z is up to speed';
  const remedy = `Run it at ${rpm(Math.min(fastest, roomy))} or less.`;
  throw new Error(`At ${rpm(turnsPerSecond)} the spindle is too fast for this thread: ${reason}. ${remedy}`);
}

/**
 * How long the tool must stand before it starts. A ramp to the speed v ends v²/2a behind a tool that had that speed all
 * along, so it starts when the groove is that far short of the start. Every pass then lands in the same groove, at any
 * speed of the spindle.
 */
export function secondsToStart(cell: ThreadCell, { turnsPerSecond, turns }: Rotation): number {
  const lag = (cell.pitch * turnsPerSecond) ** 2 / (2 * cell.acceleration);
  const turnsToGo = -(lag + cell.indexOffset) / cell.pitch - turns;
  return Math.max(0, turnsToGo - Math.floor(turnsToGo + SAME_PHASE)) / turnsPerSecond;
}

/** The spindle as commanded, taken to have passed its index at time 0. */
export function commandedRotation({ turnsPerSecond }: ThreadCell, seconds: number): Rotation {
  return { turnsPerSecond, turns: turnsPerSecond * seconds };
}

/** The wait and the pass at the commanded speed. Where that is a fault, the time of the quickest pass. */
export function threadSeconds(cell: ThreadCell, startSeconds: number): number {
  const { acceleration, span, turnsPerSecond } = cell;
  const fastest = Math.min(cell.maxSpeed, Math.sqrt(acceleration * span.length));
  if (!(turnsPerSecond > 0)) return span.length / fastest + fastest / acceleration;
  const speed = Math.min(fastest, cell.pitch * turnsPerSecond);
  return secondsToStart(cell, commandedRotation(cell, startSeconds)) + span.length / speed + speed / acceleration;
}

/** A pass under way: it ramps up, follows the spindle within the axes' limits, and brakes to its end. */
export class ThreadPass {
  offset = 0;
  speed = 0;
  private stage: 'ramp' | 'follow' | 'brake' | 'done' = 'ramp';

  constructor(
    private readonly cell: ThreadCell,
    private turnsPerSecond: number,
  ) {}

  get isDone(): boolean {
    return this.stage === 'done';
  }

  /** Returns the time that it took. Without a measurement the spindle is taken to keep its speed. */
  advance(seconds: number, measured: Rotation | undefined): number {
    if (measured) this.turnsPerSecond = measured.turnsPerSecond;
    let left = seconds;
    while (left > 0 && this.stage !== 'done') {
      if (this.stage === 'ramp') left -= this.ramp(left);
      else if (this.stage === 'brake') left -= this.brake(left);
      else if (!measured) left -= this.accelerate(0, left);
      else left -= this.follow(Math.min(left, STEP), measured.turns + this.turnsPerSecond * (seconds - left));
    }
    return seconds - left;
  }

  private ramp(seconds: number): number {
    const { acceleration, maxSpeed, pitch } = this.cell;
    const needed = Math.max(0, Math.min(maxSpeed, pitch * this.turnsPerSecond) - this.speed) / acceleration;
    if (needed <= seconds) this.stage = 'follow';
    return this.accelerate(acceleration, Math.min(needed, seconds));
  }

  private follow(seconds: number, turns: number): number {
    const { acceleration, maxSpeed, pitch, indexOffset } = this.cell;
    const turnsBehind = turns - (this.offset - indexOffset) / pitch;
    const error = (turnsBehind - Math.round(turnsBehind)) * pitch;
    // The root keeps a large error from being closed faster than half the acceleration can stop closing it.
    const closing = Math.min(Math.abs(error) / SETTLING_SECONDS, Math.sqrt(acceleration * Math.abs(error)));
    const wanted = Math.max(0, Math.min(maxSpeed, pitch * this.turnsPerSecond + Math.sign(error) * closing));
    return this.accelerate(Math.max(-acceleration, Math.min(acceleration, (wanted - this.speed) / seconds)), seconds);
  }

  /** Goes on for that time, or until it has to brake. */
  private accelerate(rate: number, seconds: number): number {
    const { acceleration, span } = this.cell;
    const { speed } = this;
    // Each unit travelled takes 1 from the room to spare, and rate / acceleration more by the longer stop.
    const spare = Math.max(0, span.length - this.offset - (speed * speed) / (2 * acceleration));
    const travel = (speed + (rate * seconds) / 2) * seconds;
    if (travel * (1 + rate / acceleration) <= spare) {
      this.offset += travel;
      this.speed = Math.max(0, speed + rate * seconds);
      return seconds;
    }
    const toBrake = spare / (1 + rate / acceleration);
    this.offset += toBrake;
    this.speed = Math.sqrt(Math.max(0, speed * speed + 2 * rate * toBrake));
    this.stage = 'brake';
    return toBrake > 0 ? Math.min(seconds, (2 * toBrake) / (speed + this.speed)) : 0;
  }

  private brake(seconds: number): number {
    const { acceleration, span } = this.cell;
    const needed = this.speed / acceleration;
    if (needed <= seconds) this.stage = 'done';
    this.speed = Math.max(0, needed - seconds) * acceleration;
    this.offset = span.length - (this.speed * this.speed) / (2 * acceleration);
    return Math.min(needed, seconds);
  }
}
