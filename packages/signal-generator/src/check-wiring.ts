import type { BoardInfo } from './driver/board-info.js';
import { BUTTONS_IN_GROUP } from './driver/layout.js';
import {
  INDEX_POLL_SECONDS,
  pulseTiming,
  reportPollSeconds,
  SAMPLE_SECONDS,
  SLICE_SAMPLES,
  stopPollPeriod,
  stopReadingSeconds,
  ticksAtLeast,
} from './driver/timing.js';
import { type ResolvedWiring, resolveWiring } from './pins.js';
import type { Wiring } from './wiring.js';

const MIN_LEAD_SECONDS = 0.04;
const MAX_LEAD_SECONDS = 2;
const MAX_DEBOUNCE_SECONDS = 0.1;

/**
 * Steps a second over all motors. Klipper's best cases, with the shortest pulses on both edges, are two to four times
 * these.
 */
const STEP_RATES: readonly (readonly [mcu: RegExp, stepsPerSecond: number])[] = [
  [/^virtual/, Infinity],
  [/^(rp2|stm32[fgh][47])/, 600_000],
  [/./, 200_000],
];
/** Measured on the ATmega2560 firmware in an emulator: a step on its fast path and off it, and one poll of an input. */
const AVR_TICKS = { fast: 170, slow: 580, poll: 260 };
const AVR_USABLE_SHARE = 0.8;

/** On a path of short, sharp moves a motor takes about three commands of 8 bytes a slice. */
const BYTES_PER_SLICE = { motor: 24, fixed: 12 };
/** Faster steps leave less room for error between them, and so take more commands. */
const BYTES_PER_STEP = 0.01;
/** Ten bits carry a byte, and a fifth of the link is kept for resends. */
const USABLE_BYTES_PER_BAUD = 0.08;

/** The messages that only some wirings need. Those in neither list are always needed. */
const OPTIONAL_MESSAGES: readonly (readonly [RegExp, (wiring: ResolvedWiring) => boolean])[] = [
  [/pwm_out/, ({ analogSpindle }) => analogSpindle !== undefined],
  [/counter/, ({ spindleIndex }) => spindleIndex !== undefined],
  [/buttons|endstop/, ({ inputs }) => inputs.length > 0],
];
const UNUSED_MESSAGES = /^(set_digital_out.*|set_pwm_out|queue_digital_out|reset|config_reset|stats|starting)$/;

/**
 * The reasons why a wiring cannot work, each with the way out; none if it fits. Without `board` it checks all that does
 * not depend on one. A sender makes the same check when it connects, before it configures anything.
 */
export function checkWiring(wiring: Wiring, board?: BoardInfo): string[] {
  let resolved: ResolvedWiring;
  try {
    resolved = resolveWiring(wiring);
  } catch (error) {
    return [(error as Error).message];
  }
  const onUsb = board !== undefined && board.baudRate === undefined;
  return [
    ...checkSettings(resolved),
    ...checkPulses(resolved),
    ...(onUsb ? [] : checkBaudRate(resolved, board?.baudRate ?? resolved.baudRate)),
    ...(board ? [...checkFirmware(resolved, board), ...checkPins(resolved, board), ...checkRate(resolved, board)] : []),
  ];
}

function* checkSettings({ leadSeconds, debounceSeconds, spindleIndex }: ResolvedWiring): Iterable<string> {
  if (leadSeconds < MIN_LEAD_SECONDS || leadSeconds > MAX_LEAD_SECONDS) {
    yield `The lead must lie between ${MIN_LEAD_SECONDS} and ${MAX_LEAD_SECONDS} s, not ${leadSeconds}.`;
  }
  if (debounceSeconds > MAX_DEBOUNCE_SECONDS) {
    yield `A debounce time of ${debounceSeconds} s would stop the motors too late. Use ${MAX_DEBOUNCE_SECONDS} s or less.`;
  }
  if (spindleIndex && !Number.isInteger(spindleIndex.pulsesPerTurn)) {
    yield `The number of index pulses a turn must be whole, not ${spindleIndex.pulsesPerTurn}.`;
  }
}

function* checkPulses({ axes, signals }: ResolvedWiring): Iterable<string> {
  const limit = 1 / pulseTiming(signals).minStepSeconds;
  for (const { axis, stepsPerUnit, maxSpeed } of axes) {
    if (stepsPerUnit * maxSpeed <= limit * (1 + 1e-9)) continue;
    yield `Axis ${axis.toUpperCase()} needs ${count(stepsPerUnit * maxSpeed)} steps a second at its top speed, and the ` +
      `pulse timings allow ${count(limit)}. Lower its top speed or its microstepping, or shorten the timings.`;
  }
}

function* checkBaudRate(wiring: ResolvedWiring, baudRate: number): Iterable<string> {
  const motors = wiring.axes.flatMap((axis) => axis.motors).length;
  const bytes =
    (BYTES_PER_SLICE.fixed + motors * BYTES_PER_SLICE.motor) / (SLICE_SAMPLES * SAMPLE_SECONDS) +
    totalStepRate(wiring) * BYTES_PER_STEP;
  if (bytes <= baudRate * USABLE_BYTES_PER_BAUD) return;
  yield `${count(baudRate)} baud cannot carry the steps of ${motors} motors, which need ` +
    `${count(bytes / USABLE_BYTES_PER_BAUD)}. Build the firmware for a higher rate and set the same one here, or use USB.`;
}

function* checkFirmware(wiring: ResolvedWiring, board: BoardInfo): Iterable<string> {
  const missing = board.missingMessages.filter((name) => {
    const isNeeded = OPTIONAL_MESSAGES.find(([pattern]) => pattern.test(name))?.[1];
    return !UNUSED_MESSAGES.test(name) && (isNeeded?.(wiring) ?? true);
  });
  if (!(board.clockFrequency > 0)) missing.push('CLOCK_FREQ');
  if (missing.length === 0) return;
  yield `The board's firmware lacks ${missing.join(', ')}. Flash it with Klipper 0.12 or later, with all features.`;
}

function* checkPins({ pinUses, preset }: ResolvedWiring, board: BoardInfo): Iterable<string> {
  const unknown = [...pinUses].filter(([pin]) => !board.pins.includes(pin));
  if (unknown.length > 0) {
    const [[pin, use]] = unknown;
    const others = unknown.length > 1 ? `, nor ${unknown.length - 1} more of the setup's pins` : '';
    yield `The ${board.mcu} has no pin ${pin} for ${use}${others}. The pin preset is "${preset}": choose the one for ` +
      `this board, or name the pins as the firmware does, such as ${board.pins[0]}.`;
  }
  for (const [pin, use] of pinUses) {
    if (!Object.hasOwn(board.reservedPins, pin)) continue;
    yield `The firmware keeps pin ${pin} for ${board.reservedPins[pin]}. Give ${use} another pin.`;
  }
}

function* checkRate(wiring: ResolvedWiring, board: BoardInfo): Iterable<string> {
  const needed = totalStepRate(wiring);
  const { clockFrequency, fastPulseTicks } = board;
  let limit = STEP_RATES.find(([mcu]) => mcu.test(board.mcu))?.[1] ?? 0;
  let ways = 'Lower the top speeds or the microstepping, or use a faster board.';
  if (fastPulseTicks !== undefined && /^(at|lgt)/.test(board.mcu)) {
    const fast = ticksAtLeast(pulseTiming(wiring.signals).pulseSeconds, clockFrequency) <= fastPulseTicks;
    const ticksForSteps = Math.max(0, AVR_USABLE_SHARE * (clockFrequency - AVR_TICKS.poll * pollRate(wiring)));
    limit = ticksForSteps / AVR_TICKS[fast ? 'fast' : 'slow'];
    if (!fast) {
      ways +=
        ` With a pulse width and a direction lag of ${(fastPulseTicks / clockFrequency) * 1e6} µs or less, ` +
        `if the drives allow it, this one makes ${count(ticksForSteps / AVR_TICKS.fast)}.`;
    }
  }
  if (needed <= limit) return;
  yield `The motors need ${count(needed)} steps a second in all at their top speeds, and the ${board.mcu} makes ` +
    `${count(limit)}. ${ways}`;
}

/** How many times a second the board reads an input while the motors turn. */
function pollRate({ inputs, debounceSeconds, spindleIndex }: ResolvedWiring): number {
  const stoppers = inputs.filter(({ role }) => role === 'limit' || role === 'safety').length;
  return (
    stoppers / stopPollPeriod(stopReadingSeconds(debounceSeconds)) +
    Math.ceil(inputs.length / BUTTONS_IN_GROUP) / reportPollSeconds(debounceSeconds) +
    (spindleIndex ? 1 / INDEX_POLL_SECONDS : 0)
  );
}

function totalStepRate({ axes }: ResolvedWiring): number {
  return axes.reduce((sum, { stepsPerUnit, maxSpeed, motors }) => sum + stepsPerUnit * maxSpeed * motors.length, 0);
}

function count(value: number): string {
  return Math.round(value).toLocaleString('en-US');
}
