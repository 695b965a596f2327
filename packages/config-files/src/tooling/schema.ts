import {
  type Field,
  integer,
  Measures,
  NOT_NEGATIVE,
  numbered,
  or,
  section,
  table,
  unitsField,
  versionField,
} from '../fields.js';
import { label } from '../setup/schema/common.js';
import { RACK_POSITIONS } from '../setup/schema/tools.js';
import type { Units } from '../setup/types.js';
import type { Tool, Tooling } from './types.js';

export const TOOLS = 100;

export function toolingSchema(units: Units): Field<Tooling> {
  const m = new Measures(units);
  const tool = table<Tool>('A tool.', {
    description: label('What the operator is asked for at a tool change.'),
    diameter: or(m.length('For G41 and G42.', NOT_NEGATIVE), 0),
    offset: section<Tool['offset']>('For G43 and G44: from the tip to the locating face of the holder.', {
      x: m.coordinate('On a lathe, as a radius.'),
      y: m.coordinate('Seldom needed.'),
      z: m.coordinate('The length. Length sensing sets it.'),
    }),
  });
  return table<Tooling>('A set of tools.', {
    version: versionField(1),
    units: unitsField(),
    tools: numbered('The tools, by number.', TOOLS, tool),
    changer: numbered(
      'What belongs in each position of the rack.',
      RACK_POSITIONS,
      integer('The tool; 0 for none.', { min: 0, max: TOOLS }),
    ),
  });
}
