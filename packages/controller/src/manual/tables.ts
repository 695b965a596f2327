import type { TomlEdit, Tool } from '@burin/config-files';
import { type Axis, ZERO } from '@burin/interpreter';
import type { CoordinateSystem, RackField } from '../commands.js';
import { requireMachineZero } from '../machine/guards.js';
import { Refusal } from '../machine/procedure.js';
import type { Rig } from '../machine/rig.js';
import { minus } from '../machine/vectors.js';
import { BLANK_RACK_POSITION } from '../setup/description.js';
import { millimetresPerUnit } from '../setup/index.js';

/** Which of a machine's two files. */
export type DocumentKind = 'setup' | 'tooling';

/** Hears of each change that a command makes to the setup or the tooling, in that file's own keys and unit. */
export type EditListener = (document: DocumentKind, edits: readonly TomlEdit[]) => void;

type Fields = Readonly<Record<string, string | number>>;

const BLANK_POINT = { description: '', ...ZERO };
const BLANK_TOOL: Tool = { description: '', diameter: 0, offset: { x: 0, y: 0, z: 0 } };

/** A millionth of the unit is far below a step, and keeps binary noise out of the user's file. */
function tidy(value: number): number {
  return Number(value.toFixed(6)) + 0;
}

/** Writes positions into the tables of the setup and the tooling. Saving them is the host's business. */
export class Tables {
  constructor(
    private readonly rig: Rig,
    private readonly onEdit: EditListener | undefined,
  ) {}

  copyToFixtureOffset(name: string, axes: readonly Axis[] | undefined): void {
    requireMachineZero(this.rig, 'A fixture offset');
    const { setup } = this.rig.profile;
    const fields = this.reading('machine', axes);
    const entry = { ...BLANK_POINT, ...setup.fixture_offsets[name], ...fields };
    this.editSetup({ fixture_offsets: { ...setup.fixture_offsets, [name]: entry } }, ['fixture_offsets', name], fields);
  }

  copyToReferencePoint(point: number, system: 'program' | 'machine', axes: readonly Axis[] | undefined): void {
    if (system === 'machine') requireMachineZero(this.rig, 'A reference point in machine coordinates');
    const { setup } = this.rig.profile;
    const fields = { coordinates: system, ...this.reading(system, axes) };
    const entry = { ...BLANK_POINT, ...setup.reference_points[point], ...fields };
    const path = ['reference_points', String(point)];
    this.editSetup({ reference_points: { ...setup.reference_points, [point]: entry } }, path, fields);
  }

  copyToRackPosition(position: number, names: readonly RackField[]): void {
    requireMachineZero(this.rig, 'A rack position');
    const changer = this.rig.profile.setup.tool_changer;
    const here = this.reading('machine', undefined);
    const fields = Object.fromEntries(
      names.map((name) => (name === 'x' || name === 'y' ? [name, here[name] ?? 0] : [`z_${name}`, here.z ?? 0])),
    );
    const rack = { ...changer.rack, [position]: { ...BLANK_RACK_POSITION, ...changer.rack[position], ...fields } };
    this.editSetup({ tool_changer: { ...changer, rack } }, ['tool_changer', 'rack', String(position)], fields);
  }

  copyToToolOffset(tool: number, system: CoordinateSystem, axes: readonly Axis[]): void {
    const { rig } = this;
    if (system === 'machine') requireMachineZero(rig, 'A tool offset from machine coordinates');
    if (axes.includes('a')) throw new Refusal('no-such-axis', 'A tool has offsets in X, Y and Z only.');
    for (const axis of axes) rig.profile.axis(axis);
    const here = minus(rig.position, rig.coordinates.zeroOf(system));
    this.setToolOffset(tool, Object.fromEntries(axes.map((axis) => [axis, here[axis]])));
  }

  /** `offset` is in millimetres. */
  setToolOffset(tool: number, offset: Readonly<Record<string, number>>): void {
    const { setup, tooling } = this.rig.profile.files;
    const scale = millimetresPerUnit(tooling.units);
    const fields = Object.fromEntries(Object.entries(offset).map(([axis, value]) => [axis, tidy(value / scale)]));
    const old = tooling.tools[tool] ?? BLANK_TOOL;
    const tools = { ...tooling.tools, [tool]: { ...old, offset: { ...old.offset, ...fields } } };
    this.announce('tooling', ['tools', String(tool), 'offset'], fields);
    this.rig.setFiles({ setup, tooling: { ...tooling, tools } });
  }

  private reading(system: CoordinateSystem, axes: readonly Axis[] | undefined): Partial<Record<Axis, number>> {
    const { profile, position, coordinates } = this.rig;
    const here = minus(position, coordinates.zeroOf(system));
    for (const axis of axes ?? []) profile.axis(axis);
    return Object.fromEntries(
      (axes ?? profile.machine.axes).map((axis) => [axis, tidy(here[axis] / profile.scaleOf(axis))]),
    );
  }

  private editSetup(tables: Partial<Rig['profile']['setup']>, path: readonly string[], fields: Fields): void {
    const { setup, tooling } = this.rig.profile.files;
    this.announce('setup', path, fields);
    this.rig.setFiles({ setup: { ...setup, ...tables }, tooling });
  }

  /** The listener comes first, so that it can refuse an edit by throwing. */
  private announce(document: DocumentKind, path: readonly string[], fields: Fields): void {
    this.onEdit?.(
      document,
      Object.entries(fields).map(([key, value]) => ({ path: [...path, key], value })),
    );
  }
}
