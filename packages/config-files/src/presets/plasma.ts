import { BOARD, EMERGENCY_STOP, homeSwitches, type Preset, SETUP_START, TOOLING_START } from './preset.js';

export const PLASMA: Preset = {
  name: 'plasma',
  description: 'A plasma table on racks, whose torch goes out on a hold and relights on resume',
  text: `# A plasma table.
${SETUP_START}

[machine]
name = "Plasma table"
type = "mill"               # as is any table with X and Y
soft_limits = true          # refuses moves beyond the length of an axis

${BOARD}

[axes.x]
step_mode = 8               # pulses for each full step, as set on the driver
motor_resolution = 200      # full steps a turn
gear_ratio = 3              # turns of the motor for one of the pinion
screw_thread = 0.0125       # turns a millimetre: 80 mm for a turn of the pinion
max_feedrate = 12000        # mm/min; take 70 % of the speed at which the motor first slips
acceleration = 1500         # mm/s²
length = 1250               # machine X runs from 0 to 1250
home_end = "negative"
homing_rate = 1500
motor_direction = "positive"    # change it if the axis moves the wrong way

[axes.y]
step_mode = 8
motor_resolution = 200
gear_ratio = 3
screw_thread = 0.0125
max_feedrate = 12000
acceleration = 1500
length = 2500
home_end = "negative"
homing_rate = 1500
second_motor_line = 4       # the other side of the gantry
second_motor_direction = "negative"

[axes.z]
step_mode = 8
motor_resolution = 200
screw_thread = 0.125
max_feedrate = 3000
acceleration = 800
length = 100                # it homes at the top, so machine Z runs from -100 to 0
home_end = "positive"

[motion]
path_tolerance = 0.1        # a torch that slows in a corner burns it, so corners are rounded more
jog_rates = { slow = 300, medium = 3000, fast = 9000 }

${homeSwitches(['x-', 'y-', 'z+'])}

[inputs.4]
${EMERGENCY_STOP}

[inputs.5]
function = "probe"          # G38.2 finds the top of the sheet
description = "Floating head"

[inputs.6]
function = "control"        # "M101 I6 Q3" waits up to 3 s for the arc
description = "Arc OK"

[outputs.1]
description = "Torch"

[m_codes.M50]
description = "Torch on"
outputs = { 1 = "on" }
delay_after = 0.5           # seconds to pierce; skipped if it is already lit

[m_codes.M51]
description = "Torch off"
outputs = { 1 = "off" }

# Most CAM programs switch a torch with M03 and M05.
[m_codes.M3]
outputs = { 1 = "on" }
delay_after = 0.5

[m_codes.M5]
outputs = { 1 = "off" }

# In the full mode every feed move lights the torch, and a rapid, a hold, an error and the end put
# it out. If your programs feed down or probe before they pierce, use mode = "on-errors" with
# on_error = "M51" in its place.
[automatic_m_codes]
mode = "full"
feed_move = "M50"
other_times = "M51"

[dxf_import]                # the defaults of "burin import-dxf"
mode = "plasma"
feedrate = 2500
lead_in = 4

[display]
viewports = ["xy"]
`,
  tooling: `${TOOLING_START}

[tools.1]
description = "45 A nozzle"
diameter = 1.5              # the kerf, for G41 and G42
`,
};
