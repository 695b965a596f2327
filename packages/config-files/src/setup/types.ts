// The keys and units are the file's own. docs/setup-file.md and `setupJsonSchema` describe each key.

/** The unit of every length and rate in a file. */
export type Units = 'mm' | 'in';

/** `a` is the fourth axis, whether programs call it A or W. */
export type AxisName = 'x' | 'y' | 'z' | 'a';

/** A way along an axis. */
export type Direction = 'positive' | 'negative';

/** The state of one output line. */
export type OutputState = 'on' | 'off';

/** A state for each of some output lines. */
export type OutputStates = Readonly<Record<number, OutputState>>;

/** A place on all four axes. */
export interface Position {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly a: number;
}

/** `[machine]` */
export interface MachineSettings {
  readonly name: string;
  readonly type: 'mill' | 'lathe';
  readonly soft_limits: boolean;
  readonly backlash_compensation: boolean;
  readonly lathe_tool: 'near' | 'far';
  /** M-codes to run at the end of a program, besides M5 and M9. Left out, it is M51 where that is defined. */
  readonly stop: readonly string[];
}

/** `[axes.x]` and so on. On a rotary axis, lengths are degrees. See `stepsPerUnit` and `accelerationOf`. */
export interface AxisSettings {
  /** Only the fourth axis can be rotary. */
  readonly type: 'linear' | 'rotary';
  readonly step_mode: number;
  readonly motor_resolution: number;
  readonly gear_ratio: number;
  readonly screw_thread: number;
  readonly max_feedrate: number;
  readonly start_stop_feedrate: number;
  /** Exactly one of `ramping_rate` and `acceleration` is set. */
  readonly ramping_rate?: number | undefined;
  readonly acceleration?: number | undefined;
  readonly direction_change_delay: number;
  readonly backlash: number;
  /** The travel, from machine zero away from the home end. Without it the axis has no envelope. */
  readonly length?: number | undefined;
  readonly home_end: Direction;
  /** Lower numbers home first. */
  readonly home_order: number;
  /** From the home switch to machine zero. */
  readonly home_offset: number;
  readonly homing_rate: number;
  readonly homing_tolerance: number;
  readonly motor_line: number;
  readonly motor_direction: Direction;
  readonly second_motor_line?: number | undefined;
  readonly second_motor_direction: Direction;
  /** Whether it moves together with the others in a point move, G28, G29 and G30. */
  readonly interpolate: boolean;
}

/** The three speeds of a jog. */
export interface JogRates {
  readonly slow: number;
  readonly medium: number;
  readonly fast: number;
}

/** `[motion]` */
export interface MotionSettings {
  readonly path_tolerance: number;
  readonly jog_rates: JogRates;
  readonly rotary_jog_rates: JogRates;
  readonly jog_distances: readonly number[];
  readonly rotary_jog_distances: readonly number[];
  readonly point_feedrate: number;
  readonly rotary_point_feedrate: number;
}

/** `[homing]` */
export interface HomingSettings {
  readonly max_attempts: number;
  readonly hide_results: boolean;
  readonly hide_g27_results: boolean;
  readonly reset_zero: boolean;
}

/** `[board]` */
export interface BoardSettings {
  readonly port?: string | undefined;
  readonly baud_rate: number;
  readonly preset?: string | undefined;
  /** Seconds. */
  readonly lead: number;
  /** Seconds. */
  readonly debounce: number;
  readonly heartbeat_pin?: string | undefined;
}

/** `[signals]`. Times are in microseconds. */
export interface SignalSettings {
  readonly step_polarity: 'high' | 'low';
  readonly step_pulse_width: number;
  readonly min_time_between_steps: number;
  readonly direction_setup: number;
  readonly step_direction_lag: number;
  readonly enable_polarity: 'high' | 'low';
  readonly dynamic_enable: boolean;
}

/** `[motor_lines.1]` and so on. */
export interface MotorLineSettings {
  readonly step_pin?: string | undefined;
  readonly direction_pin?: string | undefined;
  readonly enable_pin?: string | undefined;
}

/** What an input line is for. */
export type InputFunction = 'home-limit' | 'home' | 'limit' | 'safety' | 'control' | 'feed-hold' | 'probe' | 'unused';

/** An axis, and the direction of the move that trips the switch. */
export type SwitchLocation = `${AxisName}${'-' | '+'}`;

/** `[inputs.1]` to `[inputs.16]` */
export interface InputSettings {
  readonly function: InputFunction;
  readonly description: string;
  /** Always set for `home-limit`, `home` and `limit`. */
  readonly location?: SwitchLocation | undefined;
  readonly wiring: 'normally-open' | 'normally-closed';
  readonly pin?: string | undefined;
}

/** `[outputs.1]` to `[outputs.16]` */
export interface OutputSettings {
  readonly description: string;
  readonly pin?: string | undefined;
  readonly active_low: boolean;
}

/** `[[interlocks]]` */
export interface Interlock {
  /** These states must never all hold at once. */
  readonly never: OutputStates;
  readonly description: string;
}

/** `[analog_spindle]` */
export interface AnalogSpindleSettings {
  readonly enabled: boolean;
  readonly pin?: string | undefined;
  readonly min_volts: number;
  readonly max_volts: number;
  readonly min_speed: number;
  readonly max_speed: number;
  readonly full_scale_volts: number;
  readonly frequency: number;
}

/** `[threading]` */
export interface ThreadingSettings {
  /** 0 where the spindle has no encoder. */
  readonly encoder_pulses: number;
  readonly encoder_pin?: string | undefined;
  readonly minimum_depth: number;
  readonly final_pass_depth: number;
  readonly spring_passes: number;
}

/** `[m_codes.M3]` and so on. It has outputs and delays, or else a macro. */
export interface MCodeSettings {
  readonly description: string;
  readonly outputs: OutputStates;
  /** Seconds. */
  readonly delay_before: number;
  /** Seconds. */
  readonly delay_after: number;
  readonly macro?: string | undefined;
}

/** `[automatic_m_codes]`. Each code is one that the setup defines, without leading zeros. */
export interface AutomaticMCodeSettings {
  readonly mode: 'off' | 'on-errors' | 'hold-and-resume' | 'full';
  /** For `on-errors` and `hold-and-resume`. */
  readonly on_error?: string | undefined;
  /** For `hold-and-resume`. */
  readonly on_hold?: string | undefined;
  /** For `hold-and-resume`. */
  readonly on_resume?: string | undefined;
  /** For `full`. */
  readonly feed_move?: string | undefined;
  /** For `full`: before a rapid, on a hold, at the end and on an error. */
  readonly other_times?: string | undefined;
}

/** `[gcode.limits]` */
export interface ProgramLimitSettings {
  readonly line_length: number;
  readonly nesting: number;
  readonly array_length: number;
  readonly array_elements: number;
  readonly repeated_lines: number;
  readonly contour_moves: number;
  readonly moves_per_line: number;
  readonly coordinate: number;
  readonly diagnostics: number;
}

/** `[gcode]` */
export interface GcodeSettings {
  readonly load: 'check' | 'instant';
  readonly run_optional_lines: boolean;
  readonly optional_stops: boolean;
  readonly undefined_m_codes: 'error' | 'warn';
  readonly rotary_feed: 'degrees' | 'linear';
  /** In program coordinates. */
  readonly rotary_axis: { readonly along: 'x' | 'y' | 'z'; readonly x: number; readonly y: number; readonly z: number };
  readonly split_four_axis_moves: boolean;
  readonly arc_tolerance: { readonly mm: number; readonly in: number; readonly fraction: number };
  readonly dwell_unit: 'seconds' | 'milliseconds';
  /** Seconds. */
  readonly max_dwell: number;
  readonly peck_clearance: number;
  readonly gouges: 'error' | 'leave-material';
  /** A relative one counts from the setup file's folder. */
  readonly include_folders: readonly string[];
  readonly limits: ProgramLimitSettings;
}

/** `[tool_changer.rack.1]` and so on, in machine coordinates. */
export interface RackPosition {
  readonly x: number;
  readonly y: number;
  readonly z_raised: number;
  readonly z_near_grip: number;
  readonly z_grip: number;
  readonly z_near_release: number;
  readonly z_release: number;
}

/** `[tool_changer]` */
export interface ToolChangerSettings {
  readonly enabled: boolean;
  readonly approach_feedrate: number;
  /** Left out, it is the line that M60 switches, if that is just one. */
  readonly chuck_output?: number | undefined;
  /** The state of that line in which the chuck is open. */
  readonly chuck_open: OutputState;
  readonly monitor_power: boolean;
  readonly power_input?: number | undefined;
  readonly power_on_state: 'normal' | 'tripped';
  /** What M6 runs. */
  readonly macro: string;
  readonly rack: Readonly<Record<number, RackPosition>>;
}

/** `[tool_length_sensing]`, in machine coordinates. */
export interface ToolLengthSensingSettings {
  readonly enabled: boolean;
  /** Always set while it is enabled. */
  readonly input?: number | undefined;
  readonly initial_m_code?: string | undefined;
  readonly x: number;
  readonly y: number;
  readonly z_raised: number;
  readonly z_start: number;
  readonly z_limit: number;
  readonly direction: Direction;
  readonly feedrate: number;
  readonly formula: string;
}

/** `[reference_points.1]` to `[reference_points.20]` */
export interface ReferencePoint extends Position {
  readonly description: string;
  readonly coordinates: 'machine' | 'program';
}

/** `[fixture_offsets.G54]` to `G59`, and `P1` to `P100` */
export interface FixtureOffset extends Position {
  readonly description: string;
}

/** `[[points]]`. An axis that is left out does not move. */
export interface UserPoint {
  readonly description: string;
  readonly coordinates: 'machine' | 'program' | 'relative' | 'incremental';
  readonly x?: number | undefined;
  readonly y?: number | undefined;
  readonly z?: number | undefined;
  readonly a?: number | undefined;
}

/** `[dxf_import]` */
export interface DxfImportSettings {
  readonly mode: 'mill' | 'plasma';
  readonly scale: number;
  readonly tolerance: number;
  readonly join_tolerance: number;
  readonly skip_doubled: boolean;
  readonly tool_up: number;
  readonly step_down: number;
  readonly depth: number;
  /** Left out, it is `depth`. */
  readonly hole_depth?: number | undefined;
  /** `point` is `zero_x`, `zero_y` of the drawing. */
  readonly program_zero: 'point' | 'lower-left';
  readonly zero_x: number;
  readonly zero_y: number;
  readonly feedrate: number;
  readonly plunge_feedrate: number;
  readonly circles: 'mill' | 'drill';
  readonly min_drill_diameter: number;
  readonly max_drill_diameter: number;
  readonly side: 'on' | 'inside' | 'outside';
  readonly direction: 'climb' | 'conventional';
  readonly tool?: number | undefined;
  /** Seconds. */
  readonly pierce_delay: number;
  readonly lead_in: number;
  readonly file_start: string;
  readonly file_end: string;
  readonly feature_start: string;
  readonly feature_end: string;
}

/** A view of the toolpath on the screen. */
export type Viewport = 'xy' | 'xz' | 'yz' | '3d' | '3d-rotary' | 'z';

/** `[display]` */
export interface DisplaySettings {
  readonly viewports: readonly Viewport[];
  readonly line_numbers: boolean;
  /** Seconds. */
  readonly update_period: number;
  readonly simulate_offline: boolean;
}

/** `[warnings]`: which actions ask first. */
export interface WarningSettings {
  readonly output_on: boolean;
  readonly program_zero: boolean;
  readonly machine_zero: boolean;
  readonly start: boolean;
}

/** `[files]` */
export interface FileSettings {
  /** Without the dot. */
  readonly extension: string;
  readonly filter: 'all' | 'gcode';
  readonly recent_length: number;
}

/** What the password can guard. */
export type ProtectedFeature = 'setup' | 'tooling' | 'editor' | 'mdi' | 'jump' | 'override' | 'zero' | 'outputs';

/** `[security]` */
export interface SecuritySettings {
  /** From `hashPassword`. Without it nothing is protected. */
  readonly password_hash?: string | undefined;
  readonly protect: readonly ProtectedFeature[];
}

/** A setup (STP) file, checked, with its defaults filled in. */
export interface Setup {
  readonly version: number;
  readonly units: Units;
  readonly machine: MachineSettings;
  /** The axes that the machine has. */
  readonly axes: Readonly<Partial<Record<AxisName, AxisSettings>>>;
  readonly motion: MotionSettings;
  readonly homing: HomingSettings;
  readonly board: BoardSettings;
  readonly signals: SignalSettings;
  readonly motor_lines: Readonly<Record<number, MotorLineSettings>>;
  readonly inputs: Readonly<Record<number, InputSettings>>;
  readonly outputs: Readonly<Record<number, OutputSettings>>;
  readonly interlocks: readonly Interlock[];
  readonly analog_spindle: AnalogSpindleSettings;
  readonly threading: ThreadingSettings;
  /** By code without leading zeros, such as `M3`. */
  readonly m_codes: Readonly<Record<string, MCodeSettings>>;
  readonly automatic_m_codes: AutomaticMCodeSettings;
  readonly gcode: GcodeSettings;
  readonly tool_changer: ToolChangerSettings;
  readonly tool_length_sensing: ToolLengthSensingSettings;
  readonly reference_points: Readonly<Record<number, ReferencePoint>>;
  readonly fixture_offsets: Readonly<Record<string, FixtureOffset>>;
  readonly points: readonly UserPoint[];
  readonly dxf_import: DxfImportSettings;
  readonly display: DisplaySettings;
  readonly warnings: WarningSettings;
  readonly files: FileSettings;
  readonly security: SecuritySettings;
}
