import type { SignalTiming } from '../wiring.js';

/** How often a source is sampled. Between samples the motors go in a straight line. */
export const SAMPLE_SECONDS = 0.001;
/** Steps are compressed and sent in slices of this many samples. */
export const SLICE_SAMPLES = 10;
/** A step may come this much before its true time, and never after it. */
export const STEP_TOLERANCE_SECONDS = 25e-6;

/** The board shuts itself down when it has had no heartbeat for this long. */
export const WATCHDOG_SECONDS = 0.85;
export const HEARTBEAT_SECONDS = 0.1;
/** The link counts as lost when the board has acknowledged nothing for this long. */
export const SILENCE_SECONDS = 0.85;
/** With the default lead, braking begins within a second of the last poll. */
export const LEASE_SECONDS = 0.8;

/** An index pulse, and the gap after it, must each last longer than this. */
export const INDEX_POLL_SECONDS = 100e-6;
/** An input stops the motors when this many readings in a row agree. */
export const STOP_READINGS = 4;
/** A contact is a measurement, so it is filtered against spikes only and not for the whole debounce time. */
export const CONTACT_READING_SECONDS = 40e-6;

/** Between the readings of a limit or safety input. Each poll costs the board time, hence the floor. */
export function stopReadingSeconds(debounceSeconds: number): number {
  return Math.max(200e-6, debounceSeconds / (STOP_READINGS - 1));
}

/** Between the polls of an input that can stop the motors. The firmware needs all the readings to fit in. */
export function stopPollPeriod(readingPeriod: number): number {
  return (STOP_READINGS + 1) * readingPeriod;
}

/** Between the polls that report the inputs. The board takes a new level when two in a row agree. */
export function reportPollSeconds(debounceSeconds: number): number {
  return Math.max(500e-6, debounceSeconds);
}

const MICROSECOND = 1e-6;

/** The firmware may change direction this much later than the pulse's nominal end, as on the AVR's fast path. */
const DIRECTION_DELAY_SECONDS = 20e-6;

export interface PulseTiming {
  /** The firmware's one setting: both the width of a pulse and the least gap after it. */
  readonly pulseSeconds: number;
  /** From one leading edge to the next. */
  readonly minStepSeconds: number;
  /** The same, with a change of direction between them. */
  readonly minReversalSeconds: number;
}

/** Direction changes when a pulse ends, so the pulse must span the lag. The host keeps the other two times by spacing. */
export function pulseTiming(signals: SignalTiming): PulseTiming {
  const pulseSeconds = Math.max(signals.stepPulseWidth, signals.stepDirectionLag) * MICROSECOND;
  const minStepSeconds = pulseSeconds + Math.max(pulseSeconds, signals.minTimeBetweenSteps * MICROSECOND);
  const setupSeconds = pulseSeconds + DIRECTION_DELAY_SECONDS + signals.directionSetup * MICROSECOND;
  return { pulseSeconds, minStepSeconds, minReversalSeconds: Math.max(minStepSeconds, setupSeconds) };
}

/** Rounds up, but not for the last bit of a decimal fraction. */
export function ticksAtLeast(seconds: number, frequency: number): number {
  return Math.max(1, Math.ceil(seconds * frequency - 1e-6));
}
