import type { Control } from '../control.js';
import { fail } from '../fault.js';
import type { Threading } from '../state.js';
import { inRange } from './target.js';
import { maskOf, missing } from './words.js';

/** What one unit of a D without a decimal point is worth. */
const LEAST_INCREMENT = { mm: 0.001, in: 0.0001 } as const;
const METHODS = [1, 2, 3, 4] as const;
const D = /* @__PURE__ */ maskOf('D');

/** G76, or a line with axis words under it. */
export function thread(control: Control): void {
  const { state, origin } = control;
  checkMachine(control);
  const cycle = define(control);
  const { position: from, offset, spindle } = state;
  const [rootX, endZ] = [cycle.rootX + offset.x, cycle.endZ + offset.z];
  inRange({ ...from, x: Math.abs(rootX) + Math.abs(cycle.taper) + cycle.height, z: endZ }, control);
  if (cycle.firstDepth > cycle.height) {
    control.warn({
      code: 'thread-in-one-pass',
      message: `The first depth, ${control.length(cycle.firstDepth)}, is more than the height of the thread.`,
      remedy: 'D is in 0.0001 in or 0.001 mm without a decimal point, and in the current unit with one.',
      at: 'D',
    });
  }
  state.cycle = cycle;
  const move = { origin, from, to: from, tolerance: 0 };
  control.emit({ ...cycle, kind: 'thread-cycle', ...move, rootX, endZ, spindleSpeed: spindle.speed });
}

function define(control: Control): Threading {
  const { state, claims, scale } = control;
  const kept = state.cycle?.kind === 'threading' ? state.cycle : undefined;
  const lacks = (what: string): never => missing('G76', what, 'G76 X18 Z-30 K1 D0.3 F1.5');
  const times = (value: number | undefined, factor: number): number | undefined => value && value * factor;
  const coordinate = (axis: 'x' | 'z', factor: number): number | undefined => {
    const value = times(claims.take(axis.toUpperCase()), factor);
    const start = state.modes.distance === 'incremental' ? state.position[axis] - state.offset[axis] : 0;
    return value === undefined ? undefined : start + value;
  };
  const scaleOfD = (control.words.pointed & D) !== 0 ? scale : scale * LEAST_INCREMENT[state.modes.units];
  const positive = (letter: string, what: string, factor: number, before: number | undefined): number =>
    times(claims.takePositive(letter, what), factor) ?? before ?? lacks(`${letter}, ${what}`);

  const toolAngle = claims.take('A') ?? kept?.toolAngle ?? 0;
  if (toolAngle < 0 || toolAngle >= 180) claims.refuse('A', "the tool's included angle, from 0 to below 180");
  const method = claims.takeWhole(
    'P',
    [1, 4],
    'a cutting method from 1 to 4 (Fanuc and LinuxCNC give it other meanings)',
  );
  return {
    kind: 'threading',
    rootX: coordinate('x', scale / 2) ?? kept?.rootX ?? lacks('X, the diameter at the root'),
    endZ: coordinate('z', scale) ?? kept?.endZ ?? lacks('Z, the end of the thread'),
    height: positive('K', 'the height of the thread', scale, kept?.height),
    firstDepth: positive('D', 'the depth of the first pass', scaleOfD, kept?.firstDepth),
    lead: positive('F', 'the lead', scale, kept?.lead),
    taper: times(claims.take('I'), scale) ?? kept?.taper ?? 0,
    toolAngle,
    method: method === undefined ? (kept?.method ?? 1) : METHODS[method - 1],
  };
}

function checkMachine({ machine }: Control): void {
  if (machine.type !== 'lathe') {
    const message = 'G76 cuts a thread on a lathe, and this machine is a mill.';
    const remedy = 'Use a lathe setup. The fine boring cycle of Fanuc mills is not run; use G85 or G86.';
    fail({ code: 'wrong-machine-type', message, remedy, at: 'G76' });
  }
  if (machine.hasSpindleEncoder) return;
  const remedy = 'Set threading.encoder_pulses in the setup.';
  fail({ code: 'no-spindle-encoder', message: 'G76 needs a spindle encoder.', remedy, at: 'G76' });
}
