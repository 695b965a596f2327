import type { Setup, Units } from '@burin/config-files';

/** The options of `importDxf` that a setup gives. Lengths are in `units`, and feeds in `units` a minute. */
export interface DxfDefaults {
  readonly units: Units;
  readonly scale: number;
  readonly programZero: { readonly x: number; readonly y: number } | 'lower-left';
  readonly toolUp: number;
  readonly stepDown: number;
  readonly depth: number;
  readonly holeDepth?: number | undefined;
  readonly feed: number;
  readonly plungeFeed: number;
  readonly drill?: { readonly min: number; readonly max: number } | undefined;
  readonly extraGcode: Readonly<Partial<Record<'fileStart' | 'fileEnd' | 'featureStart' | 'featureEnd', string>>>;
  readonly tolerance: number;
  readonly joinTolerance: number;
  readonly skipDoubled: boolean;
  readonly side: 'on' | 'inside' | 'outside';
  readonly direction: 'climb' | 'conventional';
  readonly tool?: number | undefined;
  readonly plasma: boolean;
  readonly pierceDelay: number;
  readonly leadIn: number;
}

/** The `[dxf_import]` table of a setup, as options for `@burin/dxf-import`. */
export function dxfDefaults({ dxf_import: dxf, units }: Setup): DxfDefaults {
  return {
    units,
    scale: dxf.scale,
    programZero: dxf.program_zero === 'point' ? { x: dxf.zero_x, y: dxf.zero_y } : dxf.program_zero,
    toolUp: dxf.tool_up,
    stepDown: dxf.step_down,
    depth: dxf.depth,
    holeDepth: dxf.hole_depth,
    feed: dxf.feedrate,
    plungeFeed: dxf.plunge_feedrate,
    drill: dxf.circles === 'drill' ? { min: dxf.min_drill_diameter, max: dxf.max_drill_diameter } : undefined,
    extraGcode: {
      fileStart: dxf.file_start || undefined,
      fileEnd: dxf.file_end || undefined,
      featureStart: dxf.feature_start || undefined,
      featureEnd: dxf.feature_end || undefined,
    },
    tolerance: dxf.tolerance,
    joinTolerance: dxf.join_tolerance,
    skipDoubled: dxf.skip_doubled,
    side: dxf.side,
    direction: dxf.direction,
    tool: dxf.tool,
    plasma: dxf.mode === 'plasma',
    pierceDelay: dxf.pierce_delay,
    leadIn: dxf.lead_in,
  };
}
