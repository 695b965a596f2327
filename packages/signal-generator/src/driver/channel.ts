import {
  BlockReader,
  COMMANDS,
  type CommandName,
  Dictionary,
  encodeBlock,
  MAX_BLOCK_BYTES,
  type Message,
  type MessageFormat,
  PayloadReader,
  type ResponseName,
  SYNC,
} from '../wire/index.js';
import { Link, type Transport } from './link.js';
import { type Task, until } from './task.js';

/** A command with its values, in the order of its format. */
export type Command = readonly [name: CommandName, ...values: number[]];

const REPLIES = {
  identify: 'identify_response',
  get_uptime: 'uptime',
  get_config: 'config',
  stepper_get_position: 'stepper_position',
  trsync_trigger: 'trsync_state',
  endstop_query_state: 'endstop_state',
} as const satisfies Partial<Record<CommandName, ResponseName>>;

/** A command that the board answers. Each may be repeated without harm. */
export type Query = readonly [name: keyof typeof REPLIES, ...values: number[]];

interface Question {
  readonly query: Query;
  block: number;
  reply?: Message;
}

/** More replies than this at once may not fit the board's transmit buffer. */
const QUERIES_AT_ONCE = 5;
const GREETING_SECONDS = 0.1;
const IDENTIFY_CHUNK_BYTES = 40;
const MAX_DICTIONARY_BYTES = 256 * 1024;

/** Commands and replies by name, over a link. */
export class Channel {
  readonly link: Link;
  dictionary = Dictionary.bootstrap();
  /** Sees every message, asked for or not. */
  onMessage: (message: Message) => void = () => {};
  /** How many bytes have come in, sound or not. */
  bytesHeard = 0;
  /** Whether the board has answered the greeting. */
  inStep = false;
  private readonly blocks = new BlockReader({ onBlock: (...block) => this.onBlock(...block) });
  private readonly payload = new PayloadReader();
  private readonly scratch = new Uint8Array(MAX_BLOCK_BYTES);
  private readonly formats = new Map<CommandName, MessageFormat>();
  private readonly questions = new Set<Question>();
  private sequenceHeard = 0;

  constructor(private readonly transport: Transport) {
    this.link = new Link(transport);
  }

  receive(bytes: Uint8Array): void {
    this.bytesHeard += bytes.length;
    this.blocks.push(bytes);
  }

  /** Returns the number of the block that will carry it. */
  send([name, ...values]: Command): number {
    return this.link.send(this.scratch, this.format(name).write(this.scratch, 0, values));
  }

  /** Shuts the board down ahead of all that has not gone out yet, which is dropped along with every open question. */
  emergencyStop(): void {
    this.link.dropUnsent();
    this.questions.clear();
    this.send(['emergency_stop']);
    // The board skips the rest of the block.
    this.link.endBlock();
  }

  /** The same for a board that no longer answers. */
  emergencyStopBlind(): void {
    this.link.sendBlind(this.format('emergency_stop').encode());
  }

  *ask(query: Query): Task<Message> {
    const [reply] = yield* this.askAll([query]);
    return reply;
  }

  /** The board drops replies at times, so a query is repeated if its block is acknowledged without one. */
  *askAll(queries: readonly Query[]): Task<Message[]> {
    const questions: Question[] = queries.map((query) => ({ query, block: 0 }));
    for (;;) {
      const batch = questions.filter(({ reply }) => !reply).slice(0, QUERIES_AT_ONCE);
      if (batch.length === 0) return questions.flatMap(({ reply }) => reply ?? []);
      for (const question of batch) {
        question.block = this.send(question.query);
        this.questions.add(question);
      }
      yield* until(() => batch.every(({ reply, block }) => reply || this.link.isAcknowledged(block)));
      for (const question of batch) this.questions.delete(question);
    }
  }

  /**
   * Gets in step with the board, whatever it was doing, and reads its dictionary. This changes nothing on the board.
   * @throws Error if what it serves is no dictionary.
   */
  *identify(): Task {
    yield* this.greet();
    const bytes: number[] = [];
    while (bytes.length < MAX_DICTIONARY_BYTES) {
      const { fields, data = [] } = yield* this.ask(['identify', bytes.length, IDENTIFY_CHUNK_BYTES]);
      if (fields.offset !== bytes.length) continue;
      if (data.length === 0) break;
      bytes.push(...data);
    }
    this.dictionary = Dictionary.decompress(Uint8Array.from(bytes));
    this.link.window = this.dictionary.number('RECEIVE_WINDOW') ?? Infinity;
  }

  private *greet(): Task {
    const greeting = this.format('identify').encode(0, IDENTIFY_CHUNK_BYTES);
    while (!this.inStep) {
      const sequence = this.sequenceHeard;
      const again = this.transport.now() + GREETING_SECONDS;
      // An earlier host may have left half a block on the board.
      this.transport.write(new Uint8Array(MAX_BLOCK_BYTES).fill(SYNC));
      this.transport.write(encodeBlock(sequence, greeting));
      yield* until(() => this.inStep || this.sequenceHeard !== sequence || this.transport.now() >= again);
    }
  }

  private format(name: CommandName): MessageFormat {
    let format = this.formats.get(name);
    if (!format) {
      format = this.dictionary.require(COMMANDS[name]);
      this.formats.set(name, format);
    }
    return format;
  }

  private onBlock(sequence: number, bytes: Uint8Array, start: number, end: number): void {
    const message = start < end ? this.dictionary.readResponse(this.payload.open(bytes, start, end)) : undefined;
    if (!this.inStep) {
      this.sequenceHeard = sequence;
      this.inStep = message?.name === 'identify_response';
      this.link.adopt(sequence);
    } else if (start === end) {
      this.link.onEmptyBlock(sequence);
    } else if (message) {
      const block = this.link.blockBefore(sequence);
      for (const question of this.questions) if (answers(message, block, question)) question.reply ??= message;
      this.onMessage(message);
    }
  }
}

/** Replies carry no tag, but they do carry the sequence number that follows their query's block. */
function answers({ name, fields }: Message, block: number, { query, block: askedIn }: Question): boolean {
  const sameObject = fields.oid === undefined || fields.oid === query[1];
  return name === REPLIES[query[0]] && sameObject && block === askedIn;
}
