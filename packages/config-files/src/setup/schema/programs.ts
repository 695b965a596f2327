import {
  choice,
  type Field,
  flag,
  integer,
  keyed,
  lines,
  list,
  type Measures,
  NOT_NEGATIVE,
  number,
  optional,
  or,
  POSITIVE,
  SIGNED,
  seconds,
  section,
  table,
  text,
} from '../../fields.js';
import type {
  AutomaticMCodeSettings,
  DxfImportSettings,
  GcodeSettings,
  MCodeSettings,
  ProgramLimitSettings,
  Setup,
  ThreadingSettings,
} from '../types.js';
import { label, mCode, pin } from './common.js';
import { outputStates } from './wiring.js';

const DELAY = { min: 0, max: 3600 };

export function threadingSchema(m: Measures): Field<ThreadingSettings> {
  return section<ThreadingSettings>('The spindle encoder, and the passes of G76.', {
    encoder_pulses: or(integer('Pulses in one turn of the spindle; 0 for no encoder.', { min: 0, max: 10_000 }), 0),
    encoder_pin: pin("The encoder's pin, where that differs from the preset's."),
    minimum_depth: or(m.length('The least that a roughing pass takes.', NOT_NEGATIVE), m.pick(0.05, 0.002)),
    final_pass_depth: or(m.length('What the final pass takes.', NOT_NEGATIVE), m.pick(0.025, 0.001)),
    spring_passes: or(integer('Further passes at the final depth.', { min: 0, max: 100 }), 1),
  });
}

export function mCodesSchema(): Field<Setup['m_codes']> {
  const definition = table<MCodeSettings>('An M-code.', {
    description: label('What it does.'),
    outputs: outputStates('The output lines that it switches.'),
    delay_before: or(seconds('A wait before the lines switch. It is skipped if none would change.', DELAY), 0),
    delay_after: or(seconds('A wait after they switch, skipped likewise.', DELAY), 0),
    macro: optional(lines('G-code to run, in place of outputs and delays.')),
  });
  return keyed('The M-codes of this machine.', mCode('The code.'), definition);
}

export function automaticMCodesSchema(): Field<AutomaticMCodeSettings> {
  return section<AutomaticMCodeSettings>('M-codes that run with no line of the program asking.', {
    mode: choice('When they run. The full mode is for plasma, laser and waterjet.', [
      'off',
      'on-errors',
      'hold-and-resume',
      'full',
    ]),
    on_error: optional(mCode('In the modes on-errors and hold-and-resume: runs when an error stops the program.')),
    on_hold: optional(mCode('In the mode hold-and-resume: runs on a feed hold.')),
    on_resume: optional(mCode('In the mode hold-and-resume: runs before the program goes on.')),
    feed_move: optional(mCode('In the full mode: runs before a feed move begins or goes on.')),
    other_times: optional(mCode('In the full mode: runs before a rapid, on a hold, at the end and on an error.')),
  });
}

function limitsSchema(m: Measures): Field<ProgramLimitSettings> {
  const count = (description: string, fallback: number, max = 1e9): Field<number> =>
    or(integer(description, { min: 1, max }), fallback);
  return section<ProgramLimitSettings>('A program that passes one of these is refused.', {
    line_length: count('Characters in a line or a string.', 65_536, 1e7),
    nesting: count('Depth of brackets, blocks, calls, includes and saved states.', 200, 1000),
    array_length: count('Elements in one array.', 10_000),
    array_elements: count('Elements in all arrays.', 1_000_000),
    repeated_lines: count(
      'How many lines loops and calls may repeat: in a check, or between two moves.',
      5_000_000,
      1e12,
    ),
    contour_moves: count('Moves in one compensated contour.', 1_000_000),
    moves_per_line: count('Moves made by one line.', 100_000),
    coordinate: or(m.length('The size of a coordinate.', POSITIVE), m.pick(1_000_000, 39_370)),
    diagnostics: count('Diagnostics kept; the rest are only counted.', 1000),
  });
}

export function gcodeSchema(m: Measures): Field<GcodeSettings> {
  return section<GcodeSettings>('How programs are read.', {
    load: choice('Checks the whole program when it is loaded, or loads it at once, unchecked.', ['check', 'instant']),
    run_optional_lines: flag('Runs the lines that begin with a slash.', true),
    optional_stops: flag('Pauses at M01.', true),
    undefined_m_codes: choice('What an M-code that is not defined here draws.', ['error', 'warn']),
    rotary_feed: choice('F on a move that turns A: degrees a minute, or the speed of the tip over the work.', [
      'degrees',
      'linear',
    ]),
    rotary_axis: section<GcodeSettings['rotary_axis']>('Where the rotary axis lies, for the linear reading of F.', {
      along: choice('The axis to which it is parallel.', ['x', 'y', 'z']),
      x: m.coordinate('Program X of a point on it.'),
      y: m.coordinate('Program Y of that point.'),
      z: m.coordinate('Program Z of that point.'),
    }),
    split_four_axis_moves: flag('Runs a move of all four axes as one of Z and one of the rest.', false),
    arc_tolerance: section<GcodeSettings['arc_tolerance']>('How far the two radii of an arc may differ.', {
      mm: or(number('Under G21.', NOT_NEGATIVE, { unit: 'mm' }), 0.03),
      in: or(number('Under G20.', NOT_NEGATIVE, { unit: 'in' }), 0.003),
      fraction: or(number('Or this part of the radius, if that is more.', { min: 0, max: 0.5 }), 0.001),
    }),
    dwell_unit: choice('The unit of P in G04 and in drilling cycles.', ['seconds', 'milliseconds']),
    max_dwell: or(seconds('The longest dwell.', POSITIVE), 1000),
    peck_clearance: or(m.length('How far above the last depth G73 and G83 stop.', NOT_NEGATIVE), m.pick(0.254, 0.01)),
    gouges: choice('Where a compensated tool does not fit: refuse the program, or warn and leave the material.', [
      'error',
      'leave-material',
    ]),
    include_folders: or(
      list('Where included files are sought, after the folder of the program.', text('A folder.')),
      [],
    ),
    limits: limitsSchema(m),
  });
}

export function dxfImportSchema(m: Measures): Field<DxfImportSettings> {
  const gcode = (description: string): Field<string> => or(lines(description), '');
  return section<DxfImportSettings>('The defaults of DXF import.', {
    mode: choice('Plasma has no Z and one pass.', ['mill', 'plasma']),
    scale: or(number('Enlarges the drawing.', POSITIVE), 1),
    tolerance: or(m.length('How far arcs and lines may lie from a spline or ellipse.', POSITIVE), m.pick(0.01, 0.0004)),
    join_tolerance: or(m.length('Ends this close are joined.', POSITIVE), m.pick(0.01, 0.0004)),
    skip_doubled: flag('Leaves out a curve that is a copy of another.', false),
    tool_up: or(m.length('The Z of rapid moves.', SIGNED), m.pick(2, 0.1)),
    step_down: or(m.length('The depth of one pass.', POSITIVE), m.pick(1, 0.04)),
    depth: or(m.length('The final Z of contours.', SIGNED), m.pick(-1, -0.04)),
    hole_depth: optional(m.length('The final Z of drilled holes. Left out, it is that of contours.', SIGNED)),
    program_zero: choice('A point of the drawing, or the lower left of what is cut.', ['point', 'lower-left']),
    zero_x: or(number("X of that point, in the drawing's own coordinates.", { min: -1e12, max: 1e12 }), 0),
    zero_y: or(number('Y of that point.', { min: -1e12, max: 1e12 }), 0),
    feedrate: or(m.rate('The feedrate in XY.'), m.pick(600, 24)),
    plunge_feedrate: or(m.rate('The feedrate downward.'), m.pick(150, 6)),
    circles: choice('Mills all circles, or drills those within the range of diameters.', ['mill', 'drill']),
    min_drill_diameter: or(m.length('The smallest circle to drill.', NOT_NEGATIVE), 0),
    max_drill_diameter: or(m.length('The largest circle to drill.', NOT_NEGATIVE), m.pick(6, 0.25)),
    side: choice('Cuts on the line, or keeps openings (inside) or parts (outside) to size.', [
      'on',
      'inside',
      'outside',
    ]),
    direction: choice('The direction of a cut beside the line.', ['climb', 'conventional']),
    tool: optional(integer('The tool to load. Left out, it is the one in the spindle.', { min: 1, max: 100 })),
    pierce_delay: or(seconds('In plasma mode: a wait after the torch comes on.', DELAY), 0),
    lead_in: or(m.length('From the plunge or pierce to a contour cut beside the line.', POSITIVE), m.pick(3, 0.12)),
    file_start: gcode('G-code for the start of the program. With this or feature_start, a mill gets no M03 or M05.'),
    file_end: gcode('G-code for its end.'),
    feature_start: gcode('G-code for the start of each feature. In plasma mode it replaces M03.'),
    feature_end: gcode('G-code for the end of each feature. In plasma mode it replaces M05.'),
  });
}
