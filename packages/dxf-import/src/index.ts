export { describeReport } from './describe-report.js';
export type { Diagnostic } from './diagnostic.js';
export { type DxfImportResult, importDxf } from './import-dxf.js';
export type { DiameterRange, DrawingUnits, DxfImportOptions, DxfLimits, ExtraGcode, Point } from './options.js';
export type { Bounds, DxfReport, Findings, LayerReport, Place, SkippedEntities, SkipReason } from './report.js';
export type { UnitChoice } from './units.js';
