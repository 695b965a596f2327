import type { Axis } from './motion-source.js';

/** One channel of step and direction. Pins have the firmware's names, such as `PF0` or `gpio11`. */
export interface MotorLine {
  readonly stepPin: string;
  readonly directionPin: string;
  readonly enablePin?: string | undefined;
}

/** The motors of one axis, and how far a step takes it. */
export interface AxisWiring {
  /** Steps a millimetre, or a degree. */
  readonly stepsPerUnit: number;
  /** Units a second. The board, the pulse timings and the link must be able to carry it. */
  readonly maxSpeed: number;
  /** One motor, or two that move as one. */
  readonly motors: readonly { readonly line: number; readonly reversed?: boolean | undefined }[];
}

/** What the motor drives need of their signals. Times are in microseconds. */
export interface SignalTiming {
  readonly stepPolarity: 'high' | 'low';
  readonly stepPulseWidth: number;
  readonly minTimeBetweenSteps: number;
  readonly directionSetup: number;
  readonly stepDirectionLag: number;
  readonly enablePolarity: 'high' | 'low';
  /** Enables the drives only while an axis moves. */
  readonly dynamicEnable: boolean;
}

/** An input line, read with its pull-up. */
export interface InputWiring {
  /** Left out, it is the preset's pin for this line. */
  readonly pin?: string | undefined;
  /** `limit` and `safety` stop the motors on the board itself. Any input can be watched for a contact. */
  readonly role: 'limit' | 'safety' | 'feed-hold' | 'plain';
  /** The switch lies between the pin and ground. Default `open`. */
  readonly normally?: 'open' | 'closed' | undefined;
  readonly description?: string | undefined;
}

/** An output line. It is off at the start and after any alarm. */
export interface OutputWiring {
  /** Left out, it is the preset's pin for this line. */
  readonly pin?: string | undefined;
  readonly activeLow?: boolean | undefined;
}

/** PWM, for a converter that gives `fullScaleVolts` at full duty. Voltage follows speed in a straight line. */
export interface AnalogSpindle {
  readonly pin?: string | undefined;
  readonly minVolts: number;
  readonly maxVolts: number;
  readonly minSpeed: number;
  readonly maxSpeed: number;
  /** Default 10. */
  readonly fullScaleVolts?: number | undefined;
  /** Hertz. Default 1,000. */
  readonly frequency?: number | undefined;
}

/** How a machine is wired to its board. Plain data. */
export interface Wiring {
  /** Gives every pin that is left out. The default, `virtual`, fits only the virtual board. */
  readonly preset?: string | undefined;
  readonly axes: Readonly<Partial<Record<Axis, AxisWiring>>>;
  readonly motorLines?: Readonly<Record<number, Partial<MotorLine>>> | undefined;
  readonly signals?: Partial<SignalTiming> | undefined;
  /** Lines 1 to 16. */
  readonly inputs?: Readonly<Record<number, InputWiring>> | undefined;
  /** Lines 1 to 16. */
  readonly outputs?: Readonly<Record<number, OutputWiring>> | undefined;
  readonly debounceSeconds?: number | undefined;
  readonly analogSpindle?: AnalogSpindle | undefined;
  readonly spindleIndex?: { readonly pin?: string | undefined; readonly pulsesPerTurn: number } | undefined;
  /** A spare pin, such as the LED, whose watchdog shuts the board down when the host is gone. */
  readonly heartbeatPin?: string | undefined;
  /** Default 250,000. */
  readonly baudRate?: number | undefined;
  /** How far ahead of the board steps are sent, which is also how late a hold begins. Default 0.15. */
  readonly leadSeconds?: number | undefined;
}
