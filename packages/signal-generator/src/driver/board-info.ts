import { COMMANDS, type Dictionary, RESPONSES } from '../wire/index.js';

/** What a board says of itself. Plain data. */
export interface BoardInfo {
  /** The chip, such as `atmega2560`. */
  readonly mcu: string;
  /** Of the firmware. */
  readonly version: string;
  /** Ticks a second. */
  readonly clockFrequency: number;
  /** Undefined for a board on USB, where the rate means nothing. */
  readonly baudRate?: number | undefined;
  readonly pins: readonly string[];
  /** The pins that the firmware keeps for itself, each with its use. */
  readonly reservedPins: Readonly<Record<string, string>>;
  /** The messages that Burin can use and this firmware lacks, by name. */
  readonly missingMessages: readonly string[];
  /** Step pulses of up to this many ticks take the firmware's fast path. */
  readonly fastPulseTicks?: number | undefined;
}

export function describeBoard(dictionary: Dictionary): BoardInfo {
  const messages = [...Object.entries(COMMANDS), ...Object.entries(RESPONSES)];
  return {
    mcu: dictionary.text('MCU') ?? 'unknown',
    version: dictionary.data.version ?? 'unknown',
    clockFrequency: dictionary.number('CLOCK_FREQ') ?? 0,
    baudRate: dictionary.number('SERIAL_BAUD'),
    pins: [...dictionary.enumeration('pin').keys()],
    reservedPins: Object.fromEntries(dictionary.reservedPins()),
    missingMessages: messages.filter(([, format]) => !dictionary.find(format)).map(([name]) => name),
    fastPulseTicks: dictionary.number('STEPPER_OPTIMIZED_UNSTEP'),
  };
}
