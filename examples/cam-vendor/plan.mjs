// One call from text to typed moves, diagnostics and run time, with two additions to the language.
// Nothing here needs Node, so `node.mjs` and `worker.mjs` both use it.
import { isMove, planProgram } from '@burin/planner';

/** @type {import('@burin/interpreter').Extensions} */
const extensions = {
  codes: {
    // `G170 R20 L6 Z-5` drills L holes down to Z, on a circle of radius R round the tool.
    G170({ word, position, modes, rapid, feed, fail }) {
      const [radius, holes, bottom] = ['R', 'L', 'Z'].map((letter) => word(letter) ?? fail(`G170 needs ${letter}.`));
      const millimetres = modes.units === 'in' ? 25.4 : 1; // Words come as written; moves are in millimetres.
      for (let hole = 0; hole < holes; hole++) {
        const angle = (2 * Math.PI * hole) / holes;
        rapid({
          x: position.x + radius * millimetres * Math.cos(angle),
          y: position.y + radius * millimetres * Math.sin(angle),
        });
        feed({ z: bottom * millimetres });
        rapid({ z: position.z });
      }
    },
  },
  functions: {
    // `RPM[80, 5]` is the spindle speed that cuts at 80 m/min with a 5 mm tool.
    RPM: {
      parameters: ['number', 'number'],
      returns: 'number',
      call: (speed, diameter) => Math.round((1000 * speed) / (Math.PI * diameter)),
    },
  },
};

/** All that it gives is plain data, so it can cross from a worker to its page. */
export function plan(text) {
  const { ok, toolpath, diagnostics, seconds } = planProgram(text, { extensions });
  return { ok, moves: toolpath.filter(isMove), diagnostics, seconds };
}
