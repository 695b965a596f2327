import type { MotorLine } from './wiring.js';

/** The pins of a board, by the firmware's names. Line 1 is the first entry of each list. */
export interface PinPreset {
  readonly description: string;
  readonly motorLines: readonly MotorLine[];
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** A pin with hardware PWM. */
  readonly analogPin: string;
  readonly indexPin: string;
  readonly heartbeatPin: string;
}

function motor(stepPin: string, directionPin: string, enablePin: string): MotorLine {
  return { stepPin, directionPin, enablePin };
}

function numbered<T>(count: number, make: (line: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index + 1));
}

/** The boards that `Wiring.preset` can name. docs/virtual-board.md says which connector each line is. */
export const PIN_PRESETS: Readonly<Record<string, PinPreset>> = {
  virtual: {
    description: 'The virtual board',
    motorLines: numbered(8, (line) => motor(`step${line}`, `direction${line}`, `enable${line}`)),
    inputs: numbered(16, (line) => `input${line}`),
    outputs: numbered(16, (line) => `output${line}`),
    analogPin: 'analog',
    indexPin: 'index',
    heartbeatPin: 'heartbeat',
  },
  'ramps-1.4': {
    description: 'RAMPS 1.4 on an Arduino Mega 2560',
    motorLines: [
      motor('PF0', 'PF1', 'PD7'),
      motor('PF6', 'PF7', 'PF2'),
      motor('PL3', 'PL1', 'PK0'),
      motor('PA4', 'PA6', 'PA2'),
      motor('PC1', 'PC3', 'PC7'),
    ],
    inputs: ['PE5', 'PE4', 'PJ1', 'PJ0', 'PD3', 'PD2', 'PG1', 'PL7'],
    outputs: ['PH5', 'PH6', 'PB4', 'PG5', 'PE3', 'PB5'],
    analogPin: 'PH3',
    indexPin: 'PL5',
    heartbeatPin: 'PB7',
  },
  'octopus-1.1': {
    description: 'BigTreeTech Octopus 1.1 (STM32F446 or STM32F429), not the Pro',
    motorLines: [
      motor('PF13', 'PF12', 'PF14'),
      motor('PG0', 'PG1', 'PF15'),
      motor('PF11', 'PG3', 'PG5'),
      motor('PG4', 'PC1', 'PA0'),
      motor('PF9', 'PF10', 'PG2'),
      motor('PC13', 'PF0', 'PF1'),
      motor('PE2', 'PE3', 'PD4'),
      motor('PE6', 'PA14', 'PE0'),
    ],
    inputs: ['PG6', 'PG9', 'PG10', 'PG11', 'PG12', 'PG13', 'PG14', 'PG15'],
    outputs: ['PA2', 'PA3', 'PB10', 'PB11', 'PA8', 'PE5', 'PD12', 'PD13', 'PD14', 'PD15'],
    analogPin: 'PB6',
    indexPin: 'PB7',
    heartbeatPin: 'PA13',
  },
  pico: {
    description: 'Raspberry Pi Pico (RP2040) over USB, wired to separate drives',
    motorLines: [
      motor('gpio2', 'gpio3', 'gpio10'),
      motor('gpio4', 'gpio5', 'gpio10'),
      motor('gpio6', 'gpio7', 'gpio10'),
      motor('gpio8', 'gpio9', 'gpio10'),
    ],
    inputs: ['gpio11', 'gpio12', 'gpio13', 'gpio14', 'gpio15', 'gpio16', 'gpio17', 'gpio18'],
    outputs: ['gpio19', 'gpio20', 'gpio21', 'gpio22'],
    analogPin: 'gpio26',
    indexPin: 'gpio27',
    heartbeatPin: 'gpio25',
  },
};
