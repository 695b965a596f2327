import type { AxisName, AxisSettings, Setup, Tooling, Units } from '@burin/config-files';

/** The two files that describe a machine. Each has its own unit. */
export interface MachineFiles {
  readonly setup: Setup;
  readonly tooling: Tooling;
}

/** What a length in a file is multiplied by to give millimetres. */
export function millimetresPerUnit(units: Units): number {
  return units === 'in' ? 25.4 : 1;
}

/** The same for one axis, whose degrees stay degrees. */
export function axisScale(setup: Setup, axis: AxisName): number {
  return setup.axes[axis]?.type === 'rotary' ? 1 : millimetresPerUnit(setup.units);
}

export const AXIS_NAMES: readonly AxisName[] = ['x', 'y', 'z', 'a'];

/** The axes that the machine has, in the order X, Y, Z, A. */
export function axesOf(setup: Setup): [AxisName, AxisSettings][] {
  return AXIS_NAMES.flatMap((name) => {
    const axis = setup.axes[name];
    return axis ? [[name, axis]] : [];
  });
}

export function mapValues<From, To>(
  entries: Readonly<Record<string, From>>,
  convert: (entry: From, key: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(entries).map(([key, entry]) => [key, convert(entry, key)]));
}
