import { PIN_PRESETS } from '../presets.js';
import {
  COMMANDS,
  Dictionary,
  type DictionaryData,
  IDENTIFY_ID,
  IDENTIFY_RESPONSE_ID,
  RESPONSES,
} from '../wire/index.js';
import type { VirtualBoardOptions } from './board-options.js';
import { SHUTDOWN_TEXTS } from './firmware/shutdown.js';

/** Some ids are negative and some take two bytes, as in real firmware, to catch a host that assumes otherwise. */
const FIRST_COMMAND_ID = -8;
const FIRST_RESPONSE_ID = 90;
const FIRST_TEXT_ID = 2;

/** The dictionary that these options ask for, and the bytes to serve for it. */
export function chooseDictionary(options: VirtualBoardOptions): { dictionary: Dictionary; compressed: Uint8Array } {
  const given = options.dictionary ?? builtInDictionary(options.extraPins ?? []);
  const overrides = Object.entries({
    CLOCK_FREQ: options.clockFrequency,
    SERIAL_BAUD: options.baudRate,
    RECEIVE_WINDOW: options.receiveWindow,
  }).filter((entry): entry is [string, number] => entry[1] !== undefined);
  const data = given instanceof Uint8Array ? Dictionary.decompress(given).data : given;
  const config = Object.entries({ ...data.config, ...Object.fromEntries(overrides) });
  const dictionary = new Dictionary({
    ...data,
    config: Object.fromEntries(config.filter(([, value]) => value !== Infinity)),
  });
  const isUnchanged = given instanceof Uint8Array && overrides.length === 0;
  return { dictionary, compressed: isUnchanged ? given : dictionary.compress() };
}

function builtInDictionary(extraPins: readonly string[]): DictionaryData {
  const { identify, config_reset: _onlyOnLinux, ...commands } = COMMANDS;
  const { identify_response: identifyResponse, ...responses } = RESPONSES;
  const { motorLines, inputs, outputs, analogPin, indexPin, heartbeatPin } = PIN_PRESETS.virtual;
  const motorPins = motorLines.flatMap((line): string[] => Object.values(line));
  const pins = new Set([...motorPins, ...inputs, ...outputs, analogPin, indexPin, heartbeatPin, ...extraPins]);
  return {
    app: 'Burin virtual board',
    version: 'virtual',
    commands: { [identify]: IDENTIFY_ID, ...assignIds(Object.values(commands), FIRST_COMMAND_ID) },
    responses: { [identifyResponse]: IDENTIFY_RESPONSE_ID, ...assignIds(Object.values(responses), FIRST_RESPONSE_ID) },
    config: { MCU: 'virtual', CLOCK_FREQ: 50_000_000, PWM_MAX: 32_768, STEPPER_STEP_BOTH_EDGE: 1 },
    enumerations: {
      pin: Object.fromEntries([...pins].map((pin, id) => [pin, id])),
      static_string_id: assignIds(SHUTDOWN_TEXTS, FIRST_TEXT_ID),
    },
  };
}

/** Counts up from `first`, past the two ids that are fixed. */
function assignIds(names: readonly string[], first: number): Record<string, number> {
  const idAt = (index: number): number => (first < 0 && first + index >= 0 ? first + index + 2 : first + index);
  return Object.fromEntries(names.map((name, index) => [name, idAt(index)]));
}
