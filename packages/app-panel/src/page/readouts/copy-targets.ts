import type { CoordinateSystem, OperatorCommand, RackField } from '@burin/controller';
import type { Axis } from '@burin/interpreter';
import type { App } from '../model/app.js';
import type { Options } from '../ui/choice.js';

/** A kind of place to which the position can be copied. */
export interface CopyTarget {
  readonly name: string;
  readonly document: 'setup' | 'tooling';
  readonly slots: Options<string>;
  readonly firstSlot: string;
  /** Each value that it takes, with the axis that supplies it. */
  readonly fields: readonly { readonly key: string; readonly name: string; readonly axis: Axis }[];
  readonly firstFields: readonly string[];
  command(slot: string, fields: string[]): OperatorCommand;
}

const RACK_FIELDS: CopyTarget['fields'] = [
  { key: 'x', name: 'X', axis: 'x' },
  { key: 'y', name: 'Y', axis: 'y' },
  { key: 'raised', name: 'Z raised', axis: 'z' },
  { key: 'near_grip', name: 'Z near grip', axis: 'z' },
  { key: 'grip', name: 'Z grip', axis: 'z' },
  { key: 'near_release', name: 'Z near release', axis: 'z' },
  { key: 'release', name: 'Z release', axis: 'z' },
];

const upTo = (last: number): string[] => Array.from({ length: last }, (_, index) => String(index + 1));

function slotsOf(
  keys: string[],
  prefix: string,
  known: Readonly<Record<string, { description: string }>>,
): Options<string> {
  return keys.map((key) => [key, [prefix + key, known[key]?.description].filter(Boolean).join(' · ')]);
}

export function copyTargets({ files, status, measure }: App, system: CoordinateSystem): CopyTarget[] {
  const { setup, tooling } = files.value;
  const { axes, tool } = status.value;
  const fields = axes.map((axis) => ({ key: axis, name: measure.value.letter(axis), axis }));
  const common = { document: 'setup', firstSlot: '1', fields, firstFields: axes } as const;
  const toolOffset: CopyTarget = {
    name: 'tool offset',
    document: 'tooling',
    slots: slotsOf(upTo(100), 'T', tooling.tools),
    firstSlot: String(tool.number || 1),
    fields: fields.filter(({ axis }) => axis !== 'a'),
    firstFields: setup.machine.type === 'lathe' ? ['x', 'z'] : ['z'],
    command: (slot, keys) => ({ kind: 'copy-to-tool-offset', tool: Number(slot), system, axes: keys as Axis[] }),
  };
  if (system === 'relative') return [toolOffset];
  const referencePoint: CopyTarget = {
    ...common,
    name: 'reference point',
    slots: slotsOf(upTo(20), 'Point ', setup.reference_points),
    command: (slot, keys) => ({ kind: 'copy-to-reference-point', point: Number(slot), system, axes: keys as Axis[] }),
  };
  if (system === 'program') return [toolOffset, referencePoint];
  const fixtures = ['G54', 'G55', 'G56', 'G57', 'G58', 'G59', ...upTo(100).map((number) => `P${number}`)];
  const fixtureOffset: CopyTarget = {
    ...common,
    name: 'fixture offset',
    slots: slotsOf(fixtures, '', setup.fixture_offsets),
    firstSlot: 'G54',
    command: (name, keys) => ({ kind: 'copy-to-fixture-offset', name, axes: keys as Axis[] }),
  };
  const rackPosition: CopyTarget = {
    ...common,
    name: 'rack position',
    slots: slotsOf(upTo(100), 'Position ', {}),
    fields: RACK_FIELDS,
    firstFields: ['x', 'y'],
    command: (slot, keys) => ({ kind: 'copy-to-rack-position', position: Number(slot), fields: keys as RackField[] }),
  };
  return [fixtureOffset, toolOffset, referencePoint, rackPosition];
}
