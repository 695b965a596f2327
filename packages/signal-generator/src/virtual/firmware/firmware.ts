import {
  COMMANDS,
  type CommandName,
  type Dictionary,
  type FieldValue,
  MAX_INTEGER_BYTES,
  MAX_PAYLOAD_BYTES,
  type MessageFormat,
  PayloadReader,
  RESPONSES,
  type ResponseName,
} from '../../wire/index.js';
import { type Chip, type InputSetup, MovePool } from './chip.js';
import { ALWAYS_OBEYED, HANDLERS, type Handler } from './commands.js';
import { ObjectTable } from './objects.js';
import { Pin } from './pin.js';
import { Processor } from './processor.js';
import { type Scheduler, Timer } from './scheduler.js';
import type { SerialLine } from './serial-line.js';
import { Session } from './session.js';
import { Shutdown, type ShutdownText } from './shutdown.js';

const STATS_SECONDS = 5;
/** `pull_up=-1`, as a byte. */
const PULL_DOWN = 0xff;
/** What a block has room for, after the id, the offset and the length. */
const MAX_IDENTIFY_BYTES = MAX_PAYLOAD_BYTES - MAX_INTEGER_BYTES - 2;

export interface FirmwareSetup {
  readonly dictionary: Dictionary;
  readonly compressedDictionary: Uint8Array;
  readonly startClock: number;
  readonly rebootTicks: number;
  readonly poolSize: number;
  readonly maxObjects: number;
  readonly maxStepRate: number;
  readonly pwmPins: readonly string[] | undefined;
}

interface Command {
  readonly format: MessageFormat;
  readonly run: Handler;
  readonly isAlwaysObeyed: boolean;
}

/** Runs the host's commands, and turns every error into a shutdown. */
export class Firmware implements Chip {
  readonly dictionary: Dictionary;
  readonly isAvr: boolean;
  readonly processor: Processor;
  readonly pool = new MovePool();
  readonly pins = new Map<number, Pin>();
  objects: ObjectTable;
  shutdownReason: ShutdownText | undefined = undefined;

  private readonly session: Session;
  private readonly commands = new Map<number, Command>();
  private readonly reader = new PayloadReader();
  private readonly values: number[] = [];
  private readonly bootTimer = new Timer(() => this.start());
  private readonly statsTimer = new Timer(() => {
    this.send('stats', 0, 0, 0);
    this.scheduleStats();
  }, 'world');

  constructor(
    readonly scheduler: Scheduler,
    line: SerialLine,
    private readonly setup: FirmwareSetup,
  ) {
    this.dictionary = setup.dictionary;
    this.isAvr = /^(atmega|at90usb)/.test(this.dictionary.text('MCU') ?? '');
    this.objects = new ObjectTable(setup.maxObjects);
    this.processor = new Processor(scheduler, this.isAvr, setup.maxStepRate);
    this.session = new Session(scheduler, line, (bytes, start, end) => this.runPayload(bytes, start, end));
    for (const id of this.dictionary.enumeration('pin').values()) this.pins.set(id, new Pin());
    for (const name of Object.keys(COMMANDS) as CommandName[]) {
      const format = this.dictionary.find(COMMANDS[name]);
      if (format) this.commands.set(format.id, { format, run: HANDLERS[name], isAlwaysObeyed: name in ALWAYS_OBEYED });
    }
    this.start();
  }

  runUntil(time: number): void {
    for (;;) {
      try {
        this.scheduler.runUntil(time);
        return;
      } catch (error) {
        this.shutDownFor(error);
      }
    }
  }

  send(name: ResponseName, ...values: readonly FieldValue[]): void {
    const format = this.dictionary.find(RESPONSES[name]);
    if (format) this.session.send(format, values);
  }

  outputPin(id: number): Pin {
    return this.pin(id, 'Not an output pin');
  }

  pwmPin(id: number): Pin {
    const name = this.dictionary.symbol('pin', id) ?? '';
    if (this.setup.pwmPins?.includes(name) === false) throw new Shutdown('Not a valid PWM pin');
    return this.pin(id, 'Not a valid PWM pin');
  }

  input(id: number, pull: number): InputSetup {
    if (this.isAvr && pull === PULL_DOWN) throw new Shutdown('Not a valid input pin');
    return { pin: this.pin(id, 'Not a valid input pin'), pull };
  }

  identify(offset: number, count: number): void {
    const end = offset + Math.min(count, MAX_IDENTIFY_BYTES);
    this.send('identify_response', offset, this.setup.compressedDictionary.subarray(offset, end));
  }

  finalize(crc: number): void {
    this.objects.finalize(crc);
    this.pool.size = this.setup.poolSize;
  }

  clearShutdown(): void {
    if (!this.shutdownReason) throw new Shutdown('Shutdown cleared when not shutdown');
    this.shutdownReason = undefined;
  }

  forgetConfiguration(): void {
    if (!this.shutdownReason) throw new Shutdown('config_reset only available when shutdown');
    this.clearConfiguration();
  }

  reboot(): void {
    this.scheduler.cancelFirmwareTimers();
    this.scheduler.cancel(this.statsTimer);
    this.processor.dropWork();
    this.clearConfiguration();
    for (const pin of this.pins.values()) pin.release();
    this.reader.open(new Uint8Array(0));
    this.session.stop();
    this.scheduler.set(this.bootTimer, this.scheduler.now + this.setup.rebootTicks);
  }

  private start(): void {
    this.scheduler.clock = this.setup.startClock;
    this.session.start();
    this.scheduleStats();
    this.send('starting');
  }

  private clearConfiguration(): void {
    this.objects = new ObjectTable(this.setup.maxObjects);
    this.pool.size = 0;
    this.pool.used = 0;
    this.shutdownReason = undefined;
  }

  private scheduleStats(): void {
    this.scheduler.set(this.statsTimer, this.scheduler.now + STATS_SECONDS * this.scheduler.frequency);
  }

  private pin(id: number, complaint: ShutdownText): Pin {
    const pin = this.pins.get(id);
    if (!pin) throw new Shutdown(complaint);
    return pin;
  }

  /** False if a command shut the board down, which skips the rest. */
  private runPayload(bytes: Uint8Array, start: number, end: number): boolean {
    try {
      for (this.reader.open(bytes, start, end); !this.reader.done; ) this.runCommand();
      return true;
    } catch (error) {
      this.shutDownFor(error);
      return false;
    }
  }

  private runCommand(): void {
    const command = this.commands.get(this.reader.integer());
    if (!command) throw new Shutdown('Invalid command');
    command.format.readValues(this.reader, this.values);
    if (this.reader.overrun) throw new Shutdown('Command parser error');
    if (this.shutdownReason && !command.isAlwaysObeyed) this.send('is_shutdown', this.textId(this.shutdownReason));
    else command.run(this, this.values);
  }

  private shutDownFor(error: unknown): void {
    if (!(error instanceof Shutdown)) throw error;
    this.shutdownReason ??= error.text;
    this.scheduler.cancelFirmwareTimers();
    this.objects.shutDown();
    this.processor.dropWork();
    this.pool.used = 0;
    this.send('shutdown', this.scheduler.clock, this.textId(this.shutdownReason));
  }

  /** No firmware gives the id 0 to a text, so it stands for one that a borrowed dictionary words otherwise. */
  private textId(text: ShutdownText): number {
    return this.dictionary.enumeration('static_string_id').get(text) ?? 0;
  }
}
