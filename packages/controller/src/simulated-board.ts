import type { Setup } from '@burin/config-files';
import type { Axis } from '@burin/interpreter';
import { type Motion, MotionPlanner } from '@burin/planner';
import { Simulation, type VirtualMachineOptions, type VirtualSwitch, type Wiring } from '@burin/signal-generator';
import { Profile } from './machine/profile.js';
import { type MachineFiles, motionLimits, wiringOf } from './setup/index.js';
import { linesOn } from './setup/output-rules.js';

/** In millimetres or degrees: how far past the end of the envelope a limit switch lies, if it is not the home switch. */
const LIMIT_MARGIN = 2;
const SENSOR_RADIUS = 10;
/** For a spindle that is not told its speed. */
const SPINDLE_SPEED = 300;
const VIRTUAL_SPEED_LINE = { minVolts: 0, maxVolts: 10, minSpeed: 0, maxSpeed: 10_000 };

/** A machine as its setup describes it: standing at machine zero, with its home and limit switches and length sensor. */
export function virtualMachineOf(files: MachineFiles): VirtualMachineOptions {
  const profile = new Profile(files);
  const { setup } = profile;
  const backlash = Object.entries(motionLimits(setup)).map(([axis, limits]) => [axis, limits.backlash ?? 0]);
  return {
    switches: [...endSwitches(profile), ...lengthSensor(profile)],
    backlash: Object.fromEntries(backlash),
    spindle: { outputs: linesOn(setup, ['M3', 'M4']), speed: SPINDLE_SPEED },
  };
}

/** What `simulate` may be told. */
export interface SimulateOptions {
  /** An offline machine has no switches and no spindle. Default `'virtual'`. */
  readonly kind?: 'virtual' | 'offline' | undefined;
  /** Additions and changes to the machine that the setup describes. */
  readonly machine?: VirtualMachineOptions | undefined;
}

/** The virtual board and machine for a setup, on simulated time. */
export function simulate(files: MachineFiles, options: SimulateOptions = {}): Simulation<Motion> {
  const { kind = 'virtual', machine = {} } = options;
  const { setup } = files;
  const source = new MotionPlanner(motionLimits(setup));
  const wiring = wiringOf(setup, 'virtual');
  if (kind === 'offline') return new Simulation({ wiring: { ...wiring, spindleIndex: undefined }, source, machine });
  const described = virtualMachineOf(files);
  const switches = [
    ...(described.switches ?? []).filter((own) => !machine.switches?.some(({ input }) => input === own.input)),
    ...(machine.switches ?? []),
  ];
  return new Simulation({
    wiring: machine.spindle ? wiring : withTurningSpindle(setup, wiring),
    source,
    machine: { ...described, ...machine, switches },
  });
}

/**
 * Where an operator would set the spindle to S by hand, a virtual one learns it from an analog line that it is given. One
 * that no line starts would never give an index pulse, so its threads are planned from S alone.
 */
function withTurningSpindle(setup: Setup, wiring: Wiring): Wiring {
  if (linesOn(setup, ['M3', 'M4']).length === 0) return { ...wiring, spindleIndex: undefined };
  return wiring.spindleIndex && !wiring.analogSpindle ? { ...wiring, analogSpindle: VIRTUAL_SPEED_LINE } : wiring;
}

function endSwitches(profile: Profile): VirtualSwitch[] {
  return profile.endSwitches.flatMap(({ input, axis, side, homes }) => {
    const settings = profile.setup.axes[axis];
    if (!settings) return [];
    const scale = profile.scaleOf(axis);
    const offset = settings.home_offset * scale;
    const isAtHomeEnd = (settings.home_end === 'positive') === side > 0;
    const reach = isAtHomeEnd ? offset : (settings.length ?? Infinity) * scale;
    // A switch exactly at zero would be tripped from the start.
    const distance = isAtHomeEnd && homes ? Math.max(reach, stepOf(profile, axis)) : reach + LIMIT_MARGIN;
    return Number.isFinite(distance)
      ? { input, axis, side: side > 0 ? 'positive' : 'negative', at: side * distance }
      : [];
  });
}

function stepOf({ setup }: Profile, axis: Axis): number {
  return 1 / (wiringOf(setup, 'virtual').axes[axis]?.stepsPerUnit ?? 1);
}

/** Every virtual tool meets the sensor half way through the search. */
function lengthSensor({ setup, scale }: Profile): VirtualSwitch[] {
  const { enabled, input, x, y, z_start, z_limit, direction } = setup.tool_length_sensing;
  if (!enabled || input === undefined) return [];
  const around = (centre: number): [number, number] => [centre * scale - SENSOR_RADIUS, centre * scale + SENSOR_RADIUS];
  return [
    {
      input,
      axis: 'z',
      side: direction,
      at: ((z_start + z_limit) / 2) * scale,
      within: { x: around(x), y: around(y) },
    },
  ];
}
