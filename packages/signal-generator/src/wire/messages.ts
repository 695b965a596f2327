import { MAX_PAYLOAD_BYTES } from './blocks.js';
import { MAX_INTEGER_BYTES, type PayloadReader, writeInteger } from './integers.js';

export type FieldValue = number | Uint8Array;

/** A decoded message. No message of the protocol has more than one byte string. */
export interface Message {
  readonly name: string;
  /** The integer parameters, by name. */
  readonly fields: Readonly<Record<string, number>>;
  readonly data?: Uint8Array | undefined;
}

interface IntegerType {
  readonly min: number;
  readonly max: number;
  /** 32 less its width in bits. */
  readonly spareBits: number;
  readonly signed: boolean;
}

/** `%u` carries clocks, so it takes any whole number and sends the low 32 bits. Some `%c` parameters take -1. */
const INTEGER_TYPES: Readonly<Record<string, IntegerType>> = {
  '%u': { min: Number.MIN_SAFE_INTEGER, max: Number.MAX_SAFE_INTEGER, spareBits: 0, signed: false },
  '%i': { min: -0x8000_0000, max: 0x7fff_ffff, spareBits: 0, signed: true },
  '%hu': { min: 0, max: 0xffff, spareBits: 16, signed: false },
  '%hi': { min: -0x8000, max: 0x7fff, spareBits: 16, signed: true },
  '%c': { min: -1, max: 0xff, spareBits: 24, signed: false },
};
const DATA_TYPES: readonly string[] = ['%s', '%*s', '%.*s'];

interface Parameter {
  readonly name: string;
  /** Undefined for a byte string. */
  readonly type: IntegerType | undefined;
}

/** One message of a dictionary, such as `queue_step oid=%c interval=%u count=%hu add=%hi`, with its id. */
export class MessageFormat {
  readonly name: string;
  readonly parameterNames: readonly string[];
  private readonly parameters: readonly Parameter[];

  /** @throws Error for a parameter of an unknown type. */
  constructor(
    readonly format: string,
    readonly id: number,
  ) {
    const [name, ...items] = format.trim().split(/\s+/);
    this.name = name;
    this.parameters = items.map((item) => parseParameter(item, format));
    this.parameterNames = this.parameters.map((parameter) => parameter.name);
  }

  /**
   * Writes the id and the values, in the format's order, and returns the offset after them. It allocates nothing.
   * @throws RangeError for a value that the board would silently cut short, or for want of room.
   */
  write(target: Uint8Array, offset: number, values: ArrayLike<FieldValue>): number {
    const { parameters } = this;
    if (values.length !== parameters.length) {
      throw new RangeError(`${this.name} takes ${parameters.length} values, not ${values.length}.`);
    }
    let at = writeInteger(target, offset, this.id);
    for (let index = 0; index < parameters.length; index++) {
      const { name, type } = parameters[index];
      const value = values[index];
      if (type && typeof value === 'number' && Number.isInteger(value) && value >= type.min && value <= type.max) {
        at = writeInteger(target, at, value);
      } else if (!type && typeof value !== 'number' && value.length < MAX_PAYLOAD_BYTES) {
        target[at++] = value.length;
        for (const byte of value) target[at++] = byte;
      } else {
        throw new RangeError(`${this.name} cannot carry ${name}=${value}.`);
      }
    }
    if (at > target.length) throw new RangeError(`There is no room for ${this.name}.`);
    return at;
  }

  /** The message as new bytes. */
  encode(...values: readonly FieldValue[]): Uint8Array {
    const size = (value: FieldValue): number => (typeof value === 'number' ? MAX_INTEGER_BYTES : value.length + 1);
    const target = new Uint8Array(values.reduce((sum: number, value) => sum + size(value), MAX_INTEGER_BYTES));
    return target.slice(0, this.write(target, 0, values));
  }

  /**
   * Reads the parameters that follow the id into `values`, each cut to its width, and returns the byte string if there
   * is one. Look at `reader.overrun` afterwards.
   */
  readValues(reader: PayloadReader, values: number[] | Float64Array): Uint8Array | undefined {
    const { parameters } = this;
    let data: Uint8Array | undefined;
    for (let index = 0; index < parameters.length; index++) {
      const { type } = parameters[index];
      if (type) {
        const raised = reader.integer() << type.spareBits;
        values[index] = type.signed ? raised >> type.spareBits : raised >>> type.spareBits;
      } else {
        data = reader.data();
        values[index] = data.length;
      }
    }
    return data;
  }

  /** Reads the parameters that follow the id. Undefined if they run past the payload. */
  read(reader: PayloadReader): Message | undefined {
    const values: number[] = [];
    const data = this.readValues(reader, values);
    if (reader.overrun) return undefined;
    const fields: Record<string, number> = {};
    for (let index = 0; index < values.length; index++) {
      if (this.parameters[index].type) fields[this.parameterNames[index]] = values[index];
    }
    return { name: this.name, fields, data };
  }
}

function parseParameter(item: string, format: string): Parameter {
  const [name, code] = item.split('=');
  if (Object.hasOwn(INTEGER_TYPES, code)) return { name, type: INTEGER_TYPES[code] };
  if (DATA_TYPES.includes(code)) return { name, type: undefined };
  throw new Error(`The message "${format}" has a parameter of an unknown type: ${item}.`);
}
