import type { DictionaryData } from '../wire/index.js';

/** What the board puts out on a pin: 0 or 1, the duty of PWM between them, or undefined while it does not drive it. */
export type PinLevel = number | undefined;

/** By default it is a fast chip on USB, which carries any reasonable setup. */
export interface VirtualBoardOptions {
  /** Stands in for another firmware: its dictionary, as data or as the compressed bytes that it serves. */
  readonly dictionary?: DictionaryData | Uint8Array | undefined;
  /** Pins for the built-in dictionary to list, beside those of the `virtual` preset. */
  readonly extraPins?: readonly string[] | undefined;
  /** The pins that have hardware PWM. By default all do. */
  readonly pwmPins?: readonly string[] | undefined;
  /** Ticks a second. Default 50,000,000, or the dictionary's. */
  readonly clockFrequency?: number | undefined;
  /** What the tick counter shows at boot. Start a little under 2 ** 32 to meet the wrap early. Default 0. */
  readonly startClock?: number | undefined;
  /** How much faster the crystal runs than it says: 0.0001 is 100 parts in a million. Default 0. */
  readonly clockDrift?: number | undefined;
  /** For how long after a reset it hears nothing and drives no pin. Default 0.02. */
  readonly rebootSeconds?: number | undefined;
  /** Slots for queued steps and output changes. Default 1,024. */
  readonly poolSize?: number | undefined;
  /** Bytes that the host may leave unacknowledged. By default the dictionary's, or no limit. */
  readonly receiveWindow?: number | undefined;
  /** By default the dictionary's, or no limit. */
  readonly baudRate?: number | undefined;
  /**
   * Steps a second, over all motors, beyond which the processor falls behind and shuts down. By default no limit, except
   * that with the dictionary of an AVR it is as slow as one.
   */
  readonly maxStepRate?: number | undefined;
  /** How many objects its memory holds. Default 255. */
  readonly maxObjects?: number | undefined;
}
