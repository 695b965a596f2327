export type { Board, BoardAlarm, BoardCommand, BoardStatus, OutputChanges, QueueEntry, Watch } from './board.js';
export { checkWiring } from './check-wiring.js';
export type { BoardInfo } from './driver/board-info.js';
export type { Transport } from './driver/link.js';
export type { Axis, MotionSample, MotionSource, Point, SpindlePhase } from './motion-source.js';
export { type PointAxisLimits, type PointLimits, type PointMove, PointToPoint } from './point-to-point.js';
export { PIN_PRESETS, type PinPreset } from './presets.js';
export { Sender, type SenderOptions } from './sender.js';
export {
  AlarmError,
  type MoveOptions,
  type RampedWiring,
  type SeekOptions,
  SignalGenerator,
  type SignalGeneratorOptions,
} from './signal-generator.js';
export { Simulation, type SimulationOptions } from './simulation.js';
export type { VirtualMachineOptions, VirtualSwitch } from './virtual/machine-options.js';
export type {
  AnalogSpindle,
  AxisWiring,
  InputWiring,
  MotorLine,
  OutputWiring,
  SignalTiming,
  Wiring,
} from './wiring.js';
