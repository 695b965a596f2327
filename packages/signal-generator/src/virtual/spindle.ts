import type { ResolvedWiring } from '../pins.js';
import type { VirtualBoard } from './board.js';

/** How much of a turn an index pulse covers, unless that would be more than half the way to the next. */
const PULSE_TURNS = 0.1;

/** A spindle that changes speed at once. Its index pin falls at each whole turn, and evenly between for more pulses. */
export class Spindle {
  private turnsPerSecond = 0;
  private turnsAtChange = 0;
  private changedAt = 0;
  private edges = 0;
  private cancelNextEdge: (() => void) | undefined = undefined;

  constructor(
    private readonly board: VirtualBoard,
    private readonly index: ResolvedWiring['spindleIndex'],
  ) {
    if (index) board.drive(index.pin, 0);
  }

  get turns(): number {
    return this.turnsAtChange + (this.board.seconds - this.changedAt) * this.turnsPerSecond;
  }

  get turnsPerMinute(): number {
    return this.turnsPerSecond * 60;
  }

  set turnsPerMinute(speed: number) {
    this.turnsAtChange = this.turns;
    this.changedAt = this.board.seconds;
    this.turnsPerSecond = speed / 60;
    this.cancelNextEdge?.();
    this.scheduleNextEdge();
  }

  private scheduleNextEdge(): void {
    if (!this.index || this.turnsPerSecond <= 0) return;
    const { pin, pulsesPerTurn } = this.index;
    const rises = this.edges % 2 === 0;
    const fallsAt = (Math.floor(this.edges / 2) + 1) / pulsesPerTurn;
    const turns = rises ? fallsAt - Math.min(PULSE_TURNS, 0.5 / pulsesPerTurn) : fallsAt;
    const seconds = this.changedAt + (turns - this.turnsAtChange) / this.turnsPerSecond;
    this.cancelNextEdge = this.board.schedule(seconds, () => {
      this.edges++;
      this.board.drive(pin, rises ? 1 : 0);
      this.scheduleNextEdge();
    });
  }
}
