export type { DiameterRange, DrawingUnits, DxfImportOptions, DxfLimits, ExtraGcode, Point } from './options.js';
