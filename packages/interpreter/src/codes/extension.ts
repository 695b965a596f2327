import type { Point } from '../commands.js';
import type { Control } from '../control.js';
import type { CodeContext } from '../extensions.js';
import { fail, guarded } from '../fault.js';
import { pointOf, subtract } from '../offsets.js';
import { straightMove } from './straight.js';
import type { Step } from './table.js';
import { indexOf, maskOf } from './words.js';

/** Makes a step of an embedder's code. */
export function extensionStep(run: (context: CodeContext) => void): Step {
  return (control, name) => guarded(name, name, () => run(contextOf(control, name)));
}

function contextOf(control: Control, name: string): CodeContext {
  const { state, origin, claims, words } = control;
  const inMachineCoordinates = (to: Partial<Point>): Point =>
    pointOf((axis) => (to[axis] === undefined ? state.position[axis] : to[axis] + state.offset[axis]));
  return {
    origin,
    modes: state.modes,
    work: state.work,
    get position(): Point {
      return subtract(state.position, state.offset);
    },
    word(given: string): number | undefined {
      const letter = given.toUpperCase();
      if (claims.has(letter)) return claims.take(letter);
      return words.letters & maskOf(letter) ? words.values[indexOf(letter)] : undefined;
    },
    rapid: (to) => straightMove(control, inMachineCoordinates(to), true),
    feed: (to) => straightMove(control, inMachineCoordinates(to), false),
    emit: (custom, data) => control.emit({ kind: 'custom', origin, name: custom, data }),
    fail: (message, remedy = `Check the words of ${name}.`) =>
      fail({ code: 'extension-failed', message, remedy, at: name }),
  };
}
