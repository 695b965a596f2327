import type { PinLevel, VirtualBoardOptions } from './board-options.js';
import { chooseDictionary } from './dictionary.js';
import { Firmware } from './firmware/firmware.js';
import type { Pin } from './firmware/pin.js';
import { Scheduler, Timer } from './firmware/scheduler.js';
import { SerialLine } from './firmware/serial-line.js';

/** Keeps a time that was worked out from a tick from rounding to the tick before. */
const ROUNDING_TICKS = 1e-3;

/**
 * A board that speaks Klipper's protocol and forgives nothing that the firmware would not. It does no I/O and has no
 * clock of its own: hand it bytes, move its time on, and take what it has to say.
 */
export class VirtualBoard {
  private readonly scheduler: Scheduler;
  private readonly line: SerialLine;
  private readonly firmware: Firmware;
  private readonly ticksPerSecond: number;
  private advancedTo = 0;
  private isAdvancing = false;

  /** @throws Error for a dictionary that cannot be read, or an option that makes no sense. */
  constructor(options: VirtualBoardOptions = {}) {
    const { dictionary, compressed } = chooseDictionary(options);
    const frequency = dictionary.number('CLOCK_FREQ') ?? 0;
    const baudRate = dictionary.number('SERIAL_BAUD') ?? Infinity;
    this.ticksPerSecond = frequency * (1 + (options.clockDrift ?? 0));
    if (!(this.ticksPerSecond > 0 && baudRate > 0)) {
      throw new Error("A virtual board's clock frequency and baud rate must be above 0.");
    }
    this.scheduler = new Scheduler(frequency);
    this.line = new SerialLine(this.scheduler, {
      baudRate,
      receiveWindow: dictionary.number('RECEIVE_WINDOW') ?? Infinity,
    });
    this.firmware = new Firmware(this.scheduler, this.line, {
      dictionary,
      compressedDictionary: compressed,
      startClock: Math.round(options.startClock ?? 0),
      rebootTicks: Math.round((options.rebootSeconds ?? 0.02) * frequency),
      poolSize: options.poolSize ?? 1024,
      maxObjects: options.maxObjects ?? 255,
      maxStepRate: options.maxStepRate ?? Infinity,
      pwmPins: options.pwmPins,
    });
  }

  /** True time since it was made. Within a callback, the moment of that event. */
  get seconds(): number {
    return Math.max(this.advancedTo, this.scheduler.now / this.ticksPerSecond);
  }

  /** The firmware's tick counter, with its upper bits. */
  get clock(): number {
    return this.scheduler.clock;
  }

  /** Why it is shut down, in the firmware's words. */
  get shutdownReason(): string | undefined {
    return this.firmware.shutdownReason;
  }

  /** Bytes from the host, sent at the present time. Without a baud rate, their commands run before this returns. */
  receive(bytes: Uint8Array): void {
    this.line.receive(bytes);
  }

  /** The bytes that have reached the host since the last call. */
  takeOutput(): Uint8Array {
    return this.line.takeOutput();
  }

  /**
   * Runs everything that is due by then. An earlier time does nothing.
   * @throws RangeError for a time that is not finite.
   */
  advanceTo(seconds: number): void {
    if (!Number.isFinite(seconds)) throw new RangeError(`A virtual board cannot advance to ${seconds} seconds.`);
    if (seconds < this.advancedTo) return;
    this.isAdvancing = true;
    try {
      this.firmware.runUntil(Math.floor(seconds * this.ticksPerSecond + ROUNDING_TICKS));
    } finally {
      this.isAdvancing = false;
    }
    this.advancedTo = seconds;
  }

  /** Calls `action` at that time, in order with the board's own events. Returns a way to cancel it. */
  schedule(seconds: number, action: () => void): () => void {
    const timer = new Timer(() => action(), 'world');
    this.scheduler.set(timer, Math.max(this.scheduler.now, Math.ceil(seconds * this.ticksPerSecond - ROUNDING_TICKS)));
    return () => this.scheduler.cancel(timer);
  }

  /** Reboots, as after a dip in the supply: the configuration is gone and no pin is driven. */
  reset(): void {
    // From a callback, the pulse or command under way must end first, or it would go on after the reboot.
    if (this.isAdvancing) this.schedule(this.seconds, () => this.firmware.reboot());
    else this.firmware.reboot();
  }

  /** What the board puts out on a pin. */
  level(pin: string): PinLevel {
    return this.pin(pin).level;
  }

  /** Calls `listener` at each change of what the board puts out. It must not send or move time on. */
  watch(pin: string, listener: (level: PinLevel) => void): void {
    this.pin(pin).watch(listener);
  }

  /** Applies a level from outside. Undefined lets go, so that the pin reads 1 only with its pull-up. */
  drive(pin: string, level: 0 | 1 | undefined): void {
    this.pin(pin).apply(level);
  }

  private pin(name: string): Pin {
    const pin = this.firmware.pins.get(this.firmware.dictionary.enumeration('pin').get(name) ?? -1);
    if (!pin) throw new Error(`The virtual board has no pin ${name}. Use a pin that its dictionary lists.`);
    return pin;
  }
}
