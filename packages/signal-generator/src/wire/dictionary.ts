import { strFromU8, strToU8, unzlibSync, zlibSync } from 'fflate';
import { COMMANDS, IDENTIFY_ID, IDENTIFY_RESPONSE_ID, RESPONSES } from './formats.js';
import type { PayloadReader } from './integers.js';
import { type Message, MessageFormat } from './messages.js';

/** A firmware's description of itself, as the JSON that it serves. */
export interface DictionaryData {
  /** Format string to id. */
  readonly commands: Readonly<Record<string, number>>;
  readonly responses: Readonly<Record<string, number>>;
  readonly config?: Readonly<Record<string, number | string>> | undefined;
  /** Each symbol has a value, or starts a range: the first value and a count. */
  readonly enumerations?: Readonly<Record<string, Readonly<Record<string, number | readonly number[]>>>> | undefined;
  readonly version?: string | undefined;
  readonly build_versions?: string | undefined;
  readonly app?: string | undefined;
  readonly license?: string | undefined;
}

/** Far above any chip's pin count. It keeps a damaged dictionary from filling the memory. */
const MAX_RANGE = 4096;

/** The messages, constants and enumerations of one firmware. */
export class Dictionary {
  private readonly formats = new Map<string, MessageFormat>();
  private readonly commandsById = new Map<number, MessageFormat>();
  private readonly responsesById = new Map<number, MessageFormat>();
  private readonly enumerations = new Map<string, ReadonlyMap<string, number>>();

  /** @throws Error if `data` is not a dictionary. */
  constructor(readonly data: DictionaryData) {
    this.addFormats(data?.commands, this.commandsById);
    this.addFormats(data?.responses, this.responsesById);
    for (const [name, symbols] of Object.entries(data.enumerations ?? {})) {
      this.enumerations.set(name, new Map(Object.entries(symbols).flatMap(expandRange)));
    }
  }

  /** What every firmware knows: just enough to ask for the rest. */
  static bootstrap(): Dictionary {
    return new Dictionary({
      commands: { [COMMANDS.identify]: IDENTIFY_ID },
      responses: { [RESPONSES.identify_response]: IDENTIFY_RESPONSE_ID },
    });
  }

  /**
   * Reads the joined data of a board's `identify` replies.
   * @throws Error if they are not a dictionary.
   */
  static decompress(bytes: Uint8Array): Dictionary {
    try {
      return new Dictionary(JSON.parse(strFromU8(unzlibSync(bytes))));
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new Error(`The board's dictionary cannot be read (${reason}). Flash it with Klipper's firmware.`, {
        cause,
      });
    }
  }

  /** The bytes that a board serves. */
  compress(): Uint8Array {
    return zlibSync(strToU8(JSON.stringify(this.data)));
  }

  /** The command or response with this whole format string, if the firmware has it. */
  find(format: string): MessageFormat | undefined {
    return this.formats.get(format);
  }

  /** @throws Error if the firmware lacks it. */
  require(format: string): MessageFormat {
    const found = this.find(format);
    if (found) return found;
    throw new Error(`The board's firmware lacks "${format}". Flash it with Klipper 0.12 or later, with all features.`);
  }

  commandWithId(id: number): MessageFormat | undefined {
    return this.commandsById.get(id);
  }

  /** The next response in a payload. Undefined for an unknown id, or for parameters that run past the end. */
  readResponse(reader: PayloadReader): Message | undefined {
    return this.responsesById.get(reader.integer())?.read(reader);
  }

  /** A numeric constant, such as `CLOCK_FREQ`. */
  number(name: string): number | undefined {
    const value = Number(this.data.config?.[name]);
    return Number.isFinite(value) ? value : undefined;
  }

  /** A constant as text, such as `MCU`. */
  text(name: string): string | undefined {
    return this.data.config?.[name]?.toString();
  }

  /** Every symbol of an enumeration, such as `pin`, with its ranges spelled out. */
  enumeration(name: string): ReadonlyMap<string, number> {
    return this.enumerations.get(name) ?? new Map();
  }

  /** The symbol that has this value. In `static_string_id` it is the text of a shutdown. */
  symbol(enumeration: string, value: number): string | undefined {
    return [...this.enumeration(enumeration)].find(([, candidate]) => candidate === value)?.[0];
  }

  /** The pins that the firmware keeps for itself, each with its use, such as `serial`. */
  reservedPins(): ReadonlyMap<string, string> {
    const reserved = new Map<string, string>();
    for (const [key, pins] of Object.entries(this.data.config ?? {})) {
      const use = /^RESERVE_PINS_(.*)/.exec(key)?.[1];
      if (use !== undefined) for (const pin of String(pins).split(',')) reserved.set(pin.trim(), use);
    }
    return reserved;
  }

  private addFormats(ids: DictionaryData['commands'] | undefined, byId: Map<number, MessageFormat>): void {
    if (typeof ids !== 'object' || ids === null) throw new Error('A dictionary must list commands and responses.');
    for (const [format, id] of Object.entries(ids)) {
      if (!Number.isInteger(id)) throw new Error(`The message "${format}" has no id.`);
      const message = new MessageFormat(format, id);
      this.formats.set(format, message);
      byId.set(id, message);
    }
  }
}

function expandRange([symbol, value]: [string, number | readonly number[]]): [string, number][] {
  if (typeof value === 'number') return [[symbol, value]];
  const [first, count] = value;
  if (!(count <= MAX_RANGE)) throw new Error(`The range of ${symbol} is too long.`);
  const digits = /\d{0,9}$/.exec(symbol)?.[0] ?? '';
  const stem = symbol.slice(0, symbol.length - digits.length);
  return Array.from({ length: count }, (_, index) => [`${stem}${Number(digits) + index}`, first + index]);
}
