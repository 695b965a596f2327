/** A unit in which a drawing may be read. A drawing's own header may name others. */
export type DrawingUnits = 'mm' | 'cm' | 'm' | 'in' | 'ft';

/** A point of the XY plane. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Circles whose diameter lies in this range, ends included, are drilled at the centre. */
export interface DiameterRange {
  readonly min: number;
  readonly max: number;
}

/**
 * Lines that are put into the program as they stand. Each may hold several lines. A milling program starts the spindle
 * with `M03`, unless `fileStart` or `featureStart` is given: then that is left to them.
 */
export interface ExtraGcode {
  /** After the modes and the tool change, before the first move. */
  readonly fileStart?: string;
  /** Just before `M30`. */
  readonly fileEnd?: string;
  /** Above the feature's first point, before the plunge. In plasma mode it replaces `M03`. */
  readonly featureStart?: string;
  /** After the tool has come up. In plasma mode it replaces `M05`. */
  readonly featureEnd?: string;
}

/** Passing one of these is an error, given before the work is done wherever that can be known. */
export interface DxfLimits {
  /** The size of the file. Default 256 MiB. */
  readonly bytes?: number;
  /** Entities, once every block and array is expanded. Default 1,000,000. */
  readonly entities?: number;
  /** Lines and arcs, once every curve is fitted. Default 2,000,000. */
  readonly segments?: number;
  /** Blocks within blocks. Default 200. */
  readonly nesting?: number;
  /** Cutting moves in the program, over all passes. Default 5,000,000. */
  readonly moves?: number;
}

/** How a drawing becomes a program. Lengths are in `units`, and feeds in `units` a minute. */
export interface DxfImportOptions {
  /** The drawing's name, for diagnostics and the program's first comment. Default `drawing.dxf`. */
  readonly file?: string;
  /** The program's unit. Default `mm`. */
  readonly units?: 'mm' | 'in';
  /** Overrides the unit that the drawing names. */
  readonly drawingUnits?: DrawingUnits;
  /** The layers to cut, in any letter case, even if frozen or off. Default: every visible layer. */
  readonly layers?: readonly string[];
  /** Enlarges the drawing about program zero. Default 1. */
  readonly scale?: number;
  /** The point of the drawing, in the drawing's own coordinates, that becomes X0 Y0. Default: its origin. */
  readonly programZero?: Point | 'lower-left';
  /** The Z of rapid moves. Default 2 mm. */
  readonly toolUp?: number;
  /** The depth of one pass, counted down from Z0. Default 1 mm. */
  readonly stepDown?: number;
  /** The final Z of contours. Default -1 mm. */
  readonly depth?: number;
  /** The final Z of drilled holes. Default: `depth`. */
  readonly holeDepth?: number;
  /** The feedrate in XY. Default 600 mm/min. */
  readonly feed?: number;
  /** The feedrate downward. Default 150 mm/min. */
  readonly plungeFeed?: number;
  /** Drills these circles, measured after scaling. Default: all circles are milled. */
  readonly drill?: DiameterRange;
  readonly extraGcode?: ExtraGcode;
  /** How far a fitted arc or line may lie from its spline or ellipse. Default 0.01 mm. */
  readonly tolerance?: number;
  /** Ends this close are joined into one contour. Default 0.01 mm. */
  readonly joinTolerance?: number;
  /** Leaves out each entity that lies wholly on others. Default false: it is reported, and cut again. */
  readonly skipDoubled?: boolean;
  /**
   * Where the tool runs. `outside` keeps the parts to size: it cuts outside outlines and inside the holes in them.
   * `inside` keeps the openings to size, and is the reverse. Both use G41 or G42. Default `on`.
   */
  readonly side?: 'on' | 'inside' | 'outside';
  /** With a spindle that turns clockwise, `climb` gives G41 and `conventional` G42. Default `climb`. */
  readonly direction?: 'climb' | 'conventional';
  /** The tool to load with M06, whose diameter compensation uses. Default: the tool that is in the spindle. */
  readonly tool?: number;
  /** No Z and one pass, with the torch on for each feature. Default false. */
  readonly plasma?: boolean;
  /** Seconds to wait after the torch comes on. Default 0. */
  readonly pierceDelay?: number;
  /** With a `side`: the length of the move onto the contour, which in plasma mode starts at the pierce. Default 3 mm. */
  readonly leadIn?: number;
  readonly limits?: DxfLimits;
}
