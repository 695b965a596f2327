import { distance } from './geometry/point.js';
import type { DxfReport, Findings, LayerReport, SkippedEntities, SkipReason } from './report.js';
import { counted, formatCount, formatLength, formatNumber, formatPoint, listed, printable, quoted } from './text.js';
import type { ProgramUnits, UnitChoice } from './units.js';

const SOURCES: Readonly<Record<UnitChoice['source'], string>> = {
  drawing: 'from the drawing',
  option: 'as asked',
  assumed: 'assumed, since the drawing names none',
};

const REASONS: Readonly<Record<SkipReason, string>> = {
  'not-a-curve': 'not curves',
  'paper-space': 'in paper space',
  layer: 'on layers left out',
  invisible: 'invisible',
  'no-length': 'no length',
  'missing-block': 'block not in the file',
  doubled: 'doubled',
};

/** The report as lines of plain text for people, in the program's unit. */
export function describeReport(report: DxfReport): string[] {
  const { drawingUnits, bounds, layers, skipped } = report;
  if (!drawingUnits) return [];
  return [
    ...describeSize(report),
    ...(bounds ? describeCuts(report) : []),
    `Layers: ${listed(layers.filter(({ curves }) => curves > 0).map(describeLayer)) || 'none with curves'}`,
    ...describeSkipped(skipped),
    ...(bounds ? describeFindings(report) : []),
  ];
}

/** The lines that also head the program. They hold nothing from outside. */
export function describeSize({ drawingUnits, bounds, units }: DxfReport): string[] {
  const lines = drawingUnits ? [`Units: ${drawingUnits.name}, ${SOURCES[drawingUnits.source]}`] : [];
  if (!bounds) return lines;
  const { min, max } = bounds;
  const size = `${formatNumber(max.x - min.x, units)} x ${formatLength(max.y - min.y, units)}`;
  return [...lines, `Size: ${size}, from ${formatPoint(min, units)} to ${formatPoint(max, units)}`];
}

function describeCuts(report: DxfReport): string[] {
  const { closedContours, openContours, drilledHoles, entities, cutLength, rapidLength, passes, units } = report;
  const features = [
    counted(closedContours, 'closed contour'),
    `${formatCount(openContours.count)} open`,
    counted(drilledHoles, 'drilled hole'),
  ];
  const cut = `${counted(passes, 'pass', 'passes')} of ${formatLength(cutLength, units)}`;
  return [
    `Features: ${features.join(', ')}, from ${counted(entities, 'entity', 'entities')}`,
    `Length: ${cut}, and ${formatLength(rapidLength, units)} of rapids`,
  ];
}

function describeLayer({ name, state, selected, curves }: LayerReport): string {
  const notes = [counted(curves, 'curve'), ...(state === 'on' ? [] : [state]), ...(selected ? [] : ['left out'])];
  return `${quoted(name)} (${notes.join(', ')})`;
}

function describeSkipped(skipped: readonly SkippedEntities[]): string[] {
  if (skipped.length === 0) return ['Skipped: nothing'];
  return Object.entries(REASONS).flatMap(([reason, words]) => {
    const types = skipped.filter((entities) => entities.reason === reason);
    const counts = types.map(({ count, type }) => `${formatCount(count)} ${printable(type)}`);
    return counts.length > 0 ? [`Skipped, ${words}: ${listed(counts)}`] : [];
  });
}

function describeFindings({ openContours, doubled, joinedGaps, tilted, shortLeads, units }: DxfReport): string[] {
  const occasional: [string, Findings][] = [
    ['Gaps closed', joinedGaps],
    ['Not level, cut as seen from above', tilted],
    ['Lead-ins shortened to fit', shortLeads],
  ];
  return [
    `Open contours: ${describePlaces(openContours, units)}`,
    `Doubled lines: ${describePlaces(doubled, units)}`,
    ...occasional
      .filter(([, { count }]) => count > 0)
      .map(([title, found]) => `${title}: ${describePlaces(found, units)}`),
  ];
}

function describePlaces({ count, places: [first] }: Findings, units: ProgramUnits): string {
  if (!first) return 'none';
  const { from, to, line } = first;
  const [start, end] = [formatPoint(from, units), formatPoint(to, units)];
  const place = distance(from, to) > 0 && start !== end ? `from ${start} to ${end}` : `at ${start}`;
  return `${formatCount(count)}, ${count > 1 ? 'one of them ' : ''}${place} (line ${line})`;
}
