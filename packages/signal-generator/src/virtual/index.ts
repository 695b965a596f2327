export type { DictionaryData } from '../wire/index.js';
export { VirtualBoard } from './board.js';
export type { PinLevel, VirtualBoardOptions } from './board-options.js';
export type { LinkNoise, VirtualFaults } from './faults.js';
export { VirtualMachine } from './machine.js';
export type { VirtualMachineOptions, VirtualSwitch } from './machine-options.js';
