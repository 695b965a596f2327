import { Refusal } from './diagnostic.js';
import { FARTHEST, RESOLUTION } from './geometry/point.js';
import type { DxfImportOptions, DxfLimits } from './options.js';
import { formatCount, printable } from './text.js';
import { MILLIMETRES } from './units.js';

type WithoutDefault = 'drawingUnits' | 'layers' | 'drill' | 'tool';

/** The options with their defaults filled in, checked, and in millimetres. */
export interface Settings
  extends Required<Omit<DxfImportOptions, WithoutDefault | 'limits'>>,
    Pick<DxfImportOptions, WithoutDefault> {
  readonly limits: Required<DxfLimits>;
}

export const DEFAULT_FILE = 'drawing.dxf';

export function resolveSettings(options: DxfImportOptions): Settings {
  const units = oneOf('units', options.units ?? 'mm', ['mm', 'in']);
  const length = (value: number | undefined, fallback: number): number =>
    value === undefined ? fallback : value * MILLIMETRES[units];
  const depth = length(options.depth, -1);
  const { drawingUnits, drill, limits } = options;
  const settings: Settings = {
    file: options.file ?? DEFAULT_FILE,
    units,
    drawingUnits: drawingUnits && oneOf('drawingUnits', drawingUnits, Object.keys(MILLIMETRES)),
    layers: options.layers,
    scale: options.scale ?? 1,
    programZero: options.programZero ?? { x: 0, y: 0 },
    toolUp: length(options.toolUp, 2),
    stepDown: length(options.stepDown, 1),
    depth,
    holeDepth: length(options.holeDepth, depth),
    feed: length(options.feed, 600),
    plungeFeed: length(options.plungeFeed, 150),
    drill: drill && { min: length(drill.min, 0), max: length(drill.max, 0) },
    extraGcode: options.extraGcode ?? {},
    tolerance: length(options.tolerance, 0.01),
    joinTolerance: length(options.joinTolerance, 0.01),
    skipDoubled: options.skipDoubled ?? false,
    side: oneOf('side', options.side ?? 'on', ['on', 'inside', 'outside']),
    direction: oneOf('direction', options.direction ?? 'climb', ['climb', 'conventional']),
    tool: options.tool,
    plasma: options.plasma ?? false,
    pierceDelay: options.pierceDelay ?? 0,
    leadIn: length(options.leadIn, 3),
    limits: {
      bytes: limits?.bytes ?? 256 * 2 ** 20,
      entities: limits?.entities ?? 1_000_000,
      segments: limits?.segments ?? 2_000_000,
      nesting: limits?.nesting ?? 200,
      moves: limits?.moves ?? 5_000_000,
    },
  };
  checkShape(settings);
  checkCutting(settings);
  if (!settings.plasma) checkHeights(settings);
  return settings;
}

function checkShape({ scale, programZero: zero, tolerance, joinTolerance, drill, limits }: Settings): void {
  demand(scale > 0 && Number.isFinite(scale), 'The scale must be a number above zero.');
  demand(
    zero === 'lower-left' || (Number.isFinite(zero.x) && Number.isFinite(zero.y)),
    'Program zero must be a point of two numbers, or the lower left.',
  );
  demandLength('The curve tolerance', tolerance, RESOLUTION);
  demandLength('The join tolerance', joinTolerance, 0);
  demand(
    !drill || (drill.min >= 0 && drill.max >= drill.min),
    'The range of diameters to drill must run from the smaller to the larger, and neither may be negative.',
  );
  for (const [name, limit] of Object.entries(limits)) demand(limit > 0, `The limit on ${name} must be above zero.`);
}

function checkCutting({ feed, tool, pierceDelay, leadIn, side }: Settings): void {
  demandLength('The XY feedrate', feed, RESOLUTION);
  demand(tool === undefined || (Number.isSafeInteger(tool) && tool > 0), 'The tool must be a whole number from 1 up.');
  demand(pierceDelay >= 0 && pierceDelay <= 1000, 'The pierce delay must be from 0 to 1,000 seconds.');
  if (side !== 'on') demandLength('The lead-in', leadIn, 100 * RESOLUTION);
}

function checkHeights({ toolUp, stepDown, depth, holeDepth, plungeFeed }: Settings): void {
  demandLength('The plunge feedrate', plungeFeed, RESOLUTION);
  demandLength('The depth of a pass', stepDown, RESOLUTION);
  demand(toolUp > 0, 'Tool up must be above Z0, which is the top of the work.');
  demandLength('Tool up', toolUp, RESOLUTION);
  demandLength('The final depth', depth, -FARTHEST);
  demandLength('The depth of holes', holeDepth, -FARTHEST);
  demand(
    Math.max(depth, holeDepth) < toolUp,
    'The final depth must be below tool up.',
    'A depth is a Z coordinate: write -3 to cut 3 deep.',
  );
}

function demandLength(name: string, value: number, least: number): void {
  const range = `${least < 0 ? formatCount(least) : least} to ${formatCount(FARTHEST)}`;
  demand(value >= least && value <= FARTHEST, `${name} must be a number from ${range}, in millimetres.`);
}

function oneOf<Word extends string>(name: string, value: Word, words: readonly string[]): Word {
  demand(
    words.includes(value),
    `The option ${name} is ${printable(String(value))}.`,
    `Use one of ${words.join(', ')}.`,
  );
  return value;
}

function demand(holds: boolean, message: string, remedy = 'Change that option, or its default in the setup.'): void {
  if (!holds) throw new Refusal({ code: 'dxf-bad-option', message, remedy });
}
