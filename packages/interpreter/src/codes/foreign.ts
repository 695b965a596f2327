import type { Finding } from '../fault.js';

const POST = 'Change the post-processor, or write the moves out.';
const STORE = 'Keep offsets in the setup and tooling files, or use G92.';

/** Codes of other controls that are not run: what each is there, and what to do here. */
const FOREIGN_CODES: readonly (readonly [names: string, meaning: string, remedy: string])[] = [
  ['G5 G5.1 G5.2 G5.3', 'a spline, or high-speed contouring', 'Use lines and arcs under G64.'],
  ['G9', 'an exact stop for one line', 'Use G61, and G64 after it.'],
  ['G10 G11', 'the setting of offsets from a program', STORE],
  ['G12 G13', 'circular pocket milling', 'Use G02 or G03.'],
  ['G7.1 G12.1 G13.1 G107 G112', 'cylindrical or polar interpolation', POST],
  ['G16', 'polar coordinates', 'Work out X and Y with COS and SIN.'],
  ['G22', 'a stored stroke check', 'Set the travel in the setup.'],
  ['G28.1 G30.1 G28.2 G28.3', 'the storing or homing of a reference point', 'Store it in the setup. G27 homes.'],
  ['G31 G38.3 G38.4 G38.5', 'a kind of probing', 'Use G38.2.'],
  ['G32 G33 G34', 'a move synchronised to the spindle', 'Cut threads with G76.'],
  ['G33.1 G84.2 G84.3', 'rigid tapping', 'Use G84 with a floating holder.'],
  ['G41.1 G42.1', 'cutter compensation by a given diameter', 'Use G41 or G42 with a tool from the tooling file.'],
  ['G43.1 G43.2', 'a tool offset given in the program', 'Use G43 with a tool from the tooling file.'],
  ['G43.4 G43.5 G53.2 G68.2 G234 G254 G255', 'five-axis control', POST],
  ['G50.1 G51 G51.1', 'scaling or mirroring', 'Do it in the CAM system, or with variables.'],
  ['G59.1 G59.2 G59.3 G154', 'a further fixture offset', 'Use G54.1 P1 to P100.'],
  ['G65 G66 G67', 'a Fanuc macro call', 'Set variables, and call with M98.'],
  ['G68', 'rotation of coordinates', 'Do it in the CAM system, or with COS and SIN.'],
  ['G72 G75', 'a Fanuc turning cycle', POST],
  ['G74', 'left-hand tapping, or a Fanuc grooving cycle', 'Tap with M04 and G84.'],
  ['G87', 'back boring', POST],
  ['G88', 'boring with a retraction by hand', 'Use G86 or G89.'],
  ['G92.2 G92.3', 'the suspending and resuming of G92', 'Use SaveState and RestoreState, or G92.1.'],
  ['G96', 'constant surface speed', 'Use G97 with S in turns a minute.'],
  ['G103 G187', 'a Haas look-ahead or smoothing setting', 'Use G64 P.'],
];

export function unknownCode(name: string): Finding {
  const foreign = FOREIGN_CODES.find(([names]) => names.split(' ').includes(name));
  if (foreign) return unsupported(name, foreign[1], foreign[2]);
  return { code: 'unknown-code', message: `${name} is not a code of this language.`, remedy: POST, at: name };
}

export function unsupported(name: string, meaning: string, remedy: string): Finding {
  const message = `${name} is ${meaning} on other controls, and is not run here.`;
  return { code: 'unsupported-code', message, remedy, at: name.split(' ')[0] };
}

/** Letters that no code takes. */
export const FOREIGN_LETTERS: Readonly<Record<string, readonly [meaning: string, remedy: string]>> = {
  B: ['a second rotary axis', 'The only rotary axis is A. Change the post-processor.'],
  C: ['a third rotary axis, or a chamfer', 'The only rotary axis is A. Change the post-processor.'],
  E: ["a 3D printer's extruder", 'Check that the file was made for a cutting machine.'],
  O: ['the name of a program', 'Give it a line of its own.'],
  U: ['a step in X on a Fanuc lathe, or an axis beside X', 'Use X, under G91 for a step.'],
  V: ['a step in Y on a Fanuc lathe, or an axis beside Y', 'Use Y, under G91 for a step.'],
};

const USES: Readonly<Record<string, string>> = {
  D: 'G41, G42 and G76',
  H: 'G43 and G44',
  I: 'arcs, G76, M100 and M101',
  J: 'arcs',
  K: 'arcs, drilling cycles and G76',
  L: 'drilling cycles and M98',
  P: 'G04, G30, G54.1, G64, G76, M98, arcs, and the drilling cycles that dwell',
  Q: 'G73, G83, M100 and M101',
  R: 'arcs and drilling cycles',
};

export function unusedWord(written: string): Finding {
  const at = written[0];
  const foreign = FOREIGN_LETTERS[at];
  if (foreign) {
    const message = `${written} is not understood: on other controls ${at} is ${foreign[0]}.`;
    return { code: 'unsupported-word', message, remedy: foreign[1], at };
  }
  const remedy = USES[at] ? `${at} goes with ${USES[at]}. Add the code, or remove the word.` : 'Remove it.';
  return { code: 'unused-word', message: `Nothing on this line uses ${written}.`, remedy, at };
}
