import type { DrawingUnits } from './options.js';

export type ProgramUnits = 'mm' | 'in';

/** The unit in which a drawing was read, and on whose word. */
export interface UnitChoice {
  /** Such as `millimetres` or `inches`. */
  readonly name: string;
  /** The length of one unit. */
  readonly millimetres: number;
  /** `assumed` means that the drawing names none, so the program's unit was taken. */
  readonly source: 'drawing' | 'option' | 'assumed';
}

export const MILLIMETRES: Readonly<Record<DrawingUnits, number>> = { mm: 1, cm: 10, m: 1000, in: 25.4, ft: 304.8 };

const CODES: Readonly<Record<DrawingUnits, number>> = { in: 1, ft: 2, mm: 4, cm: 5, m: 6 };
const SURVEY_FOOT = 1_200_000 / 3937;

/** By the value of `$INSUNITS`. */
const UNITS: Readonly<Record<number, readonly [name: string, millimetres: number]>> = {
  1: ['inches', 25.4],
  2: ['feet', 304.8],
  3: ['miles', 1_609_344],
  4: ['millimetres', 1],
  5: ['centimetres', 10],
  6: ['metres', 1000],
  7: ['kilometres', 1e6],
  8: ['microinches', 25.4e-6],
  9: ['mils', 0.0254],
  10: ['yards', 914.4],
  11: ['angstroms', 1e-7],
  12: ['nanometres', 1e-6],
  13: ['micrometres', 1e-3],
  14: ['decimetres', 100],
  15: ['decametres', 1e4],
  16: ['hectometres', 1e5],
  17: ['gigametres', 1e12],
  18: ['astronomical units', 1.495978707e14],
  19: ['light years', 9.4607304725808e18],
  20: ['parsecs', 3.085677581491367e19],
  21: ['US survey feet', SURVEY_FOOT],
  22: ['US survey inches', SURVEY_FOOT / 12],
  23: ['US survey yards', SURVEY_FOOT * 3],
  24: ['US survey miles', SURVEY_FOOT * 5280],
};

/** `$MEASUREMENT` has no say: it picks hatch patterns and line types, and writers leave it at their default. */
export function chooseUnits(insunits: number, override: DrawingUnits | undefined, fallback: ProgramUnits): UnitChoice {
  if (override) return choice(CODES[override], 'option');
  return insunits in UNITS ? choice(insunits, 'drawing') : choice(CODES[fallback], 'assumed');
}

function choice(code: number, source: UnitChoice['source']): UnitChoice {
  const [name, millimetres] = UNITS[code];
  return { name, millimetres, source };
}
