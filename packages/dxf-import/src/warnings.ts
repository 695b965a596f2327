import type { Problem } from './diagnostic.js';
import type { DxfReport } from './report.js';
import type { Settings } from './settings.js';
import { counted, formatLength, formatPoint, listed, printable } from './text.js';
import { torchCodes } from './write/program.js';

/** Types that are notes on a part. Any other type that is skipped may be the part itself. */
const ANNOTATION =
  /^(M?TEXT|RTEXT|ATTRIB|ATTDEF|.*DIMENSION|.*LEADER|TOLERANCE|HATCH|SOLID|POINT|VIEWPORT|IMAGE|WIPEOUT|ACAD_TABLE|XLINE|RAY|OLE2?FRAME)$/;

const TORCH_ON = /M\s*0*[34](?![\d.])/i;
const TORCH_OFF = /M\s*0*5(?![\d.])/i;

/** What may make the part come out otherwise than the user expects. The rest is in the report alone. */
export function warningsOf(report: DxfReport, settings: Settings): Problem[] {
  const checks = [
    assumedUnits,
    missingBlocks,
    unreadGeometry,
    openContours,
    crossingContours,
    doubledLines,
    aboveTheWork,
    unnamedTool,
    earlyTorch,
    unpairedTorch,
  ];
  return checks.flatMap((check) => check(report, settings) ?? []);
}

function assumedUnits({ drawingUnits }: DxfReport): Problem | undefined {
  if (drawingUnits?.source !== 'assumed') return undefined;
  return {
    code: 'dxf-units-assumed',
    message: `The drawing names no unit, so ${drawingUnits.name} were assumed.`,
    remedy: 'Check the size in the report. If it is wrong, give the drawing units.',
  };
}

function missingBlocks({ skipped }: DxfReport): Problem | undefined {
  const missing = skipped.find(({ reason }) => reason === 'missing-block');
  if (!missing) return undefined;
  return {
    code: 'dxf-missing-block',
    line: missing.line,
    message: `Skipped ${counted(missing.count, 'insert')} whose block is not in this file.`,
    remedy: 'Bind external references, or explode the blocks, and export the drawing again.',
  };
}

function unreadGeometry({ skipped }: DxfReport): Problem | undefined {
  const unread = skipped.filter(({ reason, type }) => reason === 'not-a-curve' && !ANNOTATION.test(type));
  if (unread.length === 0) return undefined;
  return {
    code: 'dxf-unsupported-entity',
    line: unread[0].line,
    message: `Skipped what may be geometry: ${listed(unread.map(({ count, type }) => `${count} ${printable(type)}`))}.`,
    remedy: 'If it is to be cut, explode it into lines, arcs or splines and export the drawing again.',
  };
}

/** An open contour is normal in engraving. It needs a warning when a side was asked for, which it cannot have. */
function openContours({ openContours: { count, places }, units }: DxfReport, { side }: Settings): Problem | undefined {
  if (count === 0 || side === 'on') return undefined;
  const [{ from, to, line }] = places;
  return {
    code: 'dxf-open-contour',
    line,
    message: `An open contour has no ${side}, so ${counted(count, 'is', 'are')} cut on the line. This one ends at ${formatPoint(from, units)} and ${formatPoint(to, units)}.`,
    remedy: 'Close it in the drawing, widen the join tolerance, or leave its layer out.',
  };
}

function crossingContours({ crossing, units }: DxfReport): Problem | undefined {
  if (!crossing) return undefined;
  return {
    code: 'dxf-contours-cross',
    line: crossing.line,
    message: `Closed contours cross or touch at ${formatPoint(crossing.from, units)}, so the tool may run in the part there.`,
    remedy: 'Merge them into one outline or move them apart, or cut on the line.',
  };
}

function doubledLines({ doubled, skipped, units }: DxfReport): Problem | undefined {
  const dropped = skipped.reduce((total, { reason, count }) => total + (reason === 'doubled' ? count : 0), 0);
  if (doubled.count === dropped) return undefined;
  const [{ from, line }] = doubled.places;
  return {
    code: 'dxf-doubled',
    line,
    message: `${counted(doubled.count - dropped, 'entity runs', 'entities run')} over what another cuts too, as near ${formatPoint(from, units)}.`,
    remedy: 'Delete the doubled lines in the drawing, or have whole copies skipped.',
  };
}

function aboveTheWork({ drilledHoles, units }: DxfReport, { plasma, depth, holeDepth }: Settings): Problem | undefined {
  const highest = drilledHoles > 0 ? Math.max(depth, holeDepth) : depth;
  if (plasma || highest <= 0) return undefined;
  return {
    code: 'dxf-depth-above-zero',
    message: `A final depth of ${formatLength(highest, units)} is above Z0, which is taken as the top of the work.`,
    remedy: 'A depth is a Z coordinate: make it negative to cut into the work.',
  };
}

function unnamedTool({ closedContours }: DxfReport, { side, tool }: Settings): Problem | undefined {
  if (side === 'on' || tool !== undefined || closedContours === 0) return undefined;
  return {
    code: 'dxf-no-tool',
    message: 'No tool is named, so compensation takes the diameter of whichever tool is loaded, and fails with none.',
    remedy: 'Name the tool, or load it before the program is checked or run.',
  };
}

/** A setup that was made for a router starts its spindle there. */
function earlyTorch(_: DxfReport, { plasma, extraGcode }: Settings): Problem | undefined {
  if (!plasma || !mentions(extraGcode.fileStart, TORCH_ON)) return undefined;
  return {
    code: 'dxf-torch-at-start',
    message: 'The G-code for the start of the file lights the torch before the first pierce is reached.',
    remedy: 'Take M03 and M04 out of it: plasma mode switches the torch at each feature.',
  };
}

function unpairedTorch(_: DxfReport, { plasma, extraGcode }: Settings): Problem | undefined {
  const { on, off } = torchCodes(extraGcode);
  if (!plasma || mentions(on, TORCH_ON) === mentions(off, TORCH_OFF)) return undefined;
  return {
    code: 'dxf-torch-unpaired',
    message: 'Only one end of each feature has its M03 or M05, so the torch may stay on between cuts, or never light.',
    remedy: 'In plasma mode, G-code for a feature replaces those codes: write the pair that switches your torch.',
  };
}

function mentions(gcode: string | undefined, word: RegExp): boolean {
  return word.test(gcode?.replace(/\([^()]*\)|;.*/g, '') ?? '');
}
