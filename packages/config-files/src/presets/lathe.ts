import { BOARD, EMERGENCY_STOP, homeSwitches, type Preset, SETUP_START, TOOLING_START } from './preset.js';

export const LATHE: Preset = {
  name: 'lathe',
  description: 'A bench lathe with a spindle index for threading',
  text: `# A bench lathe. X is a radius throughout this file.
${SETUP_START}

[machine]
name = "Bench lathe"
type = "lathe"
lathe_tool = "near"         # the side of the work on which the tool stands
soft_limits = true          # refuses moves beyond the length of an axis

${BOARD}

[axes.x]
step_mode = 8               # pulses for each full step, as set on the driver
motor_resolution = 200      # full steps a turn
gear_ratio = 1              # turns of the motor for one of the screw
screw_thread = 0.25         # turns a millimetre: a 4 mm lead
max_feedrate = 2000         # mm/min; take 70 % of the speed at which the motor first slips
acceleration = 400          # mm/s²
backlash = 0                # measure it with a dial indicator
length = 100                # it homes away from the work, so machine X runs from -100 to 0
home_end = "positive"
motor_direction = "positive"    # change it if the axis moves the wrong way

[axes.z]
step_mode = 8
motor_resolution = 200
screw_thread = 0.2
max_feedrate = 3000         # a thread needs its lead times the spindle speed
acceleration = 400
length = 400                # it homes at the tailstock, so machine Z runs from -400 to 0
home_end = "positive"
motor_line = 2

[motion]
path_tolerance = 0.01       # how far corners may be rounded to keep the feed up

${homeSwitches(['x+', 'z+'])}

[inputs.3]
${EMERGENCY_STOP}

[outputs.1]
description = "Spindle"

[outputs.2]
description = "Spindle reverse"

[outputs.3]
description = "Coolant"

[m_codes.M3]
outputs = { 1 = "on", 2 = "off" }
delay_after = 3             # seconds to reach speed; skipped if it already turns

[m_codes.M4]
outputs = { 1 = "on", 2 = "on" }
delay_after = 3

[m_codes.M5]
outputs = { 1 = "off", 2 = "off" }

[m_codes.M8]
outputs = { 3 = "on" }

[m_codes.M9]
outputs = { 3 = "off" }

[threading]                 # for G76
encoder_pulses = 1          # in one turn of the spindle
minimum_depth = 0.05        # of a roughing pass
final_pass_depth = 0.025
spring_passes = 1
`,
  tooling: `${TOOLING_START}

[tools.1]
description = "Turning tool"
offset = { x = 0, z = 0 }   # for G43; X is a radius

[tools.2]
description = "60° threading tool"

[tools.3]
description = "Parting blade"
`,
};
