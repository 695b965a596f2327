import type { Position, RackPosition, Setup, Tooling } from '@burin/config-files';
import type { Axis, MachineDescription, Point } from '@burin/interpreter';
import { axesOf, axisScale, type MachineFiles, mapValues, millimetresPerUnit } from './files.js';

type Part<Key extends keyof MachineDescription> = Pick<MachineDescription, Key>;

function pointOf(setup: Setup, { x, y, z, a = 0 }: Omit<Position, 'a'> & Partial<Position>): Point {
  const scale = millimetresPerUnit(setup.units);
  return { x: x * scale, y: y * scale, z: z * scale, a: a * axisScale(setup, 'a') };
}

function describeAxes(setup: Setup): Part<'axes' | 'fourthAxis' | 'homeEnd' | 'interpolatedAxes'> {
  const axes = axesOf(setup);
  const end = (axis: Axis): 'positive' | 'negative' => setup.axes[axis]?.home_end ?? 'positive';
  return {
    axes: axes.map(([name]) => name),
    fourthAxis: setup.axes.a?.type ?? 'rotary',
    homeEnd: { x: end('x'), y: end('y'), z: end('z'), a: end('a') },
    interpolatedAxes: axes.filter(([, axis]) => axis.interpolate).map(([name]) => name),
  };
}

function describeTools({ units, tools }: Tooling): MachineDescription['tools'] {
  const scale = millimetresPerUnit(units);
  return mapValues(tools, ({ description, diameter, offset }) => ({
    description,
    diameter: diameter * scale,
    offset: { x: offset.x * scale, y: offset.y * scale, z: offset.z * scale, a: 0 },
  }));
}

export const BLANK_RACK_POSITION: RackPosition = {
  x: 0,
  y: 0,
  z_raised: 0,
  z_near_grip: 0,
  z_grip: 0,
  z_near_release: 0,
  z_release: 0,
};

function describeChanger({ setup, tooling }: MachineFiles): Part<'rack' | 'toolChange' | 'mCodes'> {
  const scale = millimetresPerUnit(setup.units);
  const changer = setup.tool_changer;
  const mCodes = mapValues(setup.m_codes, ({ macro }) => (macro === undefined ? {} : { macro }));
  // A working changer must never go to a position that nobody measured, so it does not know of one.
  const positions = changer.enabled
    ? changer.rack
    : { ...mapValues(tooling.changer, () => BLANK_RACK_POSITION), ...changer.rack };
  return {
    mCodes: changer.enabled ? { ...mCodes, M6: { macro: changer.macro } } : mCodes,
    rack: mapValues(positions, (position, index) => ({
      tool: tooling.changer[Number(index)] ?? 0,
      x: position.x * scale,
      y: position.y * scale,
      raised: position.z_raised * scale,
      nearGrip: position.z_near_grip * scale,
      grip: position.z_grip * scale,
      nearRelease: position.z_near_release * scale,
      release: position.z_release * scale,
    })),
    toolChange: {
      feedrate: changer.approach_feedrate * scale,
      checkPower: changer.monitor_power,
      powerInput: changer.power_input ?? 0,
      powerOnWhenNormal: changer.power_on_state === 'normal',
    },
  };
}

/** What the interpreter needs to know of a machine, in millimetres. */
export function describeMachine(files: MachineFiles): MachineDescription {
  const { setup } = files;
  const { gcode } = setup;
  return {
    ...describeAxes(setup),
    ...describeChanger(files),
    type: setup.machine.type,
    units: setup.units,
    rotaryFeed: gcode.rotary_feed,
    rotaryAxis: { along: gcode.rotary_axis.along, through: pointOf(setup, gcode.rotary_axis) },
    splitFourAxisMoves: gcode.split_four_axis_moves,
    pathTolerance: setup.motion.path_tolerance * millimetresPerUnit(setup.units),
    arcTolerance: gcode.arc_tolerance,
    dwellUnit: gcode.dwell_unit,
    maxDwellSeconds: gcode.max_dwell,
    runOptionalLines: gcode.run_optional_lines,
    undefinedMCodes: gcode.undefined_m_codes,
    tools: describeTools(files.tooling),
    fixtureOffsets: mapValues(setup.fixture_offsets, (offset) => ({
      description: offset.description,
      offset: pointOf(setup, offset),
    })),
    referencePoints: mapValues(setup.reference_points, (point) => ({
      description: point.description,
      coordinates: point.coordinates,
      position: pointOf(setup, point),
    })),
    hasSpindleEncoder: setup.threading.encoder_pulses > 0,
  };
}
