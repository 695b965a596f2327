import type { Board, BoardAlarm, BoardCommand, BoardStatus, Watch } from './board.js';
import type { Axis, Point } from './motion-source.js';
import { checkMove, type PointAxisLimits, type PointMove, PointToPoint } from './point-to-point.js';
import { Simulation } from './simulation.js';
import type { VirtualMachine } from './virtual/machine.js';
import type { VirtualMachineOptions } from './virtual/machine-options.js';
import type { AxisWiring, Wiring } from './wiring.js';

const POLL_SECONDS = 0.01;
const LEASE_POLL_MILLISECONDS = 100;

/** A wiring whose axes also say how fast they may speed up. */
export interface RampedWiring extends Wiring {
  readonly axes: Readonly<Partial<Record<Axis, AxisWiring & PointAxisLimits>>>;
}

/** How to make a move. */
export interface MoveOptions {
  /** Along the path, in units a second. By default, as fast as the axes allow. */
  readonly speed?: number | undefined;
  /** Limit inputs that do not stop this move, so that it can leave them. */
  readonly ignore?: readonly number[] | undefined;
}

/** A move that ends at a switch. */
export interface SeekOptions extends MoveOptions {
  readonly input: number;
  /** The state that ends it. Default `tripped`. */
  readonly state?: 'tripped' | 'normal' | undefined;
}

/** For a {@link SignalGenerator} on a board of your own. */
export interface SignalGeneratorOptions {
  /** For a board on simulated time: lets that many seconds pass. */
  readonly passTime?: ((seconds: number) => void) | undefined;
}

/** What a call throws while the board has an alarm. */
export class AlarmError extends Error {
  override readonly name = 'AlarmError';

  constructor(readonly alarm: BoardAlarm) {
    super(alarm.message);
  }
}

/**
 * Moves axes, reads switches and sets outputs, with a promise for each. Calls take their turn in the order in which they
 * were made. When one fails or is stopped, those that wait behind it fail too, so nothing runs from the wrong place.
 */
export class SignalGenerator {
  private commandsSent = 0;
  private tag = 0;
  /** Settles when every call made so far has. */
  private turn: Promise<unknown> = Promise.resolve();
  private calls = 0;
  /** Calls with a number up to `last` fail with `reason`. */
  private cancelled: { readonly last: number; readonly reason: unknown } = { last: 0, reason: undefined };
  private readonly leaseTimer: ReturnType<typeof setInterval> | undefined;
  private readonly passTime: SignalGeneratorOptions['passTime'];

  /** Use `openSignalGenerator` or `SignalGenerator.virtual`, unless you bring a board of your own. */
  constructor(
    private readonly board: Board<PointMove>,
    private readonly wiring: RampedWiring,
    options: SignalGeneratorOptions = {},
  ) {
    this.passTime = options.passTime;
    this.commandsSent = board.poll().commandsTaken;
    if (!this.passTime) this.leaseTimer = setInterval(() => board.poll(), LEASE_POLL_MILLISECONDS);
  }

  /**
   * One on a virtual machine, whose time passes only while a call waits, and as fast as it can.
   * @throws Error if the wiring cannot work.
   */
  static virtual(
    wiring: RampedWiring,
    machine?: VirtualMachineOptions,
  ): SignalGenerator & { readonly machine: VirtualMachine } {
    const simulation = new Simulation({ wiring, source: new PointToPoint(wiring.axes), machine });
    const { failure } = simulation.board.poll();
    if (failure !== undefined) throw new Error(failure);
    const generator = new SignalGenerator(simulation.board, wiring, {
      passTime: (seconds) => simulation.advance(seconds),
    });
    return Object.assign(generator, { machine: simulation.machine });
  }

  /** What the board has done so far. */
  get status(): BoardStatus {
    return this.board.poll();
  }

  /** Where the axes are. It starts at 0. */
  get position(): Point {
    return this.status.position;
  }

  /** @throws RangeError for an input that is not wired. */
  isTripped(input: number): boolean {
    this.requireLine('inputs', input);
    return this.status.inputs.includes(input);
  }

  /** Moves in a straight line, and settles on arrival. An axis that is left out stays where it is. */
  async moveTo(to: Partial<Point>, options: MoveOptions = {}): Promise<void> {
    await this.inTurn(() => this.move(to, options));
  }

  /** The same, by a distance. */
  async moveBy(distance: Partial<Point>, options: MoveOptions = {}): Promise<void> {
    await this.inTurn(() => {
      const from = this.position;
      const to = Object.entries(distance).map(([axis, by = 0]) => [axis, from[axis as Axis] + by]);
      return this.move(Object.fromEntries(to), options);
    });
  }

  /**
   * Moves toward `to` until an input changes, as for homing or probing, and gives the position at that moment.
   * The motors stop there with no ramp, so go slowly. It fails if it arrives with no contact.
   */
  seek(to: Partial<Point>, options: SeekOptions): Promise<Point> {
    const { input, state = 'tripped' } = options;
    return this.inTurn(async () => {
      this.requireLine('inputs', input);
      const { contact } = await this.move(to, options, { stopOn: { input, state } });
      if (contact) return contact;
      throw new Error(`The move ended before input ${input} became ${state}. Check the switch, or seek further.`);
    });
  }

  /** Calls the present position this. Nothing moves. */
  async setPosition(position: Partial<Point>): Promise<void> {
    await this.inTurn(() => {
      checkMove({ to: position }, this.wiring.axes);
      return this.carryOut({ kind: 'set-position', position: { ...this.position, ...position } });
    });
  }

  /** Settles once the board has switched it. */
  async setOutput(line: number, on: boolean): Promise<void> {
    await this.inTurn(() => {
      this.requireLine('outputs', line);
      return this.carryOut({ kind: 'outputs', changes: { [line]: on } });
    });
  }

  /** Sets the analog line for that many turns a minute; `null` is 0 V. */
  async setSpindleSpeed(speed: number | null): Promise<void> {
    await this.inTurn(() => {
      if (!this.wiring.analogSpindle) throw new RangeError('There is no analog line. Add analogSpindle to the wiring.');
      return this.carryOut({ kind: 'spindle-speed', speed });
    });
  }

  /** Waits for that many seconds of the machine's time. */
  async wait(seconds: number): Promise<void> {
    await this.inTurn((call) => {
      if (!(seconds >= 0)) throw new RangeError(`It cannot wait for ${seconds} seconds.`);
      const end = this.status.seconds + seconds;
      return this.until((status) => status.seconds >= end || call <= this.cancelled.last);
    });
  }

  /** Goes on after a feed hold input has stopped a move and been released. */
  resume(): void {
    this.send({ kind: 'resume' });
  }

  /** Brakes now, and settles at rest. The call under way and those behind it fail. Outputs stay as they are. */
  async stop(): Promise<void> {
    this.cancelAll(new Error('The move was stopped.'));
    this.send({ kind: 'discard' });
    await this.inTurn(() => this.until(({ motion }) => motion !== 'busy'));
  }

  /** Fails while a safety input is tripped or the link is lost. */
  async clearAlarm(): Promise<void> {
    await this.inTurn(() => this.carryOut({ kind: 'clear-alarm' }));
  }

  /** Brakes, switches every output off and lets go of the port. */
  async close(): Promise<void> {
    this.cancelAll(new Error('The signal generator was closed.'));
    await this.board.close();
    clearInterval(this.leaseTimer);
  }

  private inTurn<Result>(action: (call: number) => Promise<Result>): Promise<Result> {
    const call = ++this.calls;
    const requireNotCancelled = (): void => {
      if (call <= this.cancelled.last) throw this.cancelled.reason;
    };
    const result = this.turn.then(async () => {
      requireNotCancelled();
      try {
        return await action(call).finally(requireNotCancelled);
      } catch (error) {
        if (call > this.cancelled.last) this.cancelAll(error);
        throw error;
      }
    });
    this.turn = result.catch(() => {});
    return result;
  }

  private cancelAll(reason: unknown): void {
    this.cancelled = { last: this.calls, reason };
  }

  private move(to: Partial<Point>, { speed, ignore = [] }: MoveOptions, watch: Watch = {}): Promise<BoardStatus> {
    const move = { to, speed };
    checkMove(move, this.wiring.axes);
    this.send({ kind: 'watch', watch: { ...watch, ignore } });
    return this.carryOut({
      kind: 'queue',
      entries: [{ kind: 'move', move, tag: ++this.tag }, { kind: 'rest' }],
    }).finally(() => this.send({ kind: 'watch', watch: {} }));
  }

  private carryOut(command: BoardCommand<PointMove>): Promise<BoardStatus> {
    this.send(command);
    return this.until(({ motion }) => motion === 'idle');
  }

  private send(command: BoardCommand<PointMove>): void {
    this.board.send(command);
    this.commandsSent++;
  }

  private async until(holds: (status: BoardStatus) => boolean): Promise<BoardStatus> {
    for (;;) {
      const { status } = this;
      if (status.connection !== 'ready') throw new Error(status.failure ?? 'The signal generator is closed.');
      if (status.commandsTaken === this.commandsSent) {
        if (status.alarm) throw new AlarmError(status.alarm);
        if (holds(status)) return status;
      }
      // A held machine waits for its operator, who needs the event loop even on simulated time.
      const waitsInEarnest = !this.passTime || status.motion === 'held';
      await (waitsInEarnest && new Promise((resolve) => setTimeout(resolve, POLL_SECONDS * 1000)));
      this.passTime?.(POLL_SECONDS);
    }
  }

  private requireLine(kind: 'inputs' | 'outputs', line: number): void {
    if (!this.wiring[kind]?.[line]) throw new RangeError(`There is no line ${line} among the ${kind} of the wiring.`);
  }
}
