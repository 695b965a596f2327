import { VirtualBoard } from '../../src/virtual/index.js';
import { BlockReader, COMMANDS, Dictionary, encodeBlock, PayloadReader } from '../../src/wire/index.js';

/** One tick a microsecond keeps the figures in the tests readable. */
export const TICKS_PER_SECOND = 1e6;

/** Sends commands as written, with none of a driver's care, to a board or a machine. */
export class RawHost {
  sequence = 0;
  dictionary = Dictionary.bootstrap();
  private heard = [];
  private readonly blocks = new BlockReader({
    onBlock: (sequence, bytes, start, end) => {
      const message =
        start < end ? this.dictionary.readResponse(new PayloadReader().open(bytes, start, end)) : { name: 'ack' };
      this.heard.push({ name: message?.name, sequence, data: message?.data, ...message?.fields });
    },
  });

  constructor(readonly device) {
    const served = [];
    for (let length = -1; length < served.length; ) {
      length = served.length;
      this.send(['identify', length, 40]);
      if (!this.heard.some(({ data }) => data)) this.wait(20_000);
      served.push(...this.take('identify_response')[0].data);
    }
    this.dictionary = Dictionary.decompress(Uint8Array.from(served));
  }

  get board() {
    return this.device.board ?? this.device;
  }

  get clock() {
    return this.board.clock;
  }

  /** Each command is its name and its values. A string stands for a pin. */
  payload(...commands) {
    const pins = this.dictionary.enumeration('pin');
    return commands.flatMap(([name, ...values]) => [
      ...this.dictionary.require(COMMANDS[name]).encode(...values.map((value) => pins.get(value) ?? value)),
    ]);
  }

  /** Sends one block. */
  send(...commands) {
    this.write(encodeBlock(this.sequence++, this.payload(...commands)));
  }

  write(bytes) {
    this.device.receive(Uint8Array.from(bytes));
    this.blocks.push(this.device.takeOutput());
  }

  configure(...commands) {
    for (const command of [['allocate_oids', 16], ...commands, ['finalize_config', 1234]]) this.send(command);
    this.take();
    return this;
  }

  wait(ticks) {
    this.device.advanceTo(this.device.seconds + ticks / TICKS_PER_SECOND);
    this.blocks.push(this.device.takeOutput());
  }

  /** Empties the list of what the board has sent, and returns it all, or the messages of one name. */
  take(name = undefined) {
    return this.heard.splice(0).filter((message) => name === undefined || message.name === name);
  }

  ask(command) {
    this.take();
    this.send(command);
    return this.take()[0];
  }

  position(oid = 0) {
    return this.ask(['stepper_get_position', oid]).pos;
  }

  /** A list that grows by `[ticks from now, level]` at each change of a pin. */
  record(pin) {
    const start = this.clock;
    const edges = [];
    this.board.watch(pin, (level) => edges.push([this.clock - start, level]));
    return edges;
  }
}

export function connect(options = {}) {
  return new RawHost(new VirtualBoard({ clockFrequency: TICKS_PER_SECOND, ...options }));
}

/** The built-in dictionary, passed off as that of an 8-bit chip. */
export function avrDictionary() {
  const { data } = connect().dictionary;
  return { ...data, config: { ...data.config, MCU: 'atmega2560', STEPPER_OPTIMIZED_UNSTEP: 40 } };
}
