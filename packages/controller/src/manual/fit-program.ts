import { AXES } from '@burin/interpreter';
import type { Bounds } from '@burin/planner';
import { Refusal } from '../machine/procedure.js';
import type { Rig } from '../machine/rig.js';
import { byAxis, minus, plus, ROUNDING } from '../machine/vectors.js';

/** In millimetres or degrees, where there is room for it. */
const MARGIN = 5;

/** Shifts program zero no farther than it takes to bring a toolpath within the envelope. */
export function fitProgram(rig: Rig, bounds: Bounds | undefined): void {
  const { coordinates, envelope, position, profile } = rig;
  if (rig.kind === 'port') {
    throw new Refusal('not-virtual', 'On a real machine, program zero is set by touching off on the work.');
  }
  if (!bounds) throw new Refusal('no-program', 'There is no checked toolpath to fit. Load a program that moves.');
  const shift = byAxis((axis) => {
    const { min = -Infinity, max = Infinity } = envelope[axis] ?? {};
    const [below, above] = [min - bounds.min[axis], bounds.max[axis] - max];
    const margin = Math.min(MARGIN, -(below + above) / 2);
    if (margin < 0) return 0;
    return below > ROUNDING ? below + margin : above > ROUNDING ? -above - margin : 0;
  });
  if (AXES.every((axis) => shift[axis] === 0)) return;
  coordinates.set('program', position, minus(position, plus(coordinates.zeroOf('program'), shift)));
  const place = profile.words(coordinates.work.programZero);
  rig.notices.add(
    'info',
    `Program zero was put at ${place} in machine coordinates, so that the toolpath fits the travel.`,
  );
}
