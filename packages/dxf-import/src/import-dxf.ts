import { describeSize } from './describe-report.js';
import { type Diagnostic, Refusal, toDiagnostic } from './diagnostic.js';
import { Expansion, type Piece } from './expand/expand.js';
import { Layers } from './expand/layers.js';
import { boundsOf, checkRange, drawingToProgram, movedToLowerLeft } from './expand/placement.js';
import { Skips } from './expand/skips.js';
import { endOf, type Path, pathLength, startOf } from './geometry/path.js';
import { distance } from './geometry/point.js';
import type { DxfImportOptions } from './options.js';
import { type Contour, chain } from './plan/chain.js';
import { findCrossing } from './plan/crossings.js';
import { findDoubled } from './plan/doubled.js';
import { nest } from './plan/nest.js';
import { type Feature, order } from './plan/order.js';
import { decode } from './read/decode.js';
import { readDrawing } from './read/drawing.js';
import { type DxfReport, emptyReport, findings, type Place, placeOf, type ReportDraft } from './report.js';
import { DEFAULT_FILE, resolveSettings, type Settings } from './settings.js';
import { chooseUnits } from './units.js';
import { warningsOf } from './warnings.js';
import { checkMoves, passCount } from './write/passes.js';
import { writeProgram } from './write/program.js';

/** What came of an import. */
export interface DxfImportResult {
  /** False if there is an error among the diagnostics. */
  readonly ok: boolean;
  /** The G-code. It is empty unless `ok`: there is never part of a program. */
  readonly program: string;
  readonly diagnostics: readonly Diagnostic[];
  /** After an error, it holds what was known by then. */
  readonly report: DxfReport;
}

/**
 * Turns an ASCII DXF drawing into a G-code program. A bad file or option gives a diagnostic, never an exception.
 * Pass bytes where you can, so that the drawing's code page is honoured.
 */
export function importDxf(input: string | Uint8Array, options: DxfImportOptions = {}): DxfImportResult {
  const file = options.file ?? DEFAULT_FILE;
  const report = emptyReport();
  try {
    const settings = resolveSettings(options);
    const program = convert(input, settings, report);
    const diagnostics = warningsOf(report, settings).map((problem) => toDiagnostic('warning', file, problem));
    return { ok: true, program, diagnostics, report };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { ok: false, program: '', diagnostics: [toDiagnostic('error', file, error.problem)], report };
  }
}

function convert(input: string | Uint8Array, settings: Settings, report: ReportDraft): string {
  report.units = settings.units;
  const skips = new Skips();
  const pieces = gatherPieces(input, skips, settings, report);
  const contours = buildContours(pieces, skips, settings, report);
  checkMoves(
    contours.reduce((total, { path }) => total + path.length, 0),
    settings,
  );
  report.passes = passCount(settings);
  const features = order(nest(contours), report.passes, settings);
  report.bounds = boundsOf(pieces);
  recordFeatures(features, report);
  return writeProgram(features, describeSize(report), settings);
}

function gatherPieces(input: string | Uint8Array, skips: Skips, settings: Settings, report: ReportDraft): Piece[] {
  const drawing = readDrawing(decode(input, settings.limits.bytes));
  const layers = new Layers(drawing.layers.values(), settings.layers);
  report.drawingUnits = chooseUnits(drawing.insunits, settings.drawingUnits, settings.units);
  let pieces: Piece[];
  try {
    pieces = new Expansion(drawing, layers, skips, settings).run(drawingToProgram(report.drawingUnits, settings));
  } finally {
    // Leaving a layer out is the way round many errors, so a front end needs the list most when there is one.
    report.layers = layers.list();
  }
  report.skipped = skips.list();
  layers.checkChosen();
  if (pieces.length === 0) throw nothingToCut(report);
  if (settings.programZero === 'lower-left') pieces = movedToLowerLeft(pieces);
  checkRange(pieces, settings);
  return pieces;
}

function buildContours(pieces: readonly Piece[], skips: Skips, settings: Settings, report: ReportDraft): Contour[] {
  const { generations, places } = findDoubled(pieces);
  const isKept = (index: number): boolean => !settings.skipDoubled || generations[index] === 0;
  for (const [index, piece] of pieces.entries()) if (!isKept(index)) skips.add(piece, 'doubled');
  const kept = pieces.filter((_, index) => isKept(index));
  const keptGenerations = generations.filter((_, index) => isKept(index));
  const { contours, gaps } = chain(kept, keptGenerations, settings.joinTolerance);
  report.skipped = skips.list();
  report.entities = kept.length;
  report.doubled = findings(places);
  report.joinedGaps = findings(gaps);
  report.tilted = findings(kept.filter(({ tilted }) => tilted).map(endsOf));
  report.openContours = findings(contours.filter(({ closed }) => !closed).map(endsOf));
  const crossing = settings.side === 'on' ? undefined : findCrossing(contours);
  if (crossing) report.crossing = crossing;
  return contours;
}

function recordFeatures(features: readonly Feature[], report: ReportDraft): void {
  const shortLeads: Place[] = [];
  for (const [index, feature] of features.entries()) {
    const { contour, start, end } = feature;
    if (index > 0) report.rapidLength += distance(features[index - 1].end, start);
    if (feature.kind === 'hole') {
      report.drilledHoles++;
    } else {
      report.cutLength += pathLength(contour.path);
      if (contour.closed) report.closedContours++;
    }
    if (feature.kind === 'compensated' && feature.shortened) shortLeads.push(placeOf(contour, start, end));
  }
  report.shortLeads = findings(shortLeads);
}

function endsOf(source: { readonly path: Path; readonly layer: string; readonly line: number }): Place {
  return placeOf(source, startOf(source.path), endOf(source.path));
}

function nothingToCut({ skipped }: DxfReport): Refusal {
  const reasons = new Set(skipped.map(({ reason }) => reason));
  let remedy = 'Draw the part with lines, arcs, polylines or splines. Text and hatches must be exploded into those.';
  if (reasons.has('paper-space')) remedy = 'Only model space is read: move the part there from paper space.';
  if (reasons.has('layer')) {
    remedy = 'Choose a layer that has curves on it; frozen and switched-off ones must be named.';
  }
  return new Refusal({ code: 'dxf-nothing-to-cut', message: 'The drawing has no curve to cut.', remedy });
}
