import type { Point } from './options.js';
import type { UnitChoice } from './units.js';

/** A layer of the drawing. Its name can be handed back in the `layers` option. */
export interface LayerReport {
  readonly name: string;
  readonly state: 'on' | 'off' | 'frozen';
  /** Whether this import takes its curves. */
  readonly selected: boolean;
  /** The curves on it in model space, with blocks expanded. */
  readonly curves: number;
}

/**
 * Why an entity was not cut. `not-a-curve` covers text, hatches, dimensions, points, solids and meshes, and `layer`
 * a layer that is frozen, off or not chosen.
 */
export type SkipReason =
  'not-a-curve' | 'paper-space' | 'layer' | 'invisible' | 'no-length' | 'missing-block' | 'doubled';

/** Entities of one type that were left out for one reason. */
export interface SkippedEntities {
  /** As the DXF format names it, such as `MTEXT`. */
  readonly type: string;
  readonly reason: SkipReason;
  readonly count: number;
  /** The line of the first in the DXF file. */
  readonly line: number;
}

/** A stretch of the drawing that deserves a look, in program coordinates. */
export interface Place {
  readonly from: Point;
  readonly to: Point;
  readonly layer: string;
  /** The line of its entity in the DXF file. */
  readonly line: number;
}

/** How often something was found, and where the first 1,000 are. */
export interface Findings {
  readonly count: number;
  readonly places: readonly Place[];
}

/** A rectangle along the axes. */
export interface Bounds {
  readonly min: Point;
  readonly max: Point;
}

/** What an import found and did, as plain data. Every length is in millimetres, whatever the program's unit. */
export interface DxfReport {
  /** The program's unit, in which `describeReport` speaks. */
  readonly units: 'mm' | 'in';
  /** Absent if the file could not be read. */
  readonly drawingUnits?: UnitChoice;
  /** Every layer. They are listed also when there is nothing to cut on the chosen ones. */
  readonly layers: readonly LayerReport[];
  readonly skipped: readonly SkippedEntities[];
  /** The extent of the curves in program coordinates, before compensation. Absent if there is no program. */
  readonly bounds?: Bounds;
  /** The entities that are cut or drilled. */
  readonly entities: number;
  readonly closedContours: number;
  readonly drilledHoles: number;
  /** The length of one pass over every contour. */
  readonly cutLength: number;
  /** The length in XY of the rapids from each feature to the next. */
  readonly rapidLength: number;
  readonly passes: number;
  /** Each place gives the two loose ends. */
  readonly openContours: Findings;
  /** Entities that lie on others, wholly or in part. Each place gives the ends of one line or arc that does. */
  readonly doubled: Findings;
  /** Gaps that the join tolerance closed. */
  readonly joinedGaps: Findings;
  /** Entities that do not lie level, and are cut as they look from above. */
  readonly tilted: Findings;
  /** Lead-ins that were shortened to stay clear of the curves around them. */
  readonly shortLeads: Findings;
  /** With a `side`: the first place found where closed contours cross or touch. */
  readonly crossing?: Place;
}

export type ReportDraft = { -readonly [Key in keyof DxfReport]: DxfReport[Key] };

const PLACES_KEPT = 1000;

export function findings(places: readonly Place[]): Findings {
  return { count: places.length, places: places.slice(0, PLACES_KEPT) };
}

export function placeOf(source: Pick<Place, 'layer' | 'line'>, from: Point, to: Point): Place {
  return { from: { x: from.x, y: from.y }, to: { x: to.x, y: to.y }, layer: source.layer, line: source.line };
}

export function emptyReport(): ReportDraft {
  return {
    units: 'mm',
    layers: [],
    skipped: [],
    entities: 0,
    closedContours: 0,
    drilledHoles: 0,
    cutLength: 0,
    rapidLength: 0,
    passes: 0,
    openContours: findings([]),
    doubled: findings([]),
    joinedGaps: findings([]),
    tilted: findings([]),
    shortLeads: findings([]),
  };
}
