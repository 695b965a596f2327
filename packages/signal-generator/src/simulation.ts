import type { Board } from './board.js';
import type { MotionSource } from './motion-source.js';
import { Sender } from './sender.js';
import { VirtualMachine } from './virtual/machine.js';
import type { VirtualMachineOptions } from './virtual/machine-options.js';
import type { Wiring } from './wiring.js';

/** Questions and answers take no time on a link with no baud rate, so a long exchange is cut to let time pass. */
const MAX_EXCHANGES_AT_ONCE = 100;

/** What a `Simulation` is made of. */
export interface SimulationOptions<Move> {
  readonly wiring: Wiring;
  readonly source: MotionSource<Move>;
  /** The table, its switches and the chip. */
  readonly machine?: VirtualMachineOptions | undefined;
}

/** The sender and a virtual machine, joined by the real bytes, on a clock that moves only when it is told to. */
export class Simulation<Move> {
  /** Its `close` lets the time pass that it needs. */
  readonly board: Board<Move>;
  readonly machine: VirtualMachine;
  private readonly sender: Sender<Move>;
  /** Whether the sender has been given a command, or has written bytes, since its last update. */
  private hasNews = true;

  /**
   * Connects, which takes a moment of the machine's time. The board is then `ready`, or `failed` with the reason.
   * @throws Error for a wiring whose pins cannot be resolved, or a machine that does not fit it.
   */
  constructor({ wiring, source, machine: machineOptions }: SimulationOptions<Move>) {
    const machine = new VirtualMachine(wiring, machineOptions);
    const write = (bytes: Uint8Array): void => {
      this.hasNews = true;
      machine.receive(bytes);
    };
    const sender = new Sender({ wiring, source, transport: { write, now: () => machine.seconds } });
    this.machine = machine;
    this.sender = sender;
    this.board = {
      send: (command) => {
        this.hasNews = true;
        sender.send(command);
      },
      poll: () => sender.poll(),
      close: () => {
        const closed = sender.close();
        while (sender.status.connection !== 'closed') this.advance(sender.patienceSeconds);
        return closed;
      },
    };
    while (sender.status.connection === 'connecting') this.advance(sender.patienceSeconds);
  }

  /**
   * Lets that much time pass. It keeps the lease, as a program that polls the board would.
   * @throws RangeError for a time that is negative or not finite.
   */
  advance(seconds: number): void {
    this.run(seconds, true);
  }

  /** The same, as if the program had hung: the sender goes on, and its lease runs out. */
  hang(seconds: number): void {
    this.run(seconds, false);
  }

  /** The same, as if the sender had no processor time or had been killed: only the board goes on. */
  stall(seconds: number): void {
    this.machine.advanceTo(this.timeAfter(seconds));
    this.hasNews = true;
  }

  private run(seconds: number, keepsLease: boolean): void {
    const { machine, sender } = this;
    const end = this.timeAfter(seconds);
    if (this.hasNews) this.exchange(keepsLease);
    while (machine.seconds < end) {
      machine.advanceTo(Math.min(end, machine.seconds + sender.patienceSeconds));
      this.exchange(keepsLease);
    }
  }

  private timeAfter(seconds: number): number {
    if (!(seconds >= 0 && seconds < Infinity)) {
      throw new RangeError(`A simulation cannot go on for ${seconds} seconds.`);
    }
    return this.machine.seconds + seconds;
  }

  private exchange(keepsLease: boolean): void {
    const { machine, sender } = this;
    if (keepsLease) sender.renewLease();
    for (let round = 0; round < MAX_EXCHANGES_AT_ONCE; round++) {
      this.hasNews = false;
      sender.receive(machine.takeOutput());
      sender.update();
      if (!this.hasNews) return;
    }
  }
}
