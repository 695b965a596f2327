import type { SpindlePhase } from '../motion-source.js';
import type { Message } from '../wire/index.js';
import type { Session } from './session.js';
import { INDEX_POLL_SECONDS } from './timing.js';

const REPORT_SECONDS = 0.02;
/** The fit is over the pulses of this long, or over `MIN_PULSES` if those take longer. */
const FIT_SECONDS = 0.4;
const MIN_PULSES = 3;
/** The spindle counts as stopped when this many pulses in a row have failed to come. */
const MISSED_PULSES = 2;
const MAX_PULSE_SECONDS = 3;
/** Reports may be lost, or fall on the other edge, for this long. */
const GRACE_SECONDS = 0.15;

interface Pulse {
  readonly number: number;
  readonly tick: number;
}

/** Speed and phase of the spindle: a straight line through the latest index pulses. */
export class SpindleIndex {
  /** The pulses as timed by their falling edges, and by their rising edges. */
  private readonly byEdge: [Pulse[], Pulse[]] = [[], []];
  /**
   * A report times only the latest edge, which is mostly the one that ends the pulse. That edge is chosen once, so that
   * every pass of a thread starts from the same angle.
   */
  private edge: number | undefined;
  private readonly reportsByEdge = [0, 0];
  private line: { readonly last: Pulse; readonly ticksPerPulse: number } | undefined;
  private lastCount: number | undefined;
  private edges = 0;
  private edgeAt = -Infinity;
  private reportedAt = 0;

  constructor(
    private readonly session: Session,
    private readonly oid: number,
    private readonly pulsesPerTurn: number,
  ) {}

  get turnsPerSecond(): number {
    return this.line ? this.session.clock.frequency / (this.line.ticksPerPulse * this.pulsesPerTurn) : 0;
  }

  /** Needed after configuration and after each shutdown. */
  start(): void {
    const { channel, clock, noticeSeconds } = this.session;
    this.forget();
    this.lastCount = undefined;
    const from = clock.after(noticeSeconds);
    channel.send(['query_counter', this.oid, from, clock.ticks(INDEX_POLL_SECONDS), clock.ticks(REPORT_SECONDS)]);
  }

  phaseAt(tick: number): SpindlePhase {
    if (!this.line) return { turnsPerSecond: 0, secondsToIndex: 0 };
    const { turnsPerSecond } = this;
    const turns = (this.line.last.number + (tick - this.line.last.tick) / this.line.ticksPerPulse) / this.pulsesPerTurn;
    return { turnsPerSecond, secondsToIndex: (Math.ceil(turns) - turns) / turnsPerSecond };
  }

  onReport({ fields }: Message): void {
    const { clock } = this.session;
    const edge = fields.count & 1;
    const newEdges = (fields.count - (this.lastCount ?? fields.count)) >>> 0;
    this.edges = this.lastCount === undefined ? fields.count : this.edges + newEdges;
    this.lastCount = fields.count;
    this.reportedAt = clock.extend(fields.next_clock);
    if (newEdges > 0) {
      this.edgeAt = clock.extend(fields.count_clock);
      this.record(this.byEdge[edge], { number: Math.floor(this.edges / 2), tick: this.edgeAt });
    }
    if (this.hasStopped()) {
      this.forget();
      return;
    }
    this.reportsByEdge[edge]++;
    const isUsual = this.reportsByEdge[edge] >= this.reportsByEdge[1 - edge];
    if (isUsual && this.byEdge[edge].length >= MIN_PULSES) this.edge ??= edge;
    if (newEdges > 0 && edge === this.edge) this.fit(this.byEdge[edge]);
  }

  private hasStopped(): boolean {
    const { clock } = this.session;
    const patience = this.line ? MISSED_PULSES * this.line.ticksPerPulse : clock.ticks(MAX_PULSE_SECONDS);
    return this.reportedAt - this.edgeAt > patience + clock.ticks(GRACE_SECONDS);
  }

  private forget(): void {
    this.line = undefined;
    this.edgeAt = -Infinity;
    for (const pulses of this.byEdge) pulses.length = 0;
  }

  private record(pulses: Pulse[], pulse: Pulse): void {
    pulses.push(pulse);
    const oldest = pulse.tick - this.session.clock.ticks(FIT_SECONDS);
    while (pulses.length > MIN_PULSES && pulses[0].tick < oldest) pulses.shift();
  }

  /** Least squares, counted from the last pulse so that the sums stay small. */
  private fit(pulses: readonly Pulse[]): void {
    if (pulses.length < MIN_PULSES) return;
    const last = pulses[pulses.length - 1];
    const mean = (of: (number: number, tick: number) => number): number =>
      pulses.reduce((sum, { number, tick }) => sum + of(number - last.number, tick - last.tick), 0) / pulses.length;
    const meanNumber = mean((number) => number);
    const ticksPerPulse =
      mean((number, tick) => (number - meanNumber) * tick) / mean((number) => (number - meanNumber) ** 2);
    const tick = last.tick + mean((_, tick) => tick) - meanNumber * ticksPerPulse;
    this.line = { last: { number: last.number, tick }, ticksPerPulse };
  }
}
