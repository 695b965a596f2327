import { BOARD, EMERGENCY_STOP, homeSwitches, type Preset, SETUP_START, TOOLING_START } from './preset.js';

export const MILL: Preset = {
  name: 'mill',
  description: 'A three-axis bench mill on ball screws, with a probe and a tool changer to switch on',
  text: `# A three-axis bench mill.
${SETUP_START}

[machine]
name = "Bench mill"
type = "mill"
soft_limits = true          # refuses moves beyond the length of an axis

${BOARD}

[axes.x]
step_mode = 8               # pulses for each full step, as set on the driver
motor_resolution = 200      # full steps a turn
gear_ratio = 1              # turns of the motor for one of the screw
screw_thread = 0.2          # turns a millimetre: a 5 mm lead
max_feedrate = 3000         # mm/min; take 70 % of the speed at which the motor first slips
acceleration = 300          # mm/s²
backlash = 0                # measure it with a dial indicator
length = 400                # machine X runs from 0 to 400
home_end = "negative"
motor_direction = "positive"    # change it if the axis moves the wrong way

[axes.y]
step_mode = 8
motor_resolution = 200
screw_thread = 0.2
max_feedrate = 3000
acceleration = 300
length = 200
home_end = "negative"

[axes.z]
step_mode = 8
motor_resolution = 200
screw_thread = 0.2
max_feedrate = 2000
acceleration = 300
length = 250                # it homes at the top, so machine Z runs from -250 to 0
home_end = "positive"

# A rotary table:
# [axes.a]
# type = "rotary"
# gear_ratio = 72
# max_feedrate = 1800       # degrees/min

[motion]
path_tolerance = 0.02       # how far corners may be rounded to keep the feed up

${homeSwitches(['x-', 'y-', 'z+'])}

[inputs.4]
${EMERGENCY_STOP}

[inputs.5]
function = "probe"          # for G38.2
description = "Probe"

[inputs.6]
function = "control"        # for M100, M101 and length sensing
description = "Tool length sensor"

[outputs.1]
description = "Spindle"

[outputs.2]
description = "Spindle reverse"

[outputs.3]
description = "Coolant"

[outputs.4]
description = "Tool chuck"

[[interlocks]]
never = { 1 = "on", 4 = "on" }
description = "The chuck must not open while the spindle turns"

[m_codes.M3]
outputs = { 1 = "on", 2 = "off" }
delay_after = 2             # seconds to reach speed; skipped if it already turns

[m_codes.M4]
outputs = { 1 = "on", 2 = "on" }
delay_after = 2

[m_codes.M5]
outputs = { 1 = "off", 2 = "off" }
delay_after = 2             # seconds to stop

[m_codes.M8]
outputs = { 3 = "on" }

[m_codes.M9]
outputs = { 3 = "off" }

[m_codes.M60]
description = "Open the chuck"
outputs = { 4 = "on" }
delay_after = 0.5

[m_codes.M61]
description = "Close the chuck"
outputs = { 4 = "off" }
delay_after = 0.5

# G54 is left unset, so it selects the zero that you touch off by hand.
# [fixture_offsets.G55]
# description = "Vice"
# x = 120
# y = 60
# z = -180

# While this is off, M06 asks the operator. Measure every rack position before you enable it.
[tool_changer]
enabled = false
approach_feedrate = 300

[tool_changer.rack.1]       # machine coordinates
x = 380
y = 40
z_raised = 0
z_near_grip = -120
z_grip = -140
z_near_release = -60
z_release = -140

[tool_changer.rack.2]
x = 380
y = 100
z_raised = 0
z_near_grip = -120
z_grip = -140
z_near_release = -60
z_release = -140

[tool_length_sensing]       # machine coordinates
enabled = false
input = 6
initial_m_code = "M5"
x = 380
y = 170
z_start = -80
z_limit = -200
`,
  tooling: `${TOOLING_START}

[tools.1]
description = "6 mm end mill"
diameter = 6                # for G41 and G42
offset = { z = 0 }          # the length, for G43

[tools.2]
description = "5 mm drill"
diameter = 5

[changer]                   # rack position = tool
1 = 1
2 = 2
`,
};
