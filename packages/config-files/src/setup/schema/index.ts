import {
  choice,
  type Field,
  flag,
  list,
  Measures,
  or,
  section,
  table,
  unitsField,
  versionField,
} from '../../fields.js';
import type { MachineSettings, Setup } from '../types.js';
import { label, mCode } from './common.js';
import { axesSchema, homingSchema, motionSchema } from './motion.js';
import { fixtureOffsetsSchema, pointsSchema, positionShape, referencePointsSchema } from './places.js';
import { automaticMCodesSchema, dxfImportSchema, gcodeSchema, mCodesSchema, threadingSchema } from './programs.js';
import { displaySchema, filesSchema, securitySchema, warningsSchema } from './screen.js';
import { toolChangerSchema, toolLengthSensingSchema } from './tools.js';
import type { Variant } from './variant.js';
import {
  analogSpindleSchema,
  boardSchema,
  inputsSchema,
  interlocksSchema,
  motorLinesSchema,
  outputsSchema,
  signalsSchema,
} from './wiring.js';

const SETUP_VERSION = 1;

function machineSchema(): Field<MachineSettings> {
  return section<MachineSettings>('The machine as a whole.', {
    name: label('Its name on the screen.'),
    type: choice('Routers and plasma tables are mills.', ['mill', 'lathe']),
    soft_limits: flag('Keeps moves within the length of each axis.', true),
    backlash_compensation: flag('Takes up the backlash of each axis. Turn it off to measure backlash.', true),
    lathe_tool: choice("The side of the work on which a lathe's tool stands, seen by the operator.", ['near', 'far']),
    stop: or(
      list(
        'M-codes for the end of a program, besides M05 and M09. Left out, it is M51 if that is defined.',
        mCode('An M-code.'),
      ),
      [],
    ),
  });
}

export function setupSchema(variant: Variant): Field<Setup> {
  const m = new Measures(variant.units);
  const fourth = variant.fourthAxis === 'rotary' ? new Measures('deg') : m;
  const position = positionShape(m, fourth);
  return table<Setup>('The setup of one machine.', {
    version: versionField(SETUP_VERSION),
    units: unitsField(),
    machine: machineSchema(),
    axes: axesSchema(variant),
    motion: motionSchema(m),
    homing: homingSchema(),
    board: boardSchema(),
    signals: signalsSchema(),
    motor_lines: motorLinesSchema(),
    inputs: inputsSchema(),
    outputs: outputsSchema(),
    interlocks: interlocksSchema(),
    analog_spindle: analogSpindleSchema(),
    threading: threadingSchema(m),
    m_codes: mCodesSchema(),
    automatic_m_codes: automaticMCodesSchema(),
    gcode: gcodeSchema(m),
    tool_changer: toolChangerSchema(m),
    tool_length_sensing: toolLengthSensingSchema(m),
    reference_points: referencePointsSchema(position),
    fixture_offsets: fixtureOffsetsSchema(position),
    points: pointsSchema(m, fourth),
    dxf_import: dxfImportSchema(m),
    display: displaySchema(variant),
    warnings: warningsSchema(),
    files: filesSchema(),
    security: securitySchema(),
  });
}
