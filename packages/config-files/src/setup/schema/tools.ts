import {
  choice,
  type Field,
  flag,
  integer,
  lines,
  type Measures,
  numbered,
  optional,
  or,
  section,
  table,
  text,
} from '../../fields.js';
import { TOOL_CHANGE_MACRO } from '../tool-change-macro.js';
import type { RackPosition, ToolChangerSettings, ToolLengthSensingSettings } from '../types.js';
import { LINES, mCode } from './common.js';

export const RACK_POSITIONS = 100;

export function toolChangerSchema(m: Measures): Field<ToolChangerSettings> {
  const position = table<RackPosition>('A rack position, in machine coordinates.', {
    x: m.coordinate('X of the position.'),
    y: m.coordinate('Y of the position.'),
    z_raised: m.coordinate('A height at which the longest tool clears the rack and the work.'),
    z_near_grip: m.coordinate('How far the empty chuck comes down in a rapid.'),
    z_grip: m.coordinate('Where the chuck closes.'),
    z_near_release: m.coordinate('How far the chuck comes down in a rapid while it holds the longest tool.'),
    z_release: m.coordinate('Where the chuck opens.'),
  });
  return section<ToolChangerSettings>('The automatic tool changer.', {
    enabled: flag('M06 runs the macro, and does not ask the operator.', false),
    approach_feedrate: or(m.rate('The feedrate down to the grip and release heights.'), m.pick(300, 12)),
    chuck_output: optional(integer('The output line of the chuck. Left out, it is the one that M60 switches.', LINES)),
    chuck_open: choice('The state of that line in which the chuck is open.', ['on', 'off']),
    monitor_power: flag('Waits for power to the chuck, such as air pressure, before each use.', false),
    power_input: optional(integer('The input line that shows that power.', LINES)),
    power_on_state: choice('The state of that line while the chuck has power.', ['normal', 'tripped']),
    macro: or(lines('What M06 runs. The default needs M60 to open the chuck and M61 to close it.'), TOOL_CHANGE_MACRO),
    rack: numbered('The positions of the rack.', RACK_POSITIONS, position),
  });
}

export function toolLengthSensingSchema(m: Measures): Field<ToolLengthSensingSettings> {
  return section<ToolLengthSensingSettings>('Measuring a tool on a sensor. Positions are machine coordinates.', {
    enabled: flag('Offers to measure the current tool.', false),
    input: optional(integer('The input line of the sensor.', LINES)),
    initial_m_code: optional(mCode('Runs first, as a rule to stop the spindle.')),
    x: m.coordinate('X of the sensor.'),
    y: m.coordinate('Y of the sensor.'),
    z_raised: m.coordinate('The height at which the tool travels to the sensor.'),
    z_start: m.coordinate('Where the rapid ends and sensing starts.'),
    z_limit: m.coordinate('Where sensing gives up.'),
    direction: choice('The way that Z moves toward the sensor.', ['negative', 'positive']),
    feedrate: or(m.rate('The feedrate while sensing.'), m.pick(100, 4)),
    formula: or(text("An expression for the tool's Z offset, worked out at the contact."), '#Machine.Z'),
  });
}
