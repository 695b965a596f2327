export { motionLimits, travelOf } from './axes.js';
export { describeMachine } from './description.js';
export { type DxfDefaults, dxfDefaults } from './dxf-defaults.js';
export { type MachineFiles, millimetresPerUnit } from './files.js';
export { programOptions } from './program-options.js';
export { wiringOf } from './wiring.js';
