import type { Units } from '../setup/types.js';
import { unitNamed } from './cells.js';

export type Meaning = 'tool' | 'description' | 'diameter' | 'x' | 'y' | 'z' | 'rack' | 'units';

/** In small letters, with nothing between their words. A bare "length" may be that of the flutes, so it is no offset. */
const HEADINGS: readonly (readonly [Meaning, RegExp])[] = [
  ['tool', /^(tool|t|#|(tool)?(number|num|no|nr|id|#))$/],
  ['description', /^(tool)?(description|name|desc)$/],
  ['diameter', /^(tool)?(diameter|diam|dia|d|ø|⌀)$/],
  ['x', /^(x|xoffset|offsetx)$/],
  ['y', /^(y|yoffset|offsety)$/],
  ['z', /^(z|zoffset|offsetz|(tool)?lengthoffset)$/],
  ['rack', /^(rack|pocket|(rack|changer)position)$/],
  ['units', /^units?$/],
];

export interface Column {
  readonly heading: string;
  readonly meaning: Meaning | undefined;
  /** Where the heading names one, as in `Diameter (mm)`. */
  readonly units: Units | undefined;
}

export function columnOf(cell: string): Column {
  const heading = cell.trim();
  const words = heading
    .toLowerCase()
    .split(/[\s_()[\].,/-]+/)
    .filter(Boolean);
  const units = words.length > 1 ? unitNamed(words[words.length - 1]) : undefined;
  const name = (units ? words.slice(0, -1) : words).join('');
  return { heading, meaning: HEADINGS.find(([, pattern]) => pattern.test(name))?.[0], units };
}

export function isHeader(cells: readonly string[]): boolean {
  const meanings = new Set(cells.flatMap((cell) => columnOf(cell).meaning ?? []));
  return meanings.has('tool') && meanings.size > 1;
}
