import { BOARD, EMERGENCY_STOP, homeSwitches, type Preset, SETUP_START, TOOLING_START } from './preset.js';

export const ROUTER: Preset = {
  name: 'router',
  description: 'A gantry router with two motors on Y, a VFD spindle and dust extraction',
  text: `# A gantry router.
${SETUP_START}

[machine]
name = "Router"
type = "mill"
soft_limits = true          # refuses moves beyond the length of an axis

${BOARD}

[axes.x]
step_mode = 8               # pulses for each full step, as set on the driver
motor_resolution = 200      # full steps a turn
gear_ratio = 1              # turns of the motor for one of the screw or pinion
screw_thread = 0.1          # turns a millimetre: a 10 mm lead
max_feedrate = 8000         # mm/min; take 70 % of the speed at which the motor first slips
acceleration = 600          # mm/s²
length = 800                # machine X runs from 0 to 800
home_end = "negative"
motor_direction = "positive"    # change it if the axis moves the wrong way

[axes.y]
step_mode = 8
motor_resolution = 200
screw_thread = 0.1
max_feedrate = 8000
acceleration = 600
length = 1250
home_end = "negative"
second_motor_line = 4       # the other side of the gantry
second_motor_direction = "positive"

[axes.z]
step_mode = 8
motor_resolution = 200
screw_thread = 0.2
max_feedrate = 3000
acceleration = 500
length = 120                # it homes at the top, so machine Z runs from -120 to 0
home_end = "positive"

[motion]
path_tolerance = 0.05       # how far corners may be rounded to keep the feed up
jog_rates = { slow = 120, medium = 1500, fast = 6000 }

${homeSwitches(['x-', 'y-', 'z+'])}

[inputs.4]
${EMERGENCY_STOP}

[inputs.5]
function = "probe"          # for G38.2
description = "Touch plate"

[outputs.1]
description = "Spindle"

[outputs.2]
description = "Dust extraction"

[analog_spindle]            # 0 to 10 V for the VFD, through a PWM converter
enabled = true
max_volts = 10
max_speed = 24000

[m_codes.M3]
outputs = { 1 = "on" }
delay_after = 5             # seconds to reach speed; skipped if it already turns

[m_codes.M5]
outputs = { 1 = "off" }

[m_codes.M8]
description = "Dust extraction on"
outputs = { 2 = "on" }

[m_codes.M9]
outputs = { 2 = "off" }

[reference_points.1]        # where G28 goes
description = "Tool change"
x = 400
y = 20
z = 0

[dxf_import]                # the defaults of "burin import-dxf"
tool_up = 5
step_down = 3
depth = -6
feedrate = 2000
plunge_feedrate = 500
file_start = "M3 S18000"
file_end = "M5"
`,
  tooling: `${TOOLING_START}

[tools.1]
description = "6 mm spiral bit"
diameter = 6                # for G41 and G42

[tools.2]
description = "1/8 in spiral bit"
diameter = 3.175

[tools.3]
description = "60° V-bit"
diameter = 12.7
`,
};
